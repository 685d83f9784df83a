from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
from sympy.abc import x, y

from bivsolve import Face, InfiniteAnswerError, arrange, real_roots, solve, topology


@pytest.mark.parametrize(
    "equations",
    [
        "x^2 + y^2 = 25, x y = 12",
        [sympy.Eq(x**2 + y**2, 25), "x y = 12"],
        [sympy.Poly(x**2 + y**2 - 25), y - 12 / x],
        sympy.Matrix([sympy.sqrt(x**2 + y**2) - 5.0, x * y - 12]),
        [np.array([[-25, 0, 1], [0, 0, 0], [1, 0, 0]]), [[-12], [0, 1]]],
    ],
)
def test_every_kind_of_input(equations):
    assert np.array(solve(equations)).tolist() == [[-4, -3], [-3, -4], [3, 4], [4, 3]]


def test_coefficients_are_exact():
    assert real_roots([1, -0.1]) == [Fraction(0.1)] != real_roots([1, Decimal("-0.1")])
    assert real_roots(np.array([0, 1, -2, 1], dtype=np.float32)) == [1, 1]
    assert real_roots(np.poly1d([2, -1])) == real_roots((Fraction(2, 3), Fraction(-1, 3)))
    assert real_roots([1, -(10**5000)]) == [10**5000]
    assert real_roots([7]) == []


def test_lists_of_numbers_are_read_in_one_way():
    circle = [[-1, 0, 1], [0, 0, 0], [1, 0, 0]]
    for table in ([circle], np.array(circle), np.array(circle, dtype=object), sympy.Matrix(circle)):
        assert solve(table) == solve("x^2 + y^2 = 1")
    assert topology(circle).regions == 2
    assert solve([np.array([1, 0, -1]), np.array([1, -1])])[0]["x"] == 1
    for rows in ([[1, 0, -1], [1, -1, 0]], np.array([[1, 0, -1], [1, -1, 0]])):
        with pytest.raises(ValueError, match="real_roots_many"):
            real_roots(rows)

    gradient = [(5 * x - 2 * y).diff(own) for own in (x, y)]
    assert not solve(gradient, [x, y]) and not solve(sympy.Matrix(gradient), [x])
    with pytest.raises(ValueError, match="constant equations"):
        solve(gradient, [x])
    assert real_roots(sympy.Poly(5 * x - 2).all_coeffs()) == [Fraction(2, 5)]


def test_algebraic_numbers_are_coefficients():
    plastic = real_roots([1, 0, -1, -1])[0]
    for root in (plastic, *real_roots([1, -1, -1]), *real_roots([2, 0, 0, 0, -3]), -(plastic**2)):
        assert real_roots([1, -2 * root, root**2]) == [root, root]
        assert real_roots(x - root.to_sympy()) == [root]
        assert solve("x = 2k", parameters={"k": root})[0]["x"] == 2 * root
    assert (
        real_roots(x - sympy.CRootOf((x**3 - 3 * x + 1) * (x**2 + 1), 2))
        == real_roots([1, 0, -3, 1])[2:]
    )


@pytest.mark.parametrize(
    "kind", ["Polynomial", "Chebyshev", "Hermite", "HermiteE", "Laguerre", "Legendre"]
)
def test_numpy_series(kind):
    series = getattr(np.polynomial, kind)([0.5, -1, 0.25, 3, -2], domain=[1, 4])
    expected = [root.real for root in series.roots() if abs(root.imag) < 1e-9]
    assert expected and np.allclose(list(map(float, real_roots(series))), sorted(expected))


def test_sympy_keeps_its_meaning():
    assert len(solve(sympy.cbrt(x) + 2)) == 0 < len(solve("cbrt(x) + 2"))
    assert real_roots(sympy.Symbol("p", positive=True) ** 2 - 4) == [2]
    assert real_roots(2 * x - sympy.cos(sympy.pi / 7))[0].minimal_polynomial() == [64, -16, -8, 1]
    odd, other = sympy.Symbol("<b>, x"), sympy.Symbol("pi")
    answer = solve([odd - 1, other - 2 * odd])
    assert dict(answer[0]) == {"<b>, x": 1, "pi": 2} and answer[0][other] == 2
    assert "<b>" not in answer._repr_html_() + answer.svg()
    assert [tuple(s) for s in solve([x - y, y - 2], x, parameters={y: 2})] == [(2,)]


def test_a_pasted_call_keeps_its_domain_and_tells_what_was_dropped():
    answer = solve("solve((x**2 - 2)*(x - 3), x, domain=S.Integers, dict=True)")
    assert [tuple(s) for s in answer] == [(3,)]
    assert len(answer.notes) == 1 and "dict=True" in answer.notes[0]


def test_an_infinite_answer_is_no_list():
    disc = solve((x**2 + y**2 < 1) | sympy.Eq(x, 3))
    assert disc and not disc.is_finite and (0, 0.5) in disc and (1, 0) not in disc
    assert sorted(part.dimension for part in disc.components) == [1, 2]
    assert "<svg" in disc._repr_html_()
    for use in (len, list, np.array):
        with pytest.raises(InfiniteAnswerError):
            use(disc)
    assert solve("x + y + z") and not solve("x^2 + y^2 + z^2 < 0")
    assert [tuple(s) for s in solve("x^2 + y^2")] == [(0, 0)] and not solve("x^2 < 0")


def test_curves():
    circle = topology(x**2 + y**2 - 4)
    assert (circle.components, [point.x for point in circle.points]) == (1, [-2, 2])
    assert np.allclose(np.hypot(*np.vstack(circle.polylines()).T), 2, atol=1e-3)
    cells = arrange(["x^2 + y^2 = 4", x * y - 1])
    inside = cells.locate(1.2, 1.2)
    assert len(cells.faces) == 7 and isinstance(inside, Face) and inside.signs == (-1, 1)
    assert cells.locate(1, 1).curves == (1,) and cells._repr_svg_().startswith("<svg")


def test_curves_with_roots():
    step = topology(y - sympy.sign(x))
    assert [point.kind for point in step.points] == ["missing", "isolated", "missing"]
    corner = np.vstack(topology(y - sympy.Max(x, 0)).polylines())
    assert np.allclose(corner[:, 1], np.maximum(corner[:, 0], 0), atol=1e-6)
    left = arrange(["y = sqrt(x)", "x = 0"]).locate(-1, 0)
    assert isinstance(left, Face) and (left.signs, left.signs_taken) == ((None, -1), ("?", "-"))


@pytest.mark.parametrize(
    ("equations", "error", "cause"),
    [
        ("y = 1/2x", ValueError, r"y = 1/2x\n +\^"),
        (sympy.exp(x) - 2, ValueError, "exp"),
        (sympy.Poly(x**2 + 1, modulus=5), ValueError, "finite field"),
        ([x, sympy.Symbol("x", real=True)], ValueError, "two different"),
        (sympy.Symbol("n", integer=True) - 1, ValueError, "declared"),
        ([1, float("nan")], ValueError, "NaN"),
        ([1, Decimal("1e999999999")], ValueError, "limit"),
        ([], ValueError, "nothing"),
        ([1, 2j], TypeError, "complex"),
        ([x == 1], TypeError, "Eq"),
        ([[-1, 0, 1], [0, 0, 0], [1, 0, 0]], ValueError, "one table.* or a polynomial in x each"),
        ([sympy.S(5), sympy.S(-2)], ValueError, "constant equations or the coefficients"),
        (x - sympy.pi, ValueError, "pi"),
        (x - sympy.CRootOf(x**3 - x - 1, 1), ValueError, "CRootOf"),
        (x & (y > 0), ValueError, "comparisons"),
        (sympy.IndexedBase("A")[x] - 1, ValueError, "indices"),
        ([x - 1, "minimize x"], ValueError, "minimize"),
        (None, TypeError, "NoneType"),
    ],
)
def test_bad_input_names_its_cause(equations, error, cause):
    with pytest.raises(error, match=cause):
        solve(equations)
