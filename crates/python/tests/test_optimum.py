from fractions import Fraction

import pytest
import sympy
from sympy.abc import x, y

from bivsolve import Number, maximize, minimize, solve

HALF = Fraction(1, 2)


@pytest.mark.parametrize(
    ("objective", "constraints"),
    [
        (x + y, [x**2 + y**2 <= 1]),
        ("x + y", "x^2 + y^2 <= 1"),
        ("x + y", x**2 + y**2 <= 1),
        (x + y, ["x^2 + y^2 <= 1 or x > 9 and y > 9"]),
        ("x + y", [x < 5, "x^2 + y^2 <= 1 or x > 9"]),
        ([[0, 1], [1]], [[[-1, 0, 1], [0], [1]]]),
    ],
)
def test_texts_and_objects_mix(objective, constraints):
    best = minimize(objective, constraints)
    assert (best.status, best.value, best.has_all_points) == (
        "attained",
        -(2 ** Number(HALF)),
        True,
    )
    assert [tuple(point) for point in best.points] == [(best.value / 2,) * 2]
    assert "1.414" in repr(best) and "1.414" in best._repr_html_() and "<svg" in best.svg()


def test_each_status():
    assert (minimize(x**2 + (x * y - 1) ** 2).status, minimize(1 / x, x > 0).value) == (
        "approached",
        0,
    )
    assert (maximize(x).status, maximize(x).value, maximize(x).points) == ("unbounded", None, [])
    assert minimize(x, [x**2 < 0]).status == "infeasible"
    ridge = maximize(-((x - y) ** 2))
    assert (ridge.value, len(ridge.points), ridge.has_all_points) == (0, 1, False)


def test_sympy_keeps_its_meaning():
    p, area = sympy.Symbol("a <length>", positive=True), sympy.Symbol("area")
    best = minimize(p + area / p, parameters={area: 9})
    assert best.value == 6 == (p + 9 / p).subs(dict(best.points[0]))
    assert "<length>" not in best._repr_html_()
    assert maximize(x * sympy.sqrt(1 - x**2)).value == HALF
    assert minimize(sympy.sqrt(x) * sympy.sqrt(x - 3), x >= -1).value == -2
    assert minimize(sympy.Piecewise((x**2, x < 0), (x + 1, True))).status == "approached"
    assert minimize(x**2 + y, y >= 1, [y, x]).points[0].coordinates == (1, 0)


def test_what_is_no_objective_is_refused():
    for objective in (x > 0, "x > 0", [x, y]):
        with pytest.raises((TypeError, ValueError)):
            minimize(objective)
    with pytest.raises(ValueError, match="`minimize` and `maximize` take"):
        solve("minimize x^2")
