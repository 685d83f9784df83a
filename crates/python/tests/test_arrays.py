from fractions import Fraction

import numpy as np
import pytest

from bivsolve import real_roots, real_roots_many, solve, solve_many


def padded(rows, shape):
    array = np.full(shape, np.nan)
    for target, row in zip(array, rows, strict=True):
        target[: len(row)] = row
    return array


@pytest.mark.parametrize("degree", [1, 3, 6])
def test_rows_give_the_nearest_doubles(degree):
    draw = np.random.default_rng(degree)
    whole = draw.integers(-2, 3, (300, degree + 1))
    rows = np.vstack([draw.normal(size=(300, degree + 1)), whole[whole.any(axis=1)]])
    roots = [[float(root) for root in real_roots(list(map(Fraction, row)))] for row in rows]
    expected = padded(roots, (len(rows), degree))
    for threads in (1, 3, None):
        many = real_roots_many(np.tile(rows, (20, 1, 1)), threads=threads)
        assert np.array_equal(many, np.tile(expected, (20, 1, 1)), equal_nan=True)
    assert [[float(root) for root in real_roots(row)] for row in rows] == roots


def test_shapes_and_kinds_of_arrays():
    rows = [[1, 0, -4], [0, 2, -1]]
    for array in (rows, np.float32(rows), np.int8(rows), np.asfortranarray(rows, dtype=">f8")):
        assert np.array_equal(real_roots_many(array), [[-2, 2], [0.5, np.nan]], equal_nan=True)
    assert real_roots_many([1, -(2**70)]).tolist() == [2**70]
    assert real_roots_many(np.empty((0, 4))).shape == (0, 3)
    assert real_roots_many([[7], [8]]).shape == (2, 0)


@pytest.mark.parametrize(
    ("rows", "error", "cause"),
    [
        ([[1, 2], [0, 0]], ValueError, "row 1: .*zero"),
        ([[1, 2], [1, np.nan], [np.inf, 1]], ValueError, "row 1: .*finite"),
        ([[0.5, 2**53 + 1]], ValueError, "not exactly"),
        (np.array([[1, 2**53 + 1]]), ValueError, "not exactly"),
        ([[1, Fraction(1, 3)]], ValueError, "not exactly"),
        (np.ma.masked_equal([[1, 2]], 2), ValueError, "masked"),
        (np.array([[1, 2j]]), TypeError, "complex"),
        (np.empty((3, 0)), ValueError, "shape"),
    ],
)
def test_bad_rows_are_named(rows, error, cause):
    with pytest.raises(error, match=cause):
        real_roots_many(rows)


def test_a_long_array_can_be_stopped():
    with pytest.raises(TimeoutError):
        real_roots_many(np.tile([1.0, 3, 3, 1], (1_000_000, 1)), timeout=0.01)


def test_pairs_of_tables():
    draw = np.random.default_rng(1)
    circle = np.array([[-4, 0, 1], [0, 0, 0], [1, 0, 0]])
    conics = draw.normal(size=(40, 3, 3)) * np.tri(3)[::-1]
    for tables, most in ((conics, 8), (draw.normal(size=(40, 2, 4)), 8), (conics[:, :2, :1], 2)):
        expected = [np.array(solve([circle, table])) for table in tables]
        found = solve_many(circle, tables)
        assert np.array_equal(found, padded(expected, (40, most, 2)), equal_nan=True)
        assert not np.isnan(found).all()
    with pytest.raises(ValueError, match="row 1: .*factor"):
        solve_many(circle, [conics[0], 2 * circle])
