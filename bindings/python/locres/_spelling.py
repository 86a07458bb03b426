"""Between SymPy and the library's plain text. Neither way evaluates any string as code."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any

import sympy

from .errors import ArgumentError

Expr = Any

_FUNCTION_NAMES = (
    "exp log sqrt sin cos tan cot sec csc sinh cosh tanh asin acos atan asinh acosh atanh "
    "gamma polygamma zeta factorial binomial"
)
_FUNCTIONS = {name: getattr(sympy, name) for name in _FUNCTION_NAMES.split()}
_NAMES = {function: name for name, function in _FUNCTIONS.items()}
_CONSTANTS = {
    "pi": sympy.pi,
    "I": sympy.I,
    "E": sympy.E,
    "EulerGamma": sympy.EulerGamma,
    "infinity": sympy.oo,
}
_WORDS = {value: name for name, value in _CONSTANTS.items()} | {sympy.zoo: "infinity"}
_TEMPLATES = {
    sympy.coth: "(cosh({0})/sinh({0}))",
    sympy.sech: "(1/cosh({0}))",
    sympy.csch: "(1/sinh({0}))",
    sympy.sinc: "(sin({0})/({0}))",
    sympy.beta: "(gamma({0})*gamma({1})/gamma({0}+{1}))",
    sympy.RisingFactorial: "(gamma({0}+{1})/gamma({0}))",
    sympy.FallingFactorial: "(gamma({0}+1)/gamma({0}+1-{1}))",
    type(sympy.GoldenRatio): "((1+sqrt(5))/2)",
}
_TOKEN = re.compile(r"\d+|[^\W\d]\w*(?:\[[\d,]*\]|(?:\(\d+\))+(?=\W|$))?|\S")


def _digits(number: int) -> str:
    """Through Decimal, since Python limits the digits that it converts directly."""
    return format(Decimal(number), "f")


def spell(e: Expr, names: Mapping[Expr, str]) -> str:
    """Text that binds as tightly as a name."""
    if e.is_Rational:
        return f"({_digits(e.p)}/{_digits(e.q)})"
    if e.is_Add or e.is_Mul:
        return "(" + ("+" if e.is_Add else "*").join([spell(a, names) for a in e.args]) + ")"
    if e.is_Pow:
        return f"({spell(e.base, names)}^{spell(e.exp, names)})"
    if e.is_Float:
        return spell(sympy.Rational(str(e)), names)
    if word := names.get(e) or _WORDS.get(e):
        return word
    if e.func in _TEMPLATES:
        return _TEMPLATES[e.func].format(*(spell(a, names) for a in e.args))
    if e.func in _NAMES and (e.func != sympy.zeta or len(e.args) == 1):
        return f"{_NAMES[e.func]}({', '.join(spell(a, names) for a in e.args)})"
    raise ArgumentError(f"locres does not know {e}")


class _Parser:
    """Sums and products are loops, so a long answer needs no deep recursion."""

    def __init__(self, text: str, symbols: Mapping[str, Expr]) -> None:
        self.tokens = ["", *reversed(_tokens(text, symbols))]
        self.symbols = symbols

    def take(self, *signs: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in signs else ""

    def sum(self) -> Expr:
        terms = [self.product(self.take("-"))]
        while sign := self.take("+", "-"):
            terms.append(self.product(sign))
        return sympy.Add(*terms)

    def product(self, sign: str) -> Expr:
        factors = [sympy.S.NegativeOne, self.power()] if sign == "-" else [self.power()]
        while operation := self.take("*", "/"):
            factors.append(self.power() if operation == "*" else sympy.Pow(self.power(), -1))
        return sympy.Mul(*factors)

    def power(self) -> Expr:
        base = self.atom()
        return sympy.Pow(base, self.power()) if self.take("^") else base

    def arguments(self) -> list[Expr]:
        items = [self.sum()]
        while self.tokens.pop() == ",":
            items.append(self.sum())
        return items

    def atom(self) -> Expr:
        word = self.tokens.pop()
        if word == "(":
            return self.arguments()[0]
        if word.isdigit():
            return sympy.Integer(int(Decimal(word)))
        if word in _FUNCTIONS and self.take("("):
            function: Callable[..., Expr] = _FUNCTIONS[word]
            return function(*self.arguments())
        return self.symbols[word] if word in self.symbols else _CONSTANTS[word]


def _tokens(text: str, symbols: Mapping[str, Expr]) -> list[str]:
    """x(1) is one token if it is a name, and exp(1) is four."""
    tokens: list[str] = []
    for word in _TOKEN.findall(text):
        is_call = word.endswith(")") and word not in symbols
        tokens += re.findall(r"\w+|\S", word) if is_call else [word]
    return tokens


def parse(text: str, symbols: Mapping[str, Expr]) -> Expr:
    """Reads what the library wrote."""
    return _Parser(text, symbols).sum()
