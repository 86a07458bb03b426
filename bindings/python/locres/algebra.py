"""The algebra of an ideal: its basis, its components and its residue pairing."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal, Unpack

import sympy

from ._library import Settings, lib
from ._question import Question
from ._spelling import Expr
from .errors import ArgumentError


@dataclass(frozen=True)
class Primary:
    """A primary component, with `degree` conjugate zeros."""

    prime: list[Expr]
    primary: list[Expr]
    degree: int
    multiplicity: int


@dataclass(frozen=True)
class Pairing:
    """(a, b) -> Res(a b). The signature is None unless the pairing is over Q."""

    basis: list[Expr]
    matrix: Expr
    dual: list[Expr]
    socle: Expr | None
    signature: int | None


def groebner(
    polynomials: Any,
    variables: Any,
    order: Literal["grevlex", "lex"] = "grevlex",
    **settings: Unpack[Settings],
) -> list[Expr]:
    """The reduced monic Gröbner basis, by ascending leading monomial."""
    orders = {"grevlex": lib.LOCRES_GREVLEX, "lex": lib.LOCRES_LEX}
    if order not in orders:
        raise ArgumentError("the order is grevlex or lex")
    q = Question(variables, [polynomials], settings)
    q.ring = q.context.make("ring", "ring_reorder", q.ring, orders[order], 0)
    return q.values("exprs_groebner", q.exprs(q.parts[0] or [sympy.S.Zero]))


def primdec(
    polynomials: Any, variables: Any, at: Any = None, **settings: Unpack[Settings]
) -> list[Primary]:
    """The primary components of an ideal with finitely many zeros, or the one at `at`."""
    q = Question(variables, [polynomials, at], settings)
    handle = q.context.make("components", "exprs_decompose", *map(q.exprs, q.parts))
    return [
        Primary(q.parse(c["prime"]), q.parse(c["primary"]), c["degree"], c["multiplicity"])
        for c in q.answer("components", handle)["components"]
    ]


def pairing(
    denominators: Any,
    variables: Any,
    at: Any = None,
    *,
    away: Any = (),
    **settings: Unpack[Settings],
) -> Pairing:
    """The residue pairing on the whole algebra, or on the local one at `at`."""
    q = Question(variables, [denominators, at, away], settings)
    equations = q.denominators(q.parts[0], q.parts[2])
    found = q.answer(
        "pairing", q.context.make("pairing", "pairing_compute", equations, q.exprs(q.parts[1]))
    )
    return Pairing(
        q.parse(found["basis"]),
        sympy.ImmutableMatrix([q.parse(row) for row in found["matrix"]]),
        q.parse(found["dual"]),
        q.parse([found["socle"]])[0] if found["socle"] else None,
        found["signature"],
    )
