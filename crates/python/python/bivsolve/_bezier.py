"""The intersections of Bezier segments, arcs and paths."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from ._native import Met, Real
from ._number import Number, wrap
from ._rational import Scalar, exact, ranges
from ._stored import Result

Drawn = str | Iterable[Iterable[Scalar]]
Exact = str | tuple[tuple[Fraction, ...], ...]
Found = tuple[Met, list[tuple[list[int], list[Real], list[Real], int | None, bool]]]


class Paths(NamedTuple):
    """The arguments of `intersect`."""

    first: Exact
    second: Exact | None
    close: bool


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


class Intersections(Result[Paths, Found]):
    """The common `points` of two paths, and the `overlaps` that they share.

    The `notes` say where the rotation of an arc was rounded.
    """

    _ASKED = Paths
    _FACTS = ("points", "overlaps", "notes")

    def _solve(self, timeout: float | None) -> Found:
        return Met.of(*self._question, timeout)

    @cached_property
    def points(self) -> list[Intersection]:
        """The common points."""
        return [
            Intersection(wrap(s), wrap(t), tuple(map(wrap, point)), tuple(segments), count, crosses)
            for segments, (s, t), point, count, crosses in self._native[1]
        ]

    @cached_property
    def overlaps(self) -> list[Overlap]:
        """The shared stretches."""
        overlaps = self._native[0].overlaps()
        return [Overlap(tuple(map(wrap, s)), tuple(map(wrap, t))) for s, t in overlaps]

    @cached_property
    def notes(self) -> list[str]:
        """A sentence on each arc whose rotation was rounded."""
        return self._native[0].notes()

    def svg(self, view: Sequence[Scalar] | None = None, *, y_down: bool = False) -> str:
        """A picture. A view is (x0, x1, y0, y1). With `y_down`, y runs as in SVG itself."""
        return self._native[0].svg(ranges(view), y_down)

    def __bool__(self) -> bool:
        return bool(self.points or self.overlaps)

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return f"<Intersections points={len(self.points)}, overlaps={len(self.overlaps)}>"


def _exact(path: Drawn) -> Exact:
    if isinstance(path, str):
        return path
    points = tuple(tuple(map(exact, point)) for point in path)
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
    paths = Paths(_exact(first), None if second is None else _exact(second), close)
    return Intersections(paths, {}, timeout)
