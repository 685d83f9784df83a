"""The parts of an answer."""

from __future__ import annotations

import html
from collections import UserString
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, cast

from ._number import Number

if TYPE_CHECKING:
    import sympy


class SymbolName(UserString):
    """A key that equals a name, and that SymPy takes for its symbol.

    It cannot be a `str`, for which `subs` makes a new symbol without assumptions.
    """

    def __init__(self, symbol: object) -> None:
        super().__init__(str(symbol))
        self._symbol = symbol

    def _sympy_(self) -> object:
        return self._symbol


@dataclass(frozen=True)
class Solution:
    """A real solution: `s["x"]`, `s[0]`, `x, y = s`, `dict(s)` or `expression.subs(dict(s))`."""

    variables: tuple[str, ...]
    coordinates: tuple[Number, ...]
    multiplicity: int | None
    """Known in one variable, and for two equations in two."""
    _symbols: tuple[tuple[str, Any], ...] = field(default=(), compare=False, repr=False)

    def keys(self) -> tuple[str, ...]:
        """The names of the variables."""
        own = {name: cast(str, SymbolName(symbol)) for name, symbol in self._symbols}
        return tuple(own.get(name, name) for name in self.variables)

    def values(self) -> tuple[Number, ...]:
        """The coordinates."""
        return self.coordinates

    def items(self) -> list[tuple[str, Number]]:
        """Each name with its coordinate."""
        return list(zip(self.keys(), self.coordinates, strict=True))

    def to_sympy(self) -> dict[sympy.Basic, sympy.Expr]:
        """Each symbol with its value, as `sympy.solve(..., dict=True)` has them."""
        from ._to_sympy import symbols_of

        symbols = symbols_of(self.variables, dict(self._symbols))
        return {symbol: value.to_sympy() for symbol, value in zip(symbols, self, strict=True)}

    def __getitem__(self, key: object) -> Number:
        """A coordinate, by its place, its name or its SymPy symbol."""
        if hasattr(key, "__index__"):
            place: int = key.__index__()
            return self.coordinates[place]
        return dict(zip(self.variables, self.coordinates, strict=True))[str(key)]

    def __iter__(self) -> Iterator[Number]:
        return iter(self.coordinates)

    def __len__(self) -> int:
        return len(self.coordinates)

    def __repr__(self) -> str:
        values = ", ".join(f"{name} = {self[name]}" for name in self.variables)
        repeats = f", multiplicity {self.multiplicity}" if (self.multiplicity or 1) > 1 else ""
        return f"<Solution {values}{repeats}>"


@dataclass(frozen=True)
class End:
    """An end of an interval, and whether it belongs to it."""

    value: Number
    is_closed: bool


@dataclass(frozen=True)
class Component:
    """A connected part of a real set."""

    dimension: int
    is_bounded: bool
    sample: tuple[Number, ...]
    ends: tuple[End | None, End | None] | None
    """In one variable, the lower and the upper end; one at infinity is None."""


def table(head: Iterable[object], rows: Iterable[Iterable[object]]) -> str:
    """An HTML table, in which the text of each cell stays text."""

    def row(tag: str, cells: Iterable[object]) -> str:
        return f"<tr>{''.join(f'<{tag}>{html.escape(str(cell))}</{tag}>' for cell in cells)}</tr>"

    return f"<table>{row('th', head)}{''.join(row('td', cells) for cells in rows)}</table>"


def solutions_table(solutions: Sequence[Solution]) -> str:
    """The table of one solution or more."""
    rows = ([*solution, solution.multiplicity or ""] for solution in solutions)
    return table([*solutions[0].variables, "multiplicity"], rows)
