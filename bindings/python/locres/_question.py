"""The parts of one question, in a ring whose names are ours, so that the user's pass as data."""

from __future__ import annotations

import json
import re
import warnings
from collections.abc import Iterable, Sequence
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from ._library import Context, Handle, Settings, decode, lib
from ._spelling import Expr, parse, spell
from .errors import ArgumentError, UnlistedWarning


def listed(items: Any) -> list[Any]:
    """One thing, or a collection of them, as a list. None is no thing."""
    if isinstance(items, (set, frozenset, dict)):
        raise ArgumentError("the order decides the sign of a residue, so give a list")
    if isinstance(items, Iterable) and not isinstance(items, str):
        return list(items)
    return [] if items is None else [items]


def _is_expression(item: object) -> bool:
    return isinstance(item, sympy.Expr)


def _read_string(context: Context, text: str, known: dict[str, Expr]) -> Expr:
    """In any syntax that the command reads. A name stands for the known symbol of that name."""
    hiding = ",".join(name for name in known if re.fullmatch(r"[A-Za-z]+", name))
    ring = context.make("ring", "ring_new", None, hiding.encode() or None, None)
    exprs = context.read("exprs", text, [ring], [1, lib.LOCRES_FUNCTIONS])
    for note in context.notes():
        warnings.warn(note, stacklevel=2)
    ring = lib.locres_exprs_ring(exprs)
    if lib.locres_exprs_count(exprs) != 1 or lib.locres_ring_count(ring, lib.LOCRES_CONSTANTS):
        raise ArgumentError(f"{text!r} is not one expression")
    names = [
        decode(lib.locres_ring_name(ring, kind, i))
        for kind in (lib.LOCRES_VARIABLES, lib.LOCRES_PARAMETERS)
        for i in range(lib.locres_ring_count(ring, kind))
    ]
    meanings = {name: sympy.Symbol(name) for name in names} | {"E": sympy.E} | known
    return parse(context.items(exprs)[0], {name: meanings[name] for name in names})


def _as_expression(context: Context, item: Any, known: dict[str, Expr]) -> Expr:
    if isinstance(item, str):
        is_infinite = item.strip() in {"oo", "infinity", "Infinity", r"\infty"} - known.keys()
        return sympy.oo if is_infinite else _read_string(context, item, known)
    if isinstance(item, sympy.Poly):
        if not item.domain.is_Exact or item.domain.characteristic():
            raise ArgumentError("coefficients must be exact, and of characteristic 0")
        return item.as_expr()
    e = sympy.sympify(item, strict=True)
    e = e.lhs - e.rhs if isinstance(e, sympy.Eq) else e
    if not _is_expression(e):
        raise ArgumentError(f"{item!r} is not an expression")
    return e


def _gather_parameters(e: Expr, variables: set[Expr], found: set[Expr]) -> None:
    """Other symbols, and values such as m[1] and f(a) that stand for unknown constants."""
    if not (e.is_Symbol or isinstance(e, (sympy.Indexed, AppliedUndef))):
        for argument in e.args:
            _gather_parameters(argument, variables, found)
    elif e not in variables and not e.free_symbols & variables:
        found.add(e)


def _require_generic(parameters: Sequence[Expr], parts: Sequence[Expr]) -> None:
    """1/sin(x) has a pole at n*pi for every integer n, and for no generic n."""
    special = [p for p in parameters if p.is_rational or p.is_zero or not p.is_commutative]
    if special and (
        any(p.is_zero or not p.is_commutative for p in special)
        or any(_has_functions(e) for e in parts)
    ):
        raise ArgumentError(
            f"parameters are generic numbers, and {special[0]} is declared not to be"
        )


def _has_functions(e: Expr) -> bool:
    if e.is_Function or (e.is_Pow and not e.exp.is_Rational):
        return True
    return any(_has_functions(argument) for argument in e.args)


class Question:
    """`parts` holds each given list as SymPy expressions."""

    def __init__(self, variables: Any, parts: Sequence[Any], settings: Settings) -> None:
        self.context = Context(settings)
        self.variables, self.parts = self._expressions(listed(variables), map(listed, parts))
        everything = [e for part in self.parts for e in part]
        found: set[Expr] = set()
        for e in everything:
            _gather_parameters(e, set(self.variables), found)
        self.parameters = sorted(found, key=sympy.default_sort_key)
        _require_generic(self.parameters, everything)
        self.symbols = {f"v{i}": x for i, x in enumerate(self.variables)}
        self.symbols |= {f"p{i}": a for i, a in enumerate(self.parameters)}
        self._names = {symbol: name for name, symbol in self.symbols.items()}
        names = [",".join(n for n in self.symbols if n[0] == kind).encode() for kind in "vp"]
        self.ring = self.context.make("ring", "ring_new", names[0], names[1] or None, None)
        symbols = self.symbols
        self.context.respell = lambda message: re.sub(
            r"\b[vp]\d+\b", lambda name: str(symbols.get(name[0], name[0])), message
        )

    def _expressions(
        self, variables: list[Any], given: Iterable[list[Any]]
    ) -> tuple[list[Expr], list[list[Expr]]]:
        parts = list(given)
        known: dict[str, Expr] = {}
        if any(isinstance(item, str) for part in [variables, *parts] for item in part):
            typed = (item for part in [*parts, variables] for item in part)
            known = {str(s): s for e in typed for s in getattr(e, "free_symbols", ())}
        variables = [
            known.setdefault(x, sympy.Symbol(x)) if isinstance(x, str) else x for x in variables
        ]
        are_names = all(isinstance(x, (sympy.Symbol, sympy.Indexed)) for x in variables)
        if not variables or not are_names or len(set(variables)) < len(variables):
            raise ArgumentError("the variables must be distinct symbols, and at least one")
        return variables, [[_as_expression(self.context, e, known) for e in part] for part in parts]

    def exprs(self, items: Sequence[Expr]) -> Handle:
        """None for an empty list."""
        text = ", ".join(spell(e, self._names) for e in items).encode()
        return self.context.make("exprs", "exprs_parse", self.ring, text) if items else None

    def denominators(self, items: Sequence[Expr], away: Sequence[Expr]) -> Handle:
        if not away:
            return self.exprs(items)
        return self.context.make("exprs", "exprs_away", self.exprs(items), self.exprs(away))

    def parse(self, texts: Iterable[str]) -> list[Expr]:
        return [parse(text, self.symbols) for text in texts]

    def values(self, function: str, *arguments: object) -> list[Expr]:
        """The expressions that locres_FUNCTION gives."""
        return self.parse(self.context.items(self.context.make("exprs", function, *arguments)))

    def answer(self, kind: str, handle: Handle) -> Any:
        """The JSON of a locres_KIND."""
        return json.loads(self.context.text(f"{kind}_write", handle, lib.LOCRES_JSON))

    def total(self, residues: Handle) -> Expr:
        if unlisted := self.values("residues_unlisted", residues, 0):
            message = f"the total leaves out the singularities of {', '.join(map(str, unlisted))}"
            warnings.warn(message, UnlistedWarning, stacklevel=3)
        return self.values("residues_total", residues, 0)[0]
