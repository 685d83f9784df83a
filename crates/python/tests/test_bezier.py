from fractions import Fraction

import numpy
import pytest

import bivsolve


def test_a_tangency_is_found_from_data_and_from_control_points():
    for arch in [
        "M0 0 Q1 2 2 0",
        [(0, 0), (1, 2.0), (2, 0)],
        numpy.array([[0, 0], [1, 2], [2, 0]]),
    ]:
        (hit,) = bivsolve.intersect(arch, "M0 1 H3").points
        assert (hit.s, hit.t, hit.point) == (0.5, Fraction(1, 3), (1, 1))
        assert (hit.multiplicity, hit.crosses) == (2, False)


def test_overlaps_and_self_intersections():
    found = bivsolve.intersect("M0 0 H2", "M3 0 H1")
    assert found and found.overlaps == [bivsolve.Overlap((0.5, 1), (1, 0.5))]
    assert found.svg().startswith("<svg")
    assert bivsolve.intersect("M0 0 L2 2 V0 L0 2 Z").points[0].segments == (0, 2)


@pytest.mark.parametrize(
    "path", ["M0 0 A1 1 0 0 0 1 1", [(0, 0)], [(0, 0), (1, float("nan"))], [(0, 0, 0), (1, 1, 1)]]
)
def test_bad_paths_are_refused(path):
    with pytest.raises(ValueError):
        bivsolve.intersect(path, "M0 0 H1")
