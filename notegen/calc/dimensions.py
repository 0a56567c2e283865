"""Proves the dimension of an expression, with pint."""

from collections.abc import Mapping
from fractions import Fraction

from notegen.calc.evaluation import UNDEFINED, compiled
from notegen.calc.parsing import FormulaError, Tree
from notegen.calc.symbol import Symbol
from notegen.calc.units import DIMENSIONLESS, Dimension, base_unit_name, exponents

_MAX_POWER = 24


def described(dimension: Dimension) -> str:
    return f"a value in {base_unit_name(dimension)}" if dimension else "a pure number"


def dimension_of(tree: Tree, symbols: Mapping[str, Symbol]) -> Dimension:
    if tree.is_Symbol:
        return symbols[tree.name].unit.dimension
    if tree.is_Atom:
        return DIMENSIONLESS
    if tree.is_Add or (tree.is_Function and tree.name in ("min", "max", "abs")):
        return common_dimension(tree.args, symbols)
    parts = [dimension_of(argument, symbols) for argument in tree.args]
    if tree.is_Mul:
        product: Dimension = parts[0] * parts[1]
        return product
    if parts[-1]:
        role = "an exponent" if tree.is_Pow else f"the argument of {tree.name}"
        raise FormulaError(f"{role} is {described(parts[-1])}", "Make it a pure number")
    return _raised(parts[0], tree.args[1]) if tree.is_Pow and parts[0] else DIMENSIONLESS


def common_dimension(trees: tuple[Tree, ...], symbols: Mapping[str, Symbol]) -> Dimension:
    """The dimension that terms of a sum or a comparison share. Zero goes with any."""
    first, *others = [dimension_of(tree, symbols) for tree in trees if not (tree.is_Number and not tree)] or [
        DIMENSIONLESS
    ]
    for other in others:
        if other != first:
            cause = f"the dimensions do not agree: {described(first)} is added to or compared with {described(other)}"
            raise FormulaError(cause, "Check the formula, and give each constant its unit")
    return first


def _raised(dimension: Dimension, exponent: Tree) -> Dimension:
    try:
        power = float("inf") if exponent.free_symbols else compiled(exponent, {})({})
    except UNDEFINED:
        power = float("inf")
    if not abs(power) * max(abs(own) for own in exponents(dimension).values()) <= _MAX_POWER:
        raise FormulaError(f"{described(dimension)} is raised to a variable or huge power", "Use a small plain number")
    exact = {base: float(Fraction(own * power).limit_denominator(1000)) for base, own in exponents(dimension).items()}
    return Dimension({base: own for base, own in exact.items() if own})
