"""Residues as single values."""

from __future__ import annotations

from typing import Any, Unpack

import sympy
from sympy.core.function import AppliedUndef

from ._library import Settings
from ._question import Question, listed
from ._spelling import Expr
from .errors import ArgumentError


def residue(
    expr: Any, x: Any, x0: Any, at: Any = None, *, away: Any = (), **settings: Unpack[Settings]
) -> Expr:
    """The residue of a form.

    `residue(expr, x, x0)` is that of `expr` dx at x = x0, as in SymPy.

    `residue(numerator, [f, g], [x, y], at=(0, 0))` is the Grothendieck residue of numerator
    dx dy / (f, g). `at` is a point or generators of a prime. Without it the result is the sum over
    all common zeros, less those on the hypersurfaces `away`.
    """
    if not isinstance(x, (list, tuple, sympy.Tuple, sympy.MatrixBase)):
        if at is not None or listed(away):
            raise ArgumentError("`at` and `away` go with a list of denominators")
        return _residue_of_form(Question(x, [[expr], [x0]], settings))
    q = Question(x0, [[expr], x, at, away], settings)
    numerators, denominators, point, left_out = q.parts
    form = q.denominators(denominators, left_out), q.exprs(numerators)
    if point:
        return q.total(q.context.make("residues", "residues_compute", *form, q.exprs(point)))
    return q.total(q.context.make("residues", "residues_compute_totals", *form))


def _residue_of_form(q: Question) -> Expr:
    (x,), ((expr,), (point,)) = q.variables, q.parts
    if point.has(x):
        raise ArgumentError(f"the point {point} depends on {x}")
    unknown = [f for f in expr.atoms(AppliedUndef) if f.has(x)]
    if unknown:
        return sympy.Add(
            *(_with_unknown_function(q, t, unknown) for t in sympy.Add.make_args(expr))
        )
    return q.total(_residues_at_point(q, expr))


def _residues_at_point(q: Question, expr: Expr) -> Any:
    one, numerator, point = q.exprs([sympy.S.One]), q.exprs([expr]), q.exprs(q.parts[1])
    return q.context.make("residues", "residues_compute", one, numerator, point)


def _with_unknown_function(q: Question, term: Expr, unknown: list[Expr]) -> Expr:
    """A factor such as f(x) is taken to be holomorphic, and enters through its derivatives."""
    (x,), (point,) = q.variables, q.parts[1]
    rest, factor = term.as_independent(*unknown, as_Add=False)
    stand_ins = {f: sympy.Dummy() for f in factor.atoms(sympy.Derivative, AppliedUndef)}
    arguments = [a for f in unknown for a in f.args]
    if not (
        point.is_finite is not False
        and factor.xreplace(stand_ins).is_polynomial(x, *stand_ins.values())
        and all(a.is_polynomial(x) for a in arguments)
    ):
        raise ArgumentError(f"an unknown function must enter as a polynomial, and not as {factor}")
    principal_part = q.context.make("map", "map_compute", q.exprs([1 / rest]), q.exprs([point]))
    terms = [t for c in q.answer("map", principal_part)["components"] for t in c["operator"]]
    return sympy.Add(
        *(q.parse([t["coefficient"]])[0] * factor.diff(x, *t["d"]).subs(x, point) for t in terms)
    )


def jk(
    numerator: Any,
    factors: Any,
    variables: Any,
    eta: Any,
    at: Any = None,
    **settings: Unpack[Settings],
) -> Expr:
    """The Jeffrey-Kirwan residue of numerator / (the product of the factors), for `eta`.

    A factor is a linear form, a power of one, or a pair (form, exponent). Its linear part is its
    charge. SymPy turns (-u)**2 into u**2, which has the opposite charge, so prefer the pair.
    """
    pairs = [f if isinstance(f, tuple) else (f, 1) for f in listed(factors)]
    q = Question(variables, [[numerator], [base for base, _ in pairs], eta, at], settings)
    numerators, bases, chamber, point = q.parts
    powers = [
        base if k == 1 else sympy.Pow(base, k, evaluate=False)
        for base, (_, k) in zip(bases, pairs, strict=True)
    ]
    problem = q.exprs(powers), q.exprs(numerators), q.exprs(chamber)
    if point:
        return q.total(q.context.make("residues", "residues_jk", *problem, q.exprs(point)))
    return q.total(q.context.make("residues", "residues_jk_totals", *problem))


def iterated(
    expr: Any,
    variables: Any,
    at: Any = None,
    *,
    constant_term: bool = False,
    **settings: Unpack[Settings],
) -> Expr:
    """The iterated residue at 0 or at `at`, with the first variable innermost."""
    q = Question(variables, [[expr], at], settings)
    function = "residues_constant_term" if constant_term else "residues_iterated"
    return q.total(q.context.make("residues", function, *map(q.exprs, q.parts)))
