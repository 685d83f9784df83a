"""Global minima and maxima."""

from __future__ import annotations

import html
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, Literal

from ._answer import described
from ._input import Aim, Question, Reader, Wanted
from ._native import Solved
from ._number import Number, wrap
from ._rational import Scalar, ranges
from ._solution import Solution, table
from ._stored import Result


class Optimum(Result[Question, Solved]):
    """The least or the greatest value of an objective on a set."""

    _FACTS = ("variables", "status", "value", "points", "has_all_points", "notes", "_text")

    def _solve(self, timeout: float | None) -> Solved:
        return Solved.of(self._question, timeout)

    @cached_property
    def variables(self) -> tuple[str, ...]:
        """The names of the coordinates."""
        return tuple(self._native.variables())

    @cached_property
    def status(self) -> Literal["attained", "approached", "unbounded", "infeasible"]:
        """An optimum that is approached is the limit of values, and no value itself."""
        return self._native.optimum()[0]

    @cached_property
    def value(self) -> Number | None:
        """The optimal value, if it is attained or approached."""
        value = self._native.optimum()[1]
        return None if value is None else wrap(value)

    @cached_property
    def points(self) -> list[Solution]:
        """Where it is attained: all such points, or one if they are infinitely many."""
        symbols = tuple(self._symbols.items())
        points = self._native.optimum()[2]
        return [Solution(self.variables, tuple(map(wrap, own)), None, symbols) for own in points]

    @cached_property
    def has_all_points(self) -> bool:
        """Whether `points` lacks no optimal point."""
        return self._native.optimum()[3]

    @cached_property
    def notes(self) -> list[str]:
        """A sentence on each dropped start or option, and each name that may be a product."""
        return self._native.notes()

    def svg(self, view: Sequence[Scalar] | None = None) -> str:
        """A picture, in two variables. A view is (left, right, bottom, top)."""
        return self._native.svg(ranges(view))

    @cached_property
    def _text(self) -> str:
        return described(self._native, self._question)

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        if not self.points or not self.has_all_points or self._question.has_text():
            return f"<pre>{html.escape(self._text)}</pre>"
        rows = ([*point, self.value] for point in self.points)
        return table([*self.variables, self._question.aim], rows)


def _optimum(
    aim: Aim, objective: object, constraints: object, reader: Reader, timeout: float | None
) -> Optimum:
    items = reader.objective(objective) + reader.items(constraints)
    question = reader.question([*items, *reader.assumptions()], aim=aim)
    return Optimum(question, reader.own_symbols(), timeout)


def minimize(
    objective: object,
    constraints: object = (),
    variables: object = None,
    *,
    parameters: Mapping[Any, object] | None = None,
    timeout: float | None = None,
) -> Optimum:
    """The global minimum of an expression, among the points where it is real.

    `constraints` are as the equations of `solve`, and so are the other arguments.
    """
    reader = Reader(Wanted.SYSTEM, variables, parameters)
    return _optimum("minimum", objective, constraints, reader, timeout)


def maximize(
    objective: object,
    constraints: object = (),
    variables: object = None,
    *,
    parameters: Mapping[Any, object] | None = None,
    timeout: float | None = None,
) -> Optimum:
    """The global maximum. The arguments are as for `minimize`."""
    reader = Reader(Wanted.SYSTEM, variables, parameters)
    return _optimum("maximum", objective, constraints, reader, timeout)
