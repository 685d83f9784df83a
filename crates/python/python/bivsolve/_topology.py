"""The shape of a plane curve."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from ._input import Question, Reader, Wanted
from ._native import Curve
from ._number import Number, wrap
from ._rational import Scalar, ranges
from ._stored import Result

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


@dataclass(frozen=True)
class SpecialPoint:
    """A singular or isolated point, or an extreme one, where the tangent is vertical.

    A curve with roots or quotients can also have an endpoint, or come up to a point that is
    missing from it. That one is listed once for each such branch.
    """

    x: Number
    y: Number
    kind: Literal["extreme", "isolated", "singular", "endpoint", "missing"]
    left: int
    """The arcs that end here from the left."""
    right: int
    component: int


class Topology(Result[Question, Curve]):
    """A curve's connected components, and the regions that it cuts the plane into."""

    _FACTS = ("variables", "_counts", "points")

    def _solve(self, timeout: float | None) -> Curve:
        return Curve.of(self._question, timeout)

    @cached_property
    def variables(self) -> tuple[str, ...]:
        """The names of the axes."""
        return tuple(self._native.variables())

    @cached_property
    def _counts(self) -> tuple[int, int, int, int]:
        return self._native.counts()

    @property
    def components(self) -> int:
        """How many connected parts it has."""
        return self._counts[0]

    @property
    def isolated_points(self) -> int:
        """How many of those are points."""
        return self._counts[1]

    @property
    def unbounded_ends(self) -> int:
        """How often it goes to infinity."""
        return self._counts[2]

    @property
    def regions(self) -> int:
        """How many connected parts the rest of the plane has."""
        return self._counts[3]

    @cached_property
    def points(self) -> list[SpecialPoint]:
        """The special points, from left to right."""
        return [
            SpecialPoint(wrap(x), wrap(y), kind, left, right, component)
            for x, y, kind, left, right, component in self._native.points()
        ]

    def polylines(self, view: Sequence[Scalar] | None = None) -> list[NDArray[np.float64]]:
        """Lines that follow the curve, as NumPy arrays with a row (x, y) for each point."""
        import numpy as np

        return [np.array(line, dtype=np.float64) for line in self._native.polylines(ranges(view))]

    def svg(self, view: Sequence[Scalar] | None = None) -> str:
        """A picture. A view is (left, right, bottom, top)."""
        return self._native.svg(ranges(view))

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        counts = ("components", "isolated_points", "unbounded_ends", "regions")
        return f"<Topology {', '.join(f'{name}={getattr(self, name)}' for name in counts)}>"


def topology(
    curve: object,
    variables: object = None,
    *,
    parameters: Mapping[Any, object] | None = None,
    timeout: float | None = None,
) -> Topology:
    """The shape of one equation in two variables. The arguments are as for `solve`."""
    reader = Reader(Wanted.CURVE, variables, parameters)
    return Topology(reader.curves(curve), {}, timeout)
