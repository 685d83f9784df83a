"""The intersections of Bezier segments, arcs and paths."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ._native import Met
from ._number import Number, wrap
from ._rational import Scalar, exact, ranges

Drawn = str | Iterable[Iterable[Scalar]]


@dataclass(frozen=True)
class Intersection:
    """A common point. On each path, `s` or `t` is a segment's index plus its parameter."""

    s: Number
    t: Number
    point: tuple[Number, ...]
    segments: tuple[int, ...]
    multiplicity: int | None
    crosses: bool


@dataclass(frozen=True)
class Overlap:
    """A shared stretch, by its start and its end on each path."""

    s: tuple[Number, ...]
    t: tuple[Number, ...]


class Intersections:
    """The common `points` of two paths, and the `overlaps` that they share.

    The `notes` say where the rotation of an arc was rounded.
    """

    def __init__(self, met: Met, points: list[Intersection]) -> None:
        self._met, self.points, self.notes = met, points, met.notes()
        self.overlaps = [
            Overlap(tuple(map(wrap, s)), tuple(map(wrap, t))) for s, t in met.overlaps()
        ]

    def svg(self, view: Sequence[Scalar] | None = None, *, y_down: bool = False) -> str:
        """A picture. A view is (x0, x1, y0, y1). With `y_down`, y runs as in SVG itself."""
        return self._met.svg(ranges(view), y_down)

    def __bool__(self) -> bool:
        return bool(self.points or self.overlaps)

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return f"<Intersections points={len(self.points)}, overlaps={len(self.overlaps)}>"


def _exact(path: Drawn) -> str | list[list[Fraction]]:
    if isinstance(path, str):
        return path
    points = [[exact(value) for value in point] for point in path]
    if any(len(point) != 2 for point in points):
        raise ValueError("a control point has two coordinates")
    return points


def intersect(
    first: Drawn, second: Drawn | None = None, *, close: bool = False, timeout: float | None = None
) -> Intersections:
    """Where two paths meet, or one meets itself.

    A path is SVG path data, or the two to four control points of one segment.
    With `close`, every subpath is closed, as filling does.
    """
    met, hits = Met.of(_exact(first), None if second is None else _exact(second), close, timeout)
    points = [
        Intersection(wrap(s), wrap(t), tuple(map(wrap, point)), tuple(segments), count, crosses)
        for segments, (s, t), point, count, crosses in hits
    ]
    return Intersections(met, points)
