"""Equations of every kind, as the texts that the parser reads."""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from ._names import Names, natural_order
from ._number import Number
from ._rational import spelled

if TYPE_CHECKING:
    from ._sympy import Writer

NativeInput = tuple[list[str], list[str] | None, list[tuple[str, str]]]


def _is_from(value: object, package: str) -> bool:
    return any(kind.__module__.partition(".")[0] == package for kind in type(value).__mro__)


def _is_number(value: object) -> bool:
    return isinstance(value, numbers.Number | Decimal | Number) and not isinstance(value, bool)


def _is_list(value: object) -> bool:
    """Whether it has entries, in an order that we know the meaning of."""
    if isinstance(value, Mapping | bytes | bytearray):
        raise TypeError(f"a {type(value).__name__} is neither an equation nor a list of them")
    if hasattr(value, "window") and _is_from(value, "numpy"):
        raise TypeError("for a NumPy series p, pass p.convert(kind=Polynomial).coef[::-1]")
    if isinstance(value, Iterable):
        return not isinstance(value, str)
    return bool(getattr(value, "is_Matrix", False))


def _entries(value: Any) -> list[Any]:
    entries = list(value)
    if isinstance(value, Set) and any(map(_is_number, entries)):
        raise TypeError("coefficients need an order, which a set does not have")
    return entries


class Input:
    """The equations of one call."""

    def __init__(self, equations: object) -> None:
        self.names = Names()
        self.has_text = False
        self._writer: Writer | None = None
        self._is_symbolic = True
        self.texts = self.statements(equations)

    def statements(self, equations: Any) -> list[str]:
        """One equation or many. A list of numbers, or a numeric array, is one polynomial."""
        if isinstance(equations, str) or not (type(equations) is list or _is_list(equations)):
            return [self._statement(equations)]
        entries = _entries(equations)
        is_numeric = getattr(getattr(equations, "dtype", None), "kind", "O") in "iufc"
        if is_numeric or (
            entries and not isinstance(entries[0], str) and self._are_numbers(entries)
        ):
            return [self._statement(entries)]
        return [self._statement(entry) for entry in entries]

    def native(self, variables: Any, parameters: Mapping[Any, object] | None) -> NativeInput:
        """What the native half takes."""
        values = [
            (self._name(key), self._value(value)) for key, value in (parameters or {}).items()
        ]
        declared = None
        if isinstance(variables, str):
            declared = [self._name(name) for name in variables.replace(",", " ").split()]
        elif variables is not None:
            declared = list(map(self._name, variables if _is_list(variables) else [variables]))
        elif self._is_symbolic and self.names.spellings:
            names = map(self.names.spelling, sorted(self.names.spellings, key=natural_order))
            declared = [name for name in names if name not in dict(values)]
        return self.texts, declared, values

    def assumptions(self) -> list[str]:
        """The signs that SymPy's symbols were declared with."""
        return self._writer.assumptions() if self._writer else []

    @staticmethod
    def _are_numbers(entries: list[Any]) -> bool:
        return all(_is_number(entry) or getattr(entry, "is_number", False) for entry in entries)

    def _sympy(self) -> Writer:
        from ._sympy import Writer

        self._writer = self._writer or Writer(self.names)
        return self._writer

    def _name(self, name: object) -> str:
        if isinstance(name, str):
            return self.names.spellings.get(name, name)
        if not getattr(name, "is_Symbol", False):
            raise TypeError(f"a variable is a name or a SymPy symbol, not {name!r}")
        return self._sympy().term(name)

    def _value(self, value: object) -> str:
        if isinstance(value, str):
            return value
        if isinstance(value, Number):
            fraction = value.to_fraction()
            return self._value(value.to_sympy() if fraction is None else fraction)
        return self._sympy().term(value) if _is_from(value, "sympy") else spelled(value)

    def _statement(self, equation: Any) -> str:
        if isinstance(equation, str):
            self.has_text, self._is_symbolic = True, False
            return equation
        if isinstance(equation, bool):
            raise TypeError(f"{equation} is no equation; in SymPy, write Eq(a, b) for a == b")
        if _is_list(equation):
            self._is_symbolic = False
            return self._polynomial(_entries(equation))
        if _is_from(equation, "sympy"):
            return self._sympy().statement(equation)
        if not _is_number(equation):
            raise TypeError(f"a {type(equation).__name__} is no equation")
        return f"{self._value(equation)} = 0"

    def _polynomial(self, rows: list[Any]) -> str:
        """A list has the highest power first. In a table, entry [i][j] belongs to x^i y^j."""
        if not rows:
            raise ValueError("a polynomial needs a coefficient")
        if all(map(_is_list, rows)):
            powers = [(c, f"x^{i}*y^{j}") for i, row in enumerate(rows) for j, c in enumerate(row)]
        else:
            powers = [(c, f"x^{len(rows) - 1 - i}") for i, c in enumerate(rows)]
        if any(isinstance(c, str) or getattr(c, "free_symbols", None) for c, _ in powers):
            raise TypeError("a coefficient must be a number")
        return " + ".join(f"{self._value(c)}*{power}" for c, power in powers) + " = 0"
