import sympy
from sympy import I, symbols

import locres

x, y, a = symbols("x y a")


def test_groebner_agrees_with_sympy():
    system = [x**2 + y**2 - a, x * y - 1]
    for order in ("grevlex", "lex"):
        expected = sympy.groebner(system, x, y, order=order, field=True).exprs
        assert set(map(sympy.expand, locres.groebner(system, [x, y], order))) == set(expected)


def test_primdec():
    assert locres.primdec([x**2 * (x**2 + 1), y], [x, y]) == [
        locres.Primary([y, x], [y, x**2], 1, 2),
        locres.Primary([y, x**2 + 1], [y, x**2 + 1], 2, 1),
    ]
    assert [c.multiplicity for c in locres.primdec([(x**2 + 1) * (x - I)], x)] == [1, 2]


def test_pairing():
    system = [x**2 - y**2, 2 * x * y]
    p = locres.pairing(system, [x, y], at=(0, 0))
    assert p.signature == 2
    assert p.matrix == sympy.Matrix(
        4, 4, lambda i, j: locres.residue(p.basis[i] * p.basis[j], system, [x, y])
    )
    assert locres.residue(p.socle, system, [x, y]) == 4
