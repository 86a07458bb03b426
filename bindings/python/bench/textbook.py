"""Twenty textbook forms: the time of locres.residue beside that of sympy.residue."""

import statistics
import time
from collections.abc import Callable

import sympy
from sympy import I, Rational, cos, cosh, cot, exp, gamma, log, pi, sin, sinh, sqrt, tan
from sympy.abc import a, z
from sympy.core.cache import clear_cache

import locres

FORMS = [
    (1 / (z**2 + 1), I),
    (1 / (z**2 + 1) ** 3, I),
    ((5 * z - 2) / (z * (z - 1)), 1),
    (z**3 / ((z - 1) ** 4 * (z + 2)), 1),
    (1 / (z**2 - 2) ** 2, sqrt(2)),
    (1 / (2 * z**2 + 5 * z + 2), Rational(-1, 2)),
    (exp(z) / z**5, 0),
    (exp(I * z) / (z**2 + 4), 2 * I),
    (exp(a * z) / (z - 1) ** 3, 1),
    (1 / (z**2 + a**2) ** 2, I * a),
    (sin(z) / z**6, 0),
    (1 / sin(z) ** 3, 0),
    (cot(z) / z**4, 0),
    (tan(z), pi / 2),
    (z / (1 - cos(z)), 0),
    (1 / (z**2 * sinh(z)), 0),
    (1 / (exp(z) - 1) ** 2, 0),
    (exp(z) / cosh(z), I * pi / 2),
    (log(z) / (z**2 + 1) ** 2, I),
    (gamma(z), -2),
]


def seconds(function: Callable[..., object], form: object, point: object) -> float:
    """The best of five, each with SymPy's cache emptied, so that no answer is just looked up."""
    times = []
    for _ in range(5):
        clear_cache()
        start = time.process_time()
        function(form, z, point)
        times.append(time.process_time() - start)
    return min(times)


def main() -> None:
    print(f"| form | at | locres, ms | SymPy {sympy.__version__}, ms | ratio |")
    print("| --- | --- | ---: | ---: | ---: |")
    ratios = []
    for form, point in FORMS:
        if sympy.simplify(locres.residue(form, z, point) - sympy.residue(form, z, point)) != 0:
            raise SystemExit(f"the answers differ on {form}")
        ours, theirs = (seconds(f, form, point) for f in (locres.residue, sympy.residue))
        ratios.append(theirs / ours)
        print(f"| `{form}` | {point} | {ours * 1e3:.2f} | {theirs * 1e3:.1f} | {ratios[-1]:.0f} |")
    print(f"\ngeometric mean of the ratios: {statistics.geometric_mean(ratios):.0f}")


if __name__ == "__main__":
    main()
