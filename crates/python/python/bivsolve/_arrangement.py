"""The cells that curves cut the plane into."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from ._input import Question, Reader, Wanted
from ._native import Cells
from ._number import Number, wrap
from ._rational import Scalar, ranges
from ._stored import Result


@dataclass(frozen=True)
class Vertex:
    """A point where curves meet, or where one ends, is singular or has a vertical tangent."""

    point: tuple[Number, ...]
    curves: tuple[int, ...]


@dataclass(frozen=True)
class Edge:
    """A part of some curves between two vertices; None is at infinity."""

    vertices: tuple[int | None, ...]
    curves: tuple[int, ...]
    faces: tuple[int, ...]


@dataclass(frozen=True)
class Face:
    """A connected part of the plane without the curves, with a point inside and each one's sign."""

    sample: tuple[Fraction, ...]
    signs: tuple[int | None, ...]
    """None for a curve that is undefined on a part of the face, or changes its sign there."""
    is_bounded: bool
    signs_taken: tuple[str, ...] = ()
    """If a sign is None, all that each curve takes on the face: `+`, `-`, and `?` for undefined."""


class Arrangement(Result[Question, Cells]):
    """Vertices, edges and faces, which name each other and the curves by their indices."""

    _FACTS = ("variables", "_counts", "vertices", "edges", "faces")

    def _solve(self, timeout: float | None) -> Cells:
        return Cells.of(self._question, timeout)

    @cached_property
    def variables(self) -> tuple[str, ...]:
        """The names of the axes."""
        return tuple(self._native.variables())

    @cached_property
    def _counts(self) -> tuple[int, int, int]:
        return self._native.counts()

    @cached_property
    def vertices(self) -> list[Vertex]:
        """The vertices, from left to right."""
        return [self._vertex(index) for index in range(self._counts[0])]

    @cached_property
    def edges(self) -> list[Edge]:
        """The edges."""
        return [self._edge(index) for index in range(self._counts[1])]

    @cached_property
    def faces(self) -> list[Face]:
        """The faces."""
        return [self._face(index) for index in range(self._counts[2])]

    def locate(self, x: Number | Scalar, y: Number | Scalar) -> Vertex | Edge | Face:
        """The cell that holds a point."""
        dimension, index = self._native.locate(Number(x)._real, Number(y)._real)
        if dimension == 0:
            return self._vertex(index)
        return self._edge(index) if dimension == 1 else self._face(index)

    def svg(self, view: Sequence[Scalar] | None = None) -> str:
        """A picture. A view is (left, right, bottom, top)."""
        return self._native.svg(ranges(view))

    def _vertex(self, index: int) -> Vertex:
        point, curves = self._native.vertex(index)
        return Vertex(tuple(map(wrap, point)), tuple(curves))

    def _edge(self, index: int) -> Edge:
        vertices, curves, faces = self._native.edge(index)
        return Edge(tuple(vertices), tuple(curves), tuple(faces))

    def _face(self, index: int) -> Face:
        sample, signs, is_bounded = self._native.face(index)
        curves = range(len(signs) if None in signs else 0)
        taken = tuple(self._native.signs_taken(index, curve) for curve in curves)
        return Face(tuple(sample), tuple(signs), is_bounded, taken)

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return "<Arrangement vertices={}, edges={}, faces={}>".format(*self._counts)


def arrange(
    curves: object,
    variables: object = None,
    *,
    parameters: Mapping[Any, object] | None = None,
    timeout: float | None = None,
) -> Arrangement:
    """The cells of equations in two variables. The arguments are as for `solve`."""
    reader = Reader(Wanted.CURVES, variables, parameters)
    return Arrangement(reader.curves(curves), {}, timeout)
