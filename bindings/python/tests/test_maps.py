import multiprocessing
import pickle

import pytest
from sympy import Rational, exp, sin, symbols

import locres

x, y, a, b = symbols("x y a b")


def test_components_and_values():
    t = locres.residue_map([(x**2 - 2) ** 2, y + 1], [x, y])
    operator = {(1, 0): Rational(1, 8), (0, 0): -x / 16}
    assert t.components == [locres.Component([y + 1, x**2 - 2], 2, 2, operator)]
    assert t(x**3) == 1
    assert t(b * x**3) == b
    assert t.residues("x^2") == [x / 8]
    assert r"T = \frac{1}{8} \partial_{x} - \frac{x}{16}" in t._repr_latex_()


@pytest.mark.parametrize(
    "arguments",
    [
        {"denominators": [x**2 - a * y, y**2 - x]},
        {"denominators": [x**2 * (x - 1), y**2], "at": (0, 0)},
        {"denominators": [sin(x) ** 2, y**2], "at": (0, 0)},
        {"denominators": [x - 1 / y, y**2 * (y - 2) ** 2]},
    ],
)
def test_a_pickled_map_gives_the_same(arguments):
    t = locres.residue_map(variables=[x, y], progress=lambda *_: None, **arguments)
    copy = pickle.loads(pickle.dumps(t))
    assert copy.components == t.components
    assert copy((1 + x + y) ** 3) == t((1 + x + y) ** 3) != 0


def test_a_pickled_map_keeps_its_point():
    copy = pickle.loads(pickle.dumps(locres.residue_map([x - 1], [x], at=[0])))
    assert copy(exp(x)) == 0
    assert copy(1 / x) == -1


def test_processes_share_a_map():
    t = locres.residue_map([x**2 - x - 1], [x])
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        assert pool.map(t, [x**k for k in range(7)]) == [0, 1, 1, 2, 3, 5, 8]
