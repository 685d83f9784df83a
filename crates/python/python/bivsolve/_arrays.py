"""Whole arrays of polynomials in one call."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._native import roots_of_rows, solutions_of_tables

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

# Each integer up to this size is a double.
LARGEST_SAFE_INTEGER = 2**53


def _doubles(coefficients: ArrayLike, axes: int) -> NDArray[np.float64]:
    """The array as doubles, if that rounds nothing. Its last `axes` hold one polynomial."""
    import numpy as np

    if np.ma.is_masked(coefficients):
        raise ValueError("a coefficient is masked")
    given = np.asarray(coefficients, dtype=None if hasattr(coefficients, "dtype") else object)
    if given.ndim < axes or 0 in given.shape[-axes:]:
        raise ValueError(f"an array of shape {given.shape} holds no polynomial's coefficients")
    if given.dtype.kind not in "iufO":
        raise TypeError(f"expected real coefficients, not {given.dtype}")
    doubles = given.astype(np.float64, copy=False)
    if given.dtype.kind in "iu" and np.any(abs(doubles) >= LARGEST_SAFE_INTEGER):
        given = given.astype(object)
    if given is not doubles and not np.all(
        (given == doubles.astype(given.dtype)) | np.isnan(doubles)
    ):
        raise ValueError("a coefficient is not exactly a double; real_roots and solve take any")
    return doubles


def _checked(threads: int | None) -> int | None:
    if threads is not None and threads < 1:
        raise ValueError("`threads` is at least 1")
    return threads


def real_roots_many(
    coefficients: ArrayLike, *, threads: int | None = None, timeout: float | None = None
) -> NDArray[np.float64]:
    """The real roots of each row of an array, whose highest power comes first.

    Rows of n coefficients give rows of n - 1 doubles: the roots in rising order, each as often as
    its multiplicity and correctly rounded, and then NaN. A row that is zero or not finite raises
    ValueError. The work is shared among `threads`, by default one for each core.
    """
    import numpy as np

    rows = _doubles(coefficients, 1)
    roots = roots_of_rows(rows.tobytes(), rows.shape[-1], _checked(threads), timeout)
    return np.frombuffer(roots).reshape(*rows.shape[:-1], rows.shape[-1] - 1)


def solve_many(
    first: ArrayLike, second: ArrayLike, *, threads: int | None = None, timeout: float | None = None
) -> NDArray[np.float64]:
    """The real solutions of each pair of tables, whose entry [..., i, j] belongs to x^i y^j.

    The other axes broadcast. Each pair gives rows (x, y): the distinct solutions in order and
    correctly rounded, and then NaN up to the most that tables of these shapes can have. A pair that
    has a common factor or is not finite raises ValueError. `threads` is as for `real_roots_many`.
    """
    import numpy as np

    f, g = _doubles(first, 2), _doubles(second, 2)
    shape = np.broadcast_shapes(f.shape[:-2], g.shape[:-2])
    (a, b), (c, d) = f.shape[-2:], g.shape[-2:]
    most = (a - 1) * (d - 1) + (b - 1) * (c - 1)
    all_f, all_g = (np.broadcast_to(own, shape + own.shape[-2:]).tobytes() for own in (f, g))
    points = solutions_of_tables((all_f, a, b), (all_g, c, d), most, _checked(threads), timeout)
    return np.frombuffer(points).reshape(*shape, most, 2)
