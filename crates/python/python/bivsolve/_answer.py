"""The answer to a system or a formula."""

from __future__ import annotations

import html
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, overload

from ._case import Case
from ._formula import claim_of, sympy_formula
from ._input import Question, number_term
from ._native import Real, Solved
from ._number import Number, wrap
from ._rational import Scalar, ranges
from ._solution import Component, End, Solution, solutions_table, table
from ._stored import Result

if TYPE_CHECKING:
    import sympy
    from numpy.typing import DTypeLike, NDArray


class InfiniteAnswerError(ValueError):
    """An answer that is no finite list was used as one."""


def _end(end: tuple[Real, bool] | None) -> End | None:
    return None if end is None else End(wrap(end[0]), end[1])


def described(solved: Solved, question: Question) -> str:
    """An answer as the command prints it, with all that was noted on a text."""
    has_text = question.has_text()
    text = solved.text().rstrip().replace("\n--real ", "\nreal=True ")
    lines = [text, *solved.notes(), *(solved.hints() if has_text else [])]
    reading = solved.reading()
    if has_text and reading is not None and reading != list(question.items):
        lines.append(f"\nThe input was read as: {', '.join(reading)}")
    return "\n".join(lines)


class Answer(Result[Question, Solved], Sequence[Solution]):
    """The real solutions, sorted by the first variable and then the next.

    Unless it `is_finite`, using it as a sequence raises InfiniteAnswerError; see `components`
    and `formula`.
    """

    _FACTS = (
        "variables",
        "read_as",
        "notes",
        "components",
        "formula",
        "dimension",
        "sample",
        "truth",
        "witness",
        "free",
        "cases",
        "_solutions",
        "_text",
    )

    def _solve(self, timeout: float | None) -> Solved:
        return Solved.of(self._question, timeout)

    @cached_property
    def variables(self) -> tuple[str, ...]:
        """The names of the coordinates."""
        return tuple(self._native.variables())

    @cached_property
    def read_as(self) -> list[str] | None:
        """The equations as they were read, if text was dropped or interpreted."""
        return self._native.reading() if self._question.has_text() else None

    @cached_property
    def notes(self) -> list[str]:
        """A sentence on each dropped start or option, and each name that may be a product."""
        return self._native.notes()

    @property
    def is_finite(self) -> bool:
        """Whether the real solutions are proved to be finitely many."""
        return self._solutions is not None

    @cached_property
    def components(self) -> list[Component] | None:
        """The connected parts of the real set. Beyond two variables, None unless it is finite."""
        parts = self._native.components()
        if parts is None:
            return None if self._solutions is None else [self._point(s) for s in self._solutions]
        return [
            Component(
                size, bounded, tuple(map(wrap, sample)), ends and (_end(ends[0]), _end(ends[1]))
            )
            for size, bounded, sample, ends in parts
        ]

    @cached_property
    def formula(self) -> str | None:
        """The real set as a text without quantifiers, in the variables and the `free` parameters.

        Equations alone may lack it, unless `solve` was given `real`.
        """
        return self._native.formula()

    @cached_property
    def dimension(self) -> int | None:
        """That of the real set, and -1 if it is empty. It is None if it is not known."""
        if self.components is not None:
            return max((part.dimension for part in self.components), default=-1)
        largest = self._native.largest()
        return None if largest is None else largest[0]

    @cached_property
    def sample(self) -> Solution | None:
        """A point of the real set, if one is known."""
        if self.components:
            return self._solution(max(self.components, key=lambda part: part.dimension).sample)
        largest = self._native.largest()
        return self._solution(tuple(map(wrap, largest[1]))) if largest and largest[1] else None

    @cached_property
    def truth(self) -> bool | None:
        """Whether a formula with no free variable is true."""
        return self._native.truth()

    @cached_property
    def witness(self) -> dict[str, Number]:
        """For a true `exists` or a false `forall` in front, values that show it."""
        return {name: wrap(value) for name, value in self._native.witness()}

    @cached_property
    def free(self) -> tuple[str, ...]:
        """The names of the parameters that have no value."""
        return tuple(self._native.parameters())

    @cached_property
    def cases(self) -> list[Case] | None:
        """With `free` parameters, all their values by the rising number of solutions."""
        cases = self._native.cases()
        if cases is None:
            return None
        return [Case(count, formula, self.free, self._symbols) for count, formula in cases]

    def to_sympy(self) -> sympy.Basic:
        """The real set as a SymPy formula in the caller's own symbols."""
        import sympy

        from ._to_sympy import point_formula, symbols_of

        symbols = symbols_of(self.variables, self._symbols)
        if self._solutions is not None:
            return sympy.Or(*(point_formula(symbols, own.coordinates) for own in self))
        if self._is_on_a_line():
            return self.to_sympy_set().as_relational(symbols[0])
        return sympy_formula(self._known_formula(), self.variables + self.free, self._symbols)

    def to_sympy_set(self) -> sympy.Set:
        """Intervals and points in one variable, and else a FiniteSet or ConditionSet of tuples."""
        import sympy

        from ._to_sympy import line_set, symbols_of

        if self._is_on_a_line():
            return line_set(self.components or [])
        if self._solutions is not None:
            return sympy.FiniteSet(*(sympy.Tuple(*own.coordinates) for own in self))
        symbols = symbols_of(self.variables, self._symbols)
        if len(symbols) == 1:
            return sympy.ConditionSet(symbols[0], self.to_sympy(), sympy.Reals)
        return sympy.ConditionSet(
            sympy.Tuple(*symbols), self.to_sympy(), sympy.Reals ** len(symbols)
        )

    def component_of(self, *point: Number | Scalar) -> int | None:
        """The index among `components` of the one that holds a point, or None."""
        coordinates = self._coordinates(point)
        if self._solutions is None and self.components is not None:
            return self._native.component_of([number._real for number in coordinates])
        return next((i for i, s in enumerate(self) if s.coordinates == coordinates), None)

    def svg(self, view: Sequence[Scalar] | None = None) -> str:
        """A picture, in two variables. A view is (left, right, bottom, top)."""
        return self._native.svg(ranges(view))

    def _coordinates(self, point: Sequence[Number | Scalar]) -> tuple[Number, ...]:
        names = self.variables + self.free
        if len(point) != len(names):
            raise ValueError(f"a point needs a value for each of {', '.join(names)}")
        return tuple(map(Number, point))

    def _is_on_a_line(self) -> bool:
        parts = self.components
        return len(self.variables) == 1 and parts is not None and all(own.ends for own in parts)

    def _known_formula(self) -> str:
        if self.formula is None:
            raise InfiniteAnswerError("this set's formula takes more work; solve with real=True")
        return self.formula

    def _solution(self, point: tuple[Number, ...], multiplicity: int | None = None) -> Solution:
        return Solution(self.variables, point, multiplicity, tuple(self._symbols.items()))

    @staticmethod
    def _point(solution: Solution) -> Component:
        ends = (End(solution[0], True), End(solution[0], True)) if len(solution) == 1 else None
        return Component(0, True, solution.coordinates, ends)

    @cached_property
    def _solutions(self) -> list[Solution] | None:
        points = self._native.solutions()
        if points is None:
            # Infinitely many complex solutions may hold finitely many real ones.
            parts = self._native.components()
            if parts is None or any(dimension for dimension, *_ in parts):
                return None
            points = [(sample, None) for _, _, sample, _ in parts]
        return [self._solution(tuple(map(wrap, point)), count) for point, count in points]

    @cached_property
    def _text(self) -> str:
        return described(self._native, self._question)

    def _listed(self) -> list[Solution]:
        if self.free:
            raise InfiniteAnswerError(
                f"this answer depends on {', '.join(self.free)}; see its cases"
            )
        if self._solutions is None:
            headline = str(self).partition("\n")[0]
            raise InfiniteAnswerError(f"this answer is no list. {headline}")
        return self._solutions

    @overload
    def __getitem__(self, index: int) -> Solution: ...
    @overload
    def __getitem__(self, index: slice) -> list[Solution]: ...
    def __getitem__(self, index: int | slice) -> Solution | list[Solution]:
        return self._listed()[index]

    def __iter__(self) -> Iterator[Solution]:
        return iter(self._listed())

    def __len__(self) -> int:
        return len(self._listed())

    def __contains__(self, point: Any) -> bool:
        if self.components is not None:
            return self.component_of(*point) is not None
        claim, words = claim_of(self._known_formula(), self.variables + self.free)
        values = zip(words, self._coordinates(tuple(point)), strict=True)
        equations = (("=", word, number_term(value)) for word, value in values)
        return bool(Answer(Question((claim, *equations), tuple(words), aim="set"), {}, None))

    def __bool__(self) -> bool:
        """Whether there is a real solution."""
        return bool(self._listed()) if self.dimension is None else self.dimension >= 0

    def __eq__(self, other: object) -> bool:
        """Whether they have the same variables, and the same solutions, intervals or formula."""
        return self._content() == other._content() if isinstance(other, Answer) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.variables)

    def _content(self) -> tuple[object, ...]:
        if self._solutions is not None:
            return self.variables, self._solutions
        if self._is_on_a_line():
            return self.variables, [part.ends for part in self.components or []]
        return self.variables, self.free, self.formula or self._question

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        """A row of floats for each solution; with `dtype=object`, of Numbers."""
        import numpy as np

        array = np.empty((len(self), len(self.variables)), dtype=object)
        for row, solution in enumerate(self):
            array[row, :] = solution.coordinates
        return array.astype(dtype or np.float64)

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        if self._solutions and self.variables and self.read_as is None and not self.notes:
            return solutions_table(self._solutions)
        if self.cases is not None and self.read_as is None and not self.notes:
            counts = ("infinitely many" if own.count is None else own.count for own in self.cases)
            rows = zip(counts, (own.formula for own in self.cases), strict=True)
            solved = f"<pre>{html.escape(self.formula or '')}</pre>"
            return table(["real solutions", "where"], rows) + solved
        is_drawn = len(self.variables) == 2 and not self.is_finite and self.components
        return f"<pre>{html.escape(self._text)}</pre>{self.svg() if is_drawn else ''}"
