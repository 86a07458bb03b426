import random

import pytest
import sympy
from sympy import (
    EulerGamma,
    Function,
    I,
    Rational,
    Symbol,
    cot,
    exp,
    gamma,
    log,
    oo,
    pi,
    sin,
    sqrt,
    symbols,
)

import locres

x, y, u, v, a, b = symbols("x y u v a b")


@pytest.mark.parametrize(
    ("form", "point", "value"),
    [
        (1 / sin(x) ** 3, 0, Rational(1, 2)),
        (cot(x) / x**2, 0, Rational(-1, 3)),
        (gamma(x) ** 2, 0, -2 * EulerGamma),
        (1 / (x**2 + 1) ** 2, I, -I / 4),
        (1 / (x**2 - 2), sqrt(2), sqrt(2) / 4),
        (exp(b * x) / (x - a) ** 2, a, b * exp(a * b)),
        (x / sin(x), pi, -pi),
        (x / (x + 1), oo, 1),
        (0.25 / x, 0, Rational(1, 4)),
        (x**2, 0, 0),
        (7, 0, 0),
        (10**5000 / x, 0, sympy.Integer(10) ** 5000),
    ],
    ids=range(12),
)
def test_one_variable(form, point, value):
    assert sympy.expand(locres.residue(form, x, point) - value) == 0


def test_random_fractions_agree_with_sympy():
    draw = random.Random(1)
    for _ in range(10):
        top = sum(draw.randint(-5, 5) * x**k for k in range(4))
        form = top / ((x - 1) ** draw.randint(1, 4) * (x + draw.randint(0, 3)))
        assert locres.residue(form, x, 1) == sympy.residue(form, x, 1)


def test_an_unknown_function_enters_through_its_derivatives():
    f = Function("f")
    assert locres.residue(f(x) / x**3 + 1 / x, x, 0) == f(x).diff(x, 2).subs(x, 0) / 2 + 1
    assert locres.residue(f(a) / x, x, 0) == f(a)
    with pytest.raises(locres.ArgumentError):
        locres.residue(1 / f(x), x, 0)


def test_several_variables():
    assert locres.residue(
        exp(x + y), [sin(x) ** 2 - y**3, y * (exp(x) - 1)], [x, y], at=(0, 0)
    ) == Rational(7, 12)
    assert locres.residue(x**3, [(x**2 - 2) ** 2, y + 1], [x, y]) == 1
    assert locres.residue(x**3, [(x**2 - 2) ** 2, y + 1], [y, x]) == -1
    assert locres.residue(1, [x * (x - 2), y], [x, y], away=x) == Rational(1, 2)


def test_strings_in_any_syntax():
    assert locres.residue(r"\frac{\sin z}{z^4}", "z", 0) == Rational(-1, 6)
    assert locres.residue("Exp[a x]/x^2", x, "0") == a
    assert locres.residue("x/(x+1)", x, "infinity") == 1
    assert locres.residue("E/x", x, 0) == sympy.E
    assert locres.residue("1/E", "E", 0) == 1


@pytest.mark.parametrize("name", ["E", "gamma", "x y", "I", "pi", "v0", "p0", "1+"])
def test_names_pass_as_data(name):
    s = Symbol(name)
    assert locres.residue(exp(s * x) / x**2, x, 0) == s
    assert locres.residue(exp(s * a) / s**2, s, 0) == a


def test_symbols_of_one_name_stay_apart():
    other = Symbol("x", positive=True)
    assert locres.residue(other / x, x, 0) == other


def test_an_integer_is_not_taken_for_a_generic_parameter():
    n = Symbol("n", integer=True)
    assert locres.residue(n / x, x, 0) == n
    with pytest.raises(locres.ArgumentError, match="n is declared"):
        locres.residue(1 / sin(x), x, n * pi)


def test_statuses_become_exceptions_in_the_names_of_the_user():
    with pytest.raises(locres.UndefinedError, match="branch"):
        locres.residue(log(x) / x, x, 0)
    with pytest.raises(locres.UndefinedError, match="<y, x>"):
        locres.residue(1 / x, [x, y], [x, y])
    with pytest.raises(locres.ReadError):
        locres.residue("1/(x", x, 0)
    with pytest.raises(locres.ArgumentError, match="Abs"):
        locres.residue(abs(x), x, 0)
    with pytest.raises(locres.ArgumentError, match="order"):
        locres.residue(1, [x, y], {x, y})
    with pytest.raises(TypeError, match="thread"):
        locres.residue(1 / x, x, 0, thread=2)


def test_a_total_warns_of_what_it_leaves_out():
    with pytest.warns(locres.UnlistedWarning, match="cot"):
        locres.residue(cot(x), [x - 1], [x])


def test_jeffrey_kirwan():
    assert locres.jk(exp(3 * u + 5 * v), [u, v, u + v], [u, v], (2, 1)) == 5
    assert locres.jk(exp(u), [(-u, 2)], [u], [1]) == 0
    assert locres.jk(exp(u), [(-u, 2)], [u], [-1]) == -1


def test_iterated():
    form = exp(x + 2 * y) / (x**2 * y * (x + y) ** 2)
    assert locres.iterated(form, [x, y]) == Rational(-2, 3)
    assert locres.iterated(form, [y, x]) == Rational(1, 6)
    assert locres.iterated((1 - x / y) ** 2 * (1 - y / x) ** 3, [x, y], constant_term=True) == 10
