"""Residue maps: computed once, and then applied to any numerator."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any, Unpack

import sympy

from ._library import Handle, Settings, lib
from ._question import Question
from ._spelling import Expr
from .errors import ReadError


@dataclass(frozen=True)
class Component:
    """`degree` conjugate zeros. The operator maps the orders of a derivative to its coefficient."""

    prime: list[Expr]
    degree: int
    multiplicity: int
    operator: dict[tuple[int, ...], Expr]


class ResidueMap:
    """The components of some denominators. `residue_map` makes one."""

    def __init__(self, q: Question, settings: Settings) -> None:
        self.variables, self._parts, self._parameters = q.variables, q.parts, q.parameters
        self._settings = settings
        self._handle = self._compute(q)
        self._saved = q.context.text("map_write", self._handle, lib.LOCRES_JSON)
        self.components = [
            Component(
                q.parse(c["prime"]),
                c["degree"],
                c["multiplicity"],
                {tuple(t["d"]): q.parse([t["coefficient"]])[0] for t in c["operator"]},
            )
            for c in json.loads(self._saved)["components"]
        ]

    @staticmethod
    def _compute(q: Question) -> Handle:
        denominators, point, away = q.parts[:3]
        return q.context.make(
            "map", "map_compute", q.denominators(denominators, away), q.exprs(point)
        )

    def _load(self, q: Question) -> Handle:
        """A saved map does not hold its point, and one with functions cannot be loaded."""
        try:
            handle = q.context.read("map", self._saved, [], [])
        except ReadError:
            return self._compute(q)
        return (
            q.context.make("map", "map_at", handle, q.exprs(q.parts[1])) if q.parts[1] else handle
        )

    def _apply(self, numerator: Any, settings: Settings) -> tuple[Question, Handle]:
        q = Question(self.variables, [*self._parts, [numerator]], self._settings | settings)
        if q.parameters != self._parameters:
            handle = self._compute(q)
        else:
            handle = self._handle = self._handle or self._load(q)
        return q, q.context.make("residues", "map_apply", handle, q.exprs(q.parts[3]))

    def __call__(self, numerator: Any, **settings: Unpack[Settings]) -> Expr:
        """The sum of the residues of a numerator at all the zeros."""
        q, residues = self._apply(numerator, settings)
        return q.total(residues)

    def residues(self, numerator: Any, **settings: Unpack[Settings]) -> list[Expr]:
        """For each component, the residue at each of its zeros, in their coordinates."""
        q, residues = self._apply(numerator, settings)
        count = lib.locres_map_count(lib.locres_residues_map(residues))
        return [q.values("residues_value", residues, 0, i)[0] for i in range(count)]

    def __getstate__(self) -> dict[str, Any]:
        settings = {k: v for k, v in self._settings.items() if not callable(v)}
        return self.__dict__ | {"_handle": None, "_settings": settings}

    def __repr__(self) -> str:
        return f"ResidueMap({self.components})"

    def _operator_latex(self, component: Component) -> str:
        terms = []
        for orders, c in component.operator.items():
            derivative = " ".join(
                rf"\partial_{{{sympy.latex(x)}}}" + (f"^{{{k}}}" if k > 1 else "")
                for x, k in zip(self.variables, orders, strict=True)
                if k
            )
            text = rf"\left({sympy.latex(c)}\right)" if c.is_Add else sympy.latex(c)
            terms.append((text[:-1] if derivative and c in (1, -1) else text) + " " + derivative)
        return " + ".join(terms).replace("+ -", "-").strip()

    def _repr_latex_(self) -> str:
        rows = [
            rf"\left\langle {', '.join(map(sympy.latex, c.prime))} \right\rangle"
            rf" &: \quad T = {self._operator_latex(c)}"
            for c in self.components
        ]
        return r"$\begin{aligned}" + (r" \\ ".join(rows) or r"\text{no zeros}") + r"\end{aligned}$"


def residue_map(
    denominators: Any,
    variables: Any,
    at: Any = None,
    *,
    away: Any = (),
    **settings: Unpack[Settings],
) -> ResidueMap:
    """For each prime, the operator T whose value on a numerator is the residue at its zeros."""
    return ResidueMap(Question(variables, [denominators, at, away], settings), settings)
