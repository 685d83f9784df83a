import copy
import math
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import pytest
import sympy

from bivsolve import Number, real_roots

ROOT = real_roots([1, 0, -2])[1]


def test_rationals_behave_as_fractions_do():
    draw = random.Random(1)
    for _ in range(300):
        a, b = (Fraction(draw.randint(-40, 40) or 1, draw.randint(1, 8)) for _ in range(2))
        n = Number(a)
        assert (n + b, b - n, n * b, b / n, n // b, n % b) == (
            a + b,
            b - a,
            a * b,
            b / a,
            *divmod(a, b),
        )
        assert (n < b, n <= b, b < n, n == b) == (a < b, a <= b, b < a, a == b)
        for function in (
            hash,
            float,
            int,
            round,
            abs,
            math.floor,
            math.ceil,
            lambda v: round(v, 1),
        ):
            assert function(n) == function(a)


def test_irrationals_are_exact():
    assert ROOT * ROOT == 2 and hash(ROOT**2) == hash(2)
    assert ROOT != math.sqrt(2) and float(ROOT) == math.sqrt(2)
    assert len({ROOT, 2 / ROOT, Number(2) ** Fraction(1, 2)}) == 1
    assert -math.inf < ROOT < Decimal("1.4142135623730950489") and not ROOT >= math.nan
    assert ROOT + 0.5 == math.sqrt(2) + 0.5
    assert (1 + ROOT).minimal_polynomial() == [1, -2, -1]
    assert sum([ROOT] * 3000) == 3000 * ROOT
    with pytest.raises(ZeroDivisionError):
        1 / (ROOT - ROOT)


def test_formats_are_those_of_floats():
    values = [0.0, 0.5, -2.5, 1234567.891, -1e-7, 9.9996, 1e22, 0.000123, 100.0]
    formats = [
        ".3f",
        ".0f",
        "e",
        "+.2E",
        ".0e",
        "g",
        ".3g",
        "*^14.2f",
        "012,.1f",
        "=+12_.0f",
        " 9g",
    ]
    for value in values:
        for specification in formats:
            assert format(Number(value), specification) == format(value, specification)
    assert f"{Number(Fraction(1, 8)):.1%}|{ROOT:<18}|" == "12.5%|1.414213562373095 |"
    assert f"{ROOT:.5000f}"[-5:-1] == str(math.isqrt(2 * 10**9998) % 10**4).zfill(4)


def test_sympy_forms():
    x = sympy.Symbol("x")
    assert Number(0.25).to_sympy() == sympy.Rational(1, 4)
    assert ((1 - ROOT) / 3).to_sympy() == (1 - sympy.sqrt(2)) / 3
    assert real_roots([1, 0, 0, 2])[0].to_sympy() == -sympy.cbrt(2)
    assert real_roots([1, 0, -3, 1])[1].to_sympy() == sympy.CRootOf(x**3 - 3 * x + 1, 1)


def test_pickles_hold_the_stored_form():
    assert pickle.loads(pickle.dumps([ROOT, Number()])) == [copy.deepcopy(ROOT), 0]
    assert b"_number" not in pickle.dumps(ROOT)
    with pytest.raises(ValueError):
        Number().__setstate__("{}")
