"""SymPy's symbols stay the caller's own, and its expressions keep their values."""

import os
import random
from fractions import Fraction

import numpy as np
import pytest
import sympy
from sympy import Abs, Eq, Max, Min, Piecewise, Rational, Symbol, oo, sign, sqrt
from sympy.abc import x, y, z

from bivsolve import arrange, holds, real_roots, solve, topology

SEED = int(os.environ.get("BIVSOLVE_TEST_SEED", 0))
SCALE = int(os.environ.get("BIVSOLVE_TEST_SCALE", 1))
NAMES = ["x", "area", "pi", "x + y", "and", "<b>", "w900", "x_{1}", "2", "t", "é", "a length", "E"]
ASSUMPTIONS = [{}, {}, {}, {"real": True}] + [
    {fact: truth}
    for fact in ("positive", "negative", "nonnegative", "nonpositive", "nonzero", "zero")
    for truth in (True, False)
]
EXPONENTS = [Rational(*pair) for pair in [(1, 2)] * 4 + [(1, 3), (3, 2), (-1, 2), (2, 1), (-1, 1)]]
GRID = [Rational(k, 2) for k in (-8, -4, -2, -1, 0, 1, 2, 3, 6, 8)]
TINY = 1e-25


def points(answer):
    return [tuple(solution) for solution in answer]


def expression(draw, symbols, depth):
    if depth == 0:
        return draw.choice([-2, -1, 1, 1]) * draw.choice(symbols) + draw.randint(-2, 2)
    a, b = (expression(draw, symbols, own) for own in (depth - 1, draw.randrange(depth)))
    line = expression(draw, symbols, 0)
    relation = sympy.Rel(line, 0, draw.choice(["<", "<=", ">", ">=", "==", "!="]))
    forms = [lambda: a ** draw.choice(EXPONENTS)] * 4 + [
        lambda: a + b,
        lambda: a - b,
        lambda: a * b,
        lambda: a * b,
        lambda: draw.choice([Abs, sign, sympy.re, sympy.im])(a),
        lambda: draw.choice([Min, Max])(a, line),
        lambda: Piecewise((a, relation), (b, draw.choice([True, line > -1]))),
    ]
    return draw.choice(forms)()


def value(tree, point):
    """SymPy's value, or None where a part of it has none."""
    if isinstance(tree, Piecewise):
        chosen = (piece for piece, condition in tree.args if condition.xreplace(point))
        return next((value(piece, point) for piece in chosen), None)
    if not tree.args:
        return point.get(tree, tree)
    parts = [value(part, point) for part in tree.args]
    if any(part is None for part in parts):
        return None
    if isinstance(tree, Min | Max) and any(abs(number(part).imag) > TINY for part in parts):
        return None
    if isinstance(tree, Min | Max):
        return (min if isinstance(tree, Min) else max)(parts, key=lambda own: number(own).real)
    # Rounding must not decide on which side of a cut or a pole a part lies.
    result = tree.func(*map(cleaned, parts))
    return None if result.has(sympy.zoo, sympy.nan) else result


def cleaned(constant):
    if constant.is_Rational:
        return constant
    real, imaginary = (0 if abs(own) < TINY else own for own in constant.n(80).as_real_imag())
    return real + sympy.I * imaginary


def number(constant):
    return complex(cleaned(constant))


def is_true(relation, tree, point):
    for symbol, own in point.items():
        facts = symbol.assumptions0.items()
        if any(getattr(own, f"is_{fact}") != truth for fact, truth in facts if "ive" in fact):
            return False
        if symbol.is_zero is False and own == 0:
            return False
    found = value(tree, point)
    if found is None:
        return False
    found = number(found)
    if relation in ("==", "!="):
        return (found == 0) == (relation == "==")
    return found.imag == 0 and bool(sympy.Rel(found.real, 0, relation))


@pytest.mark.parametrize("case", range(120 * SCALE))
def test_random_expressions_keep_their_values(case):
    draw = random.Random(f"{SEED} {case}")
    count = draw.choice([1, 1, 2])
    while True:
        symbols = [Symbol(name, **draw.choice(ASSUMPTIONS)) for name in draw.sample(NAMES, count)]
        try:
            tree = expression(draw, symbols, draw.randint(1, 4 - count))
        except (TypeError, ValueError):
            continue  # SymPy refuses to order what it knows is not real.
        has_more = tree.has(sympy.I, sympy.zoo, sympy.nan, sympy.atan2, sympy.arg)
        if tree.free_symbols and not has_more:
            break
    grid = [{symbol: draw.choice(GRID) for symbol in symbols} for _ in range(12)]
    planted = value(tree, grid[0])
    tree -= planted if planted is not None and planted.is_Rational else 1
    relation = draw.choice(["==", "==", "==", "!=", "<", ">="])
    try:
        answer = solve(sympy.Rel(tree, 0, relation, evaluate=False), symbols)
    except TypeError as error:
        assert "Invalid comparison" in str(error)
        return
    except ValueError as error:
        is_nowhere_defined = all(value(tree, point) is None for point in grid)
        assert ("zero" if is_nowhere_defined else "is complex at some real points") in str(error)
        return
    for point in grid:
        coordinates = [Fraction(own.p, own.q) for own in point.values()]
        assert (coordinates in answer) == is_true(relation, tree, point), (tree, relation, point)
    for part in answer.components:
        exact = (own.to_fraction() for own in part.sample)
        near = (sympy.Float(own.to_decimal(200), 200) for own in part.sample)
        values = [b if a is None else Rational(a) for a, b in zip(exact, near, strict=True)]
        point = dict(zip(symbols, values, strict=True))
        assert is_true(relation, tree, point), (tree, relation, point)


def test_roots_that_are_not_real_count():
    assert real_roots(sqrt(x) * sqrt(x - 3) + 2) == [-1]
    assert real_roots((x + 1) * sqrt(x)) == [-1, 0] and real_roots("(x + 1) sqrt(x)") == [0]
    assert real_roots(Abs(sqrt(x)) - 2) == [-4, 4]
    assert real_roots(sqrt(x + sqrt(x)) * (x + 2)) == [-2, 0]
    assert [point.kind for point in topology(y - (x + 1) * sqrt(x)).points] == [
        "isolated",
        "endpoint",
    ]
    assert solve([sqrt(z) * x - y, x - 1], parameters={z: 4})[0].multiplicity == 1


def test_names_are_the_callers_own():
    area, side = Symbol("area"), Symbol("<side>")
    assert points(solve("x^2 = area", parameters={area: 4})) == [(-2,), (2,)]
    assert points(solve(x**2 - area, parameters={"area": 4})) == [(-2,), (2,)]
    assert points(solve(x - side, parameters={area: 4, side: "area/2"})) == [(2,)]
    assert dict(solve([area - 2 * x, "area + x = 3"])[0]) == {"area": 2, "x": 1}
    assert dict(solve([Symbol("xy") - 2, "xy + x = 3"])[0]) == {"x": 1, "xy": 2}
    assert dict(solve([Symbol("x_{1}") - 2, "x_1 = y"], where="x_1 > 0")[0]) == {"x_{1}": 2, "y": 2}
    assert points(solve([x**2 - 4, "exists y: y^2 = x", z - x])) == [(2, 2)]
    picture = topology(area**2 + side**2 - 1).svg()
    assert "&lt;side&gt;² + area² − 1" in picture and "<side>" not in picture
    with pytest.raises(ValueError, match="`<side>` is not one of the variables(?s:.*)free="):
        solve(x - side, [x])
    with pytest.raises(ValueError, match="area"):
        solve(area * sympy.cos(area))


def test_curves_keep_their_order_among_texts():
    plane = arrange([x - 1, "y = 2", y - x, "x = -5"])
    assert [plane.locate(*point).curves for point in [(1, 9), (9, 2), (9, 9), (-5, 9)]] == [
        (index,) for index in range(4)
    ]


def test_a_solution_is_substituted():
    for symbol in (Symbol("p", positive=True), sympy.Dummy("d"), sympy.IndexedBase("A")[1, 2]):
        solution = solve([symbol**3 - 8, x - 3], [symbol, x])[0]
        for values in (dict(solution), solution.items(), solution.to_sympy()):
            assert (symbol * x).subs(values) == 6
        assert dict(solution) == {str(symbol): 2, "x": 3} and solution[symbol] == 2


def test_assumptions_hold_everywhere():
    for facts, roots in [
        ({"positive": False}, [-1, 0]),
        ({"nonnegative": False}, [-1]),
        ({"zero": False}, [-1, 1]),
        ({"nonzero": False}, [0]),
        ({"extended_negative": False}, [0, 1]),
    ]:
        own = Symbol("x", **facts)
        assert real_roots(own**3 - own) == roots
        plane = arrange([own**3 - own, y], [own, y])
        assert [vertex.point[0] for vertex in plane.vertices if vertex.curves == (0, 1)] == roots
    for facts in ({"real": False}, {"irrational": True}, {"prime": False}, {"commutative": False}):
        with pytest.raises(ValueError, match="declared"):
            solve(Symbol("x", **facts) ** 2 - 2)
    p, q = Symbol("p", positive=True), Symbol("q", nonnegative=True)
    quarter = topology(p**2 + q**2 - 1)
    assert ([point.kind for point in quarter.points], quarter.regions) == (
        ["missing", "endpoint"],
        1,
    )
    with pytest.raises(ValueError, match="text"):
        topology("p^2 + q^2 = 1", [p, q])


def test_matrices_and_entries():
    unknown, matrix = sympy.MatrixSymbol("X", 2, 1), sympy.Matrix([[1, 2], [3, 4]])
    for vector in (unknown, sympy.Matrix([x, y])):
        assert points(solve(Eq(matrix * vector, sympy.Matrix([5, 11])), vector)) == [(1, 2)]
    assert points(solve(np.array(matrix) @ [[x], [y]] - [[5], [11]])) == [(1, 2)]
    square = sympy.Matrix([[x, y], [0, z]])
    assert points(solve([square**2 - sympy.Matrix([[1, 3], [0, 4]]), x > 0, z > 0])) == [(1, 1, 2)]
    a = sympy.IndexedBase("a", positive=True)
    assert dict(solve([a[10] ** 2 - 4, a[2] - 1])[0]) == {"a[2]": 1, "a[10]": 2}


def test_pieces_infinities_and_connectives():
    assert real_roots(Piecewise((sqrt(x), x > 0), (1 / (x + 1), x < 0)) - 2) == [-0.5, 4]
    assert real_roots(Piecewise((x - 1, (x > 0) & (x < 2) | (x > 5)), (x - 3, True))) == [1, 3]
    assert solve([-oo < x, x < oo, x >= 2]).to_sympy_set() == sympy.Interval(2, oo)
    assert not solve(Eq(x, oo)) and (0,) not in solve(1 / x < oo)
    assert solve(sympy.Implies(x > 0, x > 1)) == solve("x <= 0 or x > 1")
    assert solve(~((x > 0) & (x < 1))) == solve("x <= 0 or x >= 1")
    assert solve(sympy.Contains(x, sympy.Interval.open(0, 1))) == solve("0 < x < 1")


def test_sentences():
    assert holds("forall x, y: x^2 + y^2 >= 2*x*y") is True and holds("1 = 2") is False
    assert holds(x**2 + y**2 >= 2 * x * y) and not holds(x + 1 / x >= 2)
    p = Symbol("p", positive=True)
    assert holds(p + 1 / p >= 2) and holds(p > 0) and not holds(sqrt(x) >= 0)
    assert holds("exists x: x^2 = k", parameters={"k": 2})
    with pytest.raises(ValueError, match="free"):
        holds("x^2 >= 0")
    answer = solve("forall x, y: x^4 + y^4 + 1 >= 4*x*y")
    a, b = answer.witness["x"], answer.witness["y"]
    assert answer.truth is False and not answer and a**4 + b**4 + 1 < 4 * a * b
    true = solve("exists x: x > 1")
    assert true and true.to_sympy() is sympy.true and "true" in true._repr_html_()


@pytest.mark.parametrize(
    "text",
    [
        "exists t: t^2 + x*t + y = 0",
        "x^2 + y^2 + z^2 <= 4, x + y + z >= 1",
        "x^2 + y^2 + z^2 = 2, x + y + z = 2",
        "z^3 - x*z + y = 0, x > 0",
        "y != sqrt(x) or 1/x > y",
        "y <= cbrt(x) + abs(x)",
    ],
)
def test_a_formula_in_sympy_has_the_same_points(text):
    answer = solve(text)
    formula, symbols = answer.to_sympy(), sympy.symbols(answer.variables)
    again, draw, seen = solve(formula, symbols), random.Random(1), set()
    sample = tuple(own.to_sympy() for own in answer.sample)
    for point in [sample] + [[draw.randint(-2, 2) for _ in symbols] for _ in range(25)]:
        is_inside = bool(formula.subs(dict(zip(symbols, point, strict=True))))
        exact = answer.sample if point is sample else point
        assert is_inside == (exact in answer) == (exact in again), point
        seen.add(is_inside)
    assert seen == {True, False}


def test_sets_in_sympy():
    line = solve("x^2 > 2 and x <= 3 or x = 0")
    assert line.to_sympy_set() == sympy.Union(
        sympy.Interval.open(-oo, -sqrt(2)), sympy.FiniteSet(0), sympy.Interval.Lopen(sqrt(2), 3)
    )
    assert solve(line.to_sympy()) == line and solve("x^2 < 0").to_sympy_set() is sympy.EmptySet
    assert solve("x = 1, y^2 = 2, y > 0").to_sympy_set() == sympy.FiniteSet((1, sqrt(2)))
    odd, entry = Symbol("a length", real=True), sympy.IndexedBase("A")[0]
    half = solve(odd > entry)
    assert half.to_sympy().free_symbols >= {odd, entry} and (0, 1) in half.to_sympy_set()
    with pytest.raises(ValueError, match="cannot be told"):
        solve(Symbol("x + y") > x * y).to_sympy()


def test_answers_are_equal_by_content():
    assert solve([x**2 - 2, y - x]) == solve("y^2 = 2, x = y") != solve("y^2 = 2, x = -y")
    assert solve("x^2 < 1") == solve("abs(x) < 1") != solve("x^2 <= 1")
    assert solve("x = 1") != solve("y = 1") and solve("x < y") != solve("x > y")
    assert len({solve("x < y"), solve(x < y)}) == 1
    assert topology("x y = 1") == topology("x y = 1") != topology("x y = 2")


def test_free_parameters():
    k = Symbol("k value", positive=True)
    answer = solve(x**3 - 3 * x - k, [x], free=[k])
    assert (answer.variables, answer.free, answer.is_finite) == (("x",), ("k value",), False)
    for own in (Rational(1, 2), 2, 3):
        (case,) = (case for case in answer.cases if case.to_sympy().subs(k, own))
        assert case.count == len(solve(x**3 - 3 * x - k, parameters={k: own}))
    assert (2, 2) in answer and (1, -2) not in answer and "<table" in answer._repr_html_()
    assert answer.to_sympy().subs({k: 2, x: -1}) and not answer.to_sympy().subs({k: 2, x: 1})
    for same in (
        solve("a x = b", free="a b"),
        solve(["solve(a*x - b, x)"]),
        solve(Symbol("a") * x - Symbol("b"), free="a b"),
    ):
        assert [case.count for case in same.cases] == [0, 1, None] and same.free == ("a", "b")
    mixed = solve([x**2 - y, "y = a"], free="a", where=x > 0)
    assert [(case.count, case.formula) for case in mixed.cases] == [(0, "a <= 0"), (1, "a > 0")]
    assert solve(x - 1).cases is None
    with pytest.raises(ValueError, match="`y`"):
        solve(x - 1, free=y)
