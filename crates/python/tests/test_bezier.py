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


def test_arcs_are_exact_unless_a_note_says_so():
    found = bivsolve.intersect("M-5 0 A5 5 0 0 0 5 0", [(-1, 7), (7, 1)])
    (hit,) = found.points
    assert (hit.s, hit.point, hit.multiplicity, found.notes) == (Fraction(2, 3), (3, 4), 2, [])
    (note,) = bivsolve.intersect("M0 0 A3 2 10 0 0 1 1").notes
    assert "2^-100" in note


def test_closing_and_drawing_downwards():
    icon = "M0 0 H2 a1 1 0 0 1 0 2 L0 0"
    assert bivsolve.intersect(icon) and not bivsolve.intersect(icon, close=True)
    found = bivsolve.intersect(icon, "none")
    assert not found and found.svg(y_down=True) != found.svg()


@pytest.mark.parametrize(
    "path", ["M0 0 A1 1 0 2 0 1 1", [(0, 0)], [(0, 0), (1, float("nan"))], [(0, 0, 0), (1, 1, 1)]]
)
def test_bad_paths_are_refused(path):
    with pytest.raises(ValueError):
        bivsolve.intersect(path, "M0 0 H1")
