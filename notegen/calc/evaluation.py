"""Compiles a sympy tree to a function of the known values.

The code is generated from the tree, never from the text: a symbol's name appears only as a dictionary key.
"""

import ast
import math
from collections.abc import Callable, Mapping

from notegen.calc.parsing import FUNCTIONS, Tree, divisor, is_square_root, negated

Evaluator = Callable[[Mapping[str, float]], float]
UNDEFINED = (ArithmeticError, ValueError)  # a division by zero, an overflow, the root of a negative number


def _root(value: float) -> float:
    return math.sqrt(0.0 if -1e-12 < value < 0 else value)  # a difference of equal terms can round below zero


_NAMESPACE = {"__builtins__": {}, "sqrt": _root, "pow": math.pow, **FUNCTIONS}


def compiled(tree: Tree, constants: Mapping[str, float]) -> Evaluator:
    def call(name: str, *arguments: Tree) -> ast.expr:
        return ast.Call(ast.Name(name, ast.Load()), [code(argument) for argument in arguments], [])

    def code(node: Tree) -> ast.expr:
        if node.is_Symbol and node.name not in constants:
            return ast.Subscript(ast.Name("values", ast.Load()), ast.Constant(node.name), ast.Load())
        if node.is_Atom:
            return ast.Constant(constants[node.name] if node.is_Symbol else float(node))
        if (operand := negated(node)) is not None:
            return ast.UnaryOp(ast.USub(), code(operand))
        if node.is_Function:
            return call(node.name, *node.args)
        left, right = node.args
        if node.is_Pow:
            return call("sqrt", left) if is_square_root(node) else call("pow", left, right)
        if (denominator := divisor(right)) is not None:
            return ast.BinOp(code(left), ast.Div(), code(denominator))
        return ast.BinOp(code(left), ast.Add() if node.is_Add else ast.Mult(), code(right))

    signature = ast.arguments([], [ast.arg("values")], None, [], [], None, [])
    function = ast.fix_missing_locations(ast.Expression(ast.Lambda(signature, code(tree))))
    evaluator: Evaluator = eval(compile(function, "<formula>", "eval"), _NAMESPACE)
    return evaluator
