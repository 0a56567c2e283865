"""Leaves out the terms of a formula that a zero cancels, so that one formula serves with or without N, M_y or M_z."""

from collections.abc import Collection

import sympy

from notegen.calc.parsing import Tree, divisor


def pruned(tree: Tree, zeros: Collection[str]) -> Tree:
    found = _pruned(tree, zeros)
    return sympy.Integer(0) if found is None else found


def _pruned(tree: Tree, zeros: Collection[str]) -> Tree | None:
    """None for a tree that is zero."""
    if tree.is_Atom:
        return None if tree.is_Symbol and tree.name in zeros else tree
    parts = [_pruned(argument, zeros) for argument in tree.args]
    kept = [part for part in parts if part is not None]
    if len(kept) < len(parts):
        if divisor(tree) is not None:
            raise ZeroDivisionError(f"{tree} cannot be left out")
        if tree.is_Add:
            return kept[0] if kept else None
        if tree.is_Mul or (tree.is_Pow and parts[0] is None):
            return None
    return tree.func(*(sympy.Integer(0) if part is None else part for part in parts), evaluate=False)
