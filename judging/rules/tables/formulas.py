"""Simple arithmetic on facts. Python only parses the text: what is not listed here is refused, and nothing is run."""

import ast
import math
import operator
import warnings
from collections.abc import Callable, Mapping
from functools import lru_cache

Formula = Callable[[Mapping[str, float]], float]
"""Raises KeyError with the name of a fact that is not known."""

_OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}


def half_up(number: float) -> int:
    # Nine decimals first, or 2.5 could come out as 2.4999...
    return math.floor(round(number, 9) + 0.5)


_OF_ONE: dict[str, Callable[[float], float]] = {
    "abs": abs,
    "floor": lambda number: math.floor(round(number, 9)),
    "ceil": lambda number: math.ceil(round(number, 9)),
    "round": half_up,
    "log10": lambda number: math.log10(max(number, 1)),
}
_OF_SEVERAL = {"min": min, "max": max}
FUNCTIONS = (*_OF_ONE, *_OF_SEVERAL)


@lru_cache(maxsize=256)
def parse_formula(text: str) -> tuple[Formula, tuple[str, ...]]:
    """The formula and the facts that it names. Raises ValueError."""
    facts: dict[str, None] = {}
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text.strip(), mode="eval")
    except SyntaxError as error:
        raise ValueError(text) from error
    return _built(tree.body, facts), tuple(facts)


def _built(node: ast.expr, facts: dict[str, None]) -> Formula:
    match node:
        case ast.Constant(int() | float() as number) if not isinstance(number, bool) and number <= 10**9:
            return lambda known: number
        case ast.Name(name):
            facts[name] = None
            return operator.itemgetter(name)
        case ast.UnaryOp(ast.USub(), operand):
            inner = _built(operand, facts)
            return lambda known: -inner(known)
        case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
            apply, one, other = _OPERATORS[type(sign)], _built(left, facts), _built(right, facts)
            return lambda known: float(apply(one(known), other(known)))
        case ast.BoolOp(ast.Or(), [first, second]):
            return _or_else(_built(first, facts), _built(second, facts))
        case ast.Call(ast.Name(name), [argument], []) if name in _OF_ONE:
            inner = _built(argument, facts)
            return lambda known: _OF_ONE[name](inner(known))
        case ast.Call(ast.Name(name), [_, _, *_] as arguments, []) if name in _OF_SEVERAL:
            parts = [_built(argument, facts) for argument in arguments]
            return lambda known: _OF_SEVERAL[name](part(known) for part in parts)
    raise ValueError(node)


def _or_else(first: Formula, second: Formula) -> Formula:
    def either(known: Mapping[str, float]) -> float:
        try:
            return first(known)
        except KeyError:
            return second(known)

    return either
