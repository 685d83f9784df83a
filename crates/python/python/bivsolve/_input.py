"""The arguments of a call, as the question that the native half takes."""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from enum import Enum, auto
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

from ._number import Number
from ._term import Claim, Term, add, algebraic, multiply, polynomial, power, rational

if TYPE_CHECKING:
    from ._sympy_reader import SympyReader

Item: TypeAlias = str | Claim
"""A text, a claim, or ("objective", term)."""
Aim: TypeAlias = Literal["solutions", "set", "always", "minimum", "maximum"]

TWO_READINGS_OF_ROWS = (
    "these rows could be one table, whose entry [i][j] belongs to x^i y^j, or a polynomial in x "
    "each; pass [table] or numpy.array(table) for the first, and numpy.array of each row for the "
    "second"
)
TWO_READINGS_OF_CONSTANTS = (
    "these SymPy numbers could be constant equations or the coefficients of one polynomial; pass "
    "sympy.Matrix(them) for the first, and sympy.Poly(them, x) for the second"
)


class Question(NamedTuple):
    """All that a call asks, in plain values."""

    items: tuple[Item, ...]
    symbols: tuple[str, ...]
    """The names in the claims."""
    variables: tuple[str, ...] | None = None
    free: tuple[str, ...] = ()
    values: tuple[tuple[str, Term], ...] = ()
    """A value that is a string is a text."""
    conditions: tuple[Item, ...] = ()
    aim: Aim = "solutions"

    def has_text(self) -> bool:
        """Whether a part of it was written as text."""
        return any(isinstance(item, str) for item in self.items + self.conditions)


class Wanted(Enum):
    """What a function takes, which settles how a list of numbers is read."""

    SYSTEM = auto()
    POLYNOMIAL = auto()
    CURVE = auto()
    CURVES = auto()


def number_term(number: Number) -> Term:
    """A quotient, a radical or a numbered root."""
    fraction = number.to_fraction()
    if fraction is None:
        return algebraic(number.minimal_polynomial(), number._real.rank())
    return rational(fraction)


def _is_from(value: object, package: str) -> bool:
    return any(str(kind.__module__).partition(".")[0] == package for kind in type(value).__mro__)


def _is_number(value: object) -> bool:
    if isinstance(value, numbers.Number | Decimal | Number):
        return not isinstance(value, bool)
    return getattr(value, "is_number", False) is True


def _is_series(value: object) -> bool:
    return hasattr(value, "window") and _is_from(value, "numpy")


def _is_matrix(value: object) -> bool:
    return bool(getattr(value, "is_Matrix", False))


def _is_list(value: object) -> bool:
    """Whether it has entries, in an order that we know the meaning of."""
    if isinstance(value, Mapping | bytes | bytearray):
        raise TypeError(f"a {type(value).__name__} is neither an equation nor a list of them")
    if isinstance(value, str) or not isinstance(value, Iterable):
        return False
    return not (_is_series(value) or _is_matrix(value))


def _entries(value: Any) -> list[Any]:
    entries = list(value.tolist() if hasattr(value, "ndim") and value.ndim else value)
    if isinstance(value, Set) and any(map(_is_number, entries)):
        raise TypeError("coefficients need an order, which a set does not have")
    return entries


def _is_row(value: object) -> bool:
    """Whether it is a list of numbers. An iterator is left unread."""
    if not (hasattr(value, "__len__") and _is_list(value)):
        return False
    return all(map(_is_number, _entries(value)))


def _is_symbolic_array(value: object) -> bool:
    """Whether it is a NumPy array, of any shape, with a symbol in it."""
    entries = getattr(value, "flat", ()) if _is_from(value, "numpy") else ()
    return any(getattr(entry, "free_symbols", None) for entry in entries)


def _is_table(value: Any) -> bool:
    """Whether it is an explicit SymPy matrix of numbers, and no vector."""
    is_explicit = _is_matrix(value) and hasattr(value, "tolist")
    return is_explicit and min(value.shape) > 1 and all(map(_is_number, value))


class Reader:
    """Reads the arguments of one call, and keeps its symbols."""

    def __init__(
        self,
        wanted: Wanted = Wanted.SYSTEM,
        variables: object = None,
        parameters: Mapping[Any, object] | None = None,
        free: object = None,
    ) -> None:
        self._wanted, self._parameters = wanted, parameters or {}
        self._symbols: dict[str, Any] = {}
        self._sympy_reader: SympyReader | None = None
        self._variables = None if variables is None else self._names(variables)
        self._free = () if free is None else self._names(free)
        self._values = tuple(
            (self._name(name), self._value(value)) for name, value in self._parameters.items()
        )

    def question(
        self, items: Iterable[Item], conditions: Iterable[Item] = (), aim: Aim = "solutions"
    ) -> Question:
        """It comes last, when all symbols have been met."""
        symbols, sifts = tuple(self._symbols), tuple(conditions)
        return Question(
            tuple(items), symbols, self._variables, self._free, self._values, sifts, aim
        )

    def own_symbols(self) -> dict[str, Any]:
        """The symbols that their names alone do not give back."""
        if self._sympy_reader is None:
            return {}
        from sympy import Symbol

        return {name: own for name, own in self._symbols.items() if own not in (None, Symbol(name))}

    def assumptions(self) -> list[Claim]:
        """The signs that the symbols so far were declared with."""
        return self._sympy_reader.assumptions() if self._sympy_reader else []

    def curves(self, equations: object) -> Question:
        """Each curve ends where the assumptions do."""
        items = self.items(equations)
        domain = self._sympy_reader.domain() if self._sympy_reader else 0
        if domain == 0:
            return self.question(items)
        if any(isinstance(item, str) for item in items):
            raise ValueError("the assumptions of a symbol cannot cut a curve that is given as text")
        return self.question(
            ("=", add(own[1], domain), own[2]) if own[0] == "=" else own for own in items
        )

    def objective(self, objective: Any) -> list[Item]:
        """The objective, and the conditions under which it is real."""
        if isinstance(objective, str):
            return [objective]
        if _is_from(objective, "sympy") and not _is_matrix(objective):
            term, conditions = self._sympy().objective(objective)
            return [("objective", term), *conditions]
        return [("objective", self._polynomial(objective))]

    def items(self, equations: Any) -> list[Item]:
        """One equation or many. A list of numbers, or a numeric array, is one polynomial."""
        if isinstance(equations, str):
            return [equations]
        if type(equations) is list and all(type(entry) is str for entry in equations):
            return list(equations)
        if not _is_list(equations):
            return self._item(equations)
        entries = list(equations.flat) if _is_symbolic_array(equations) else _entries(equations)
        if entries and all(map(_is_number, entries)):
            return self._item(entries)
        if entries and all(map(_is_row, entries)) and self._is_one_table(equations, entries):
            return self._item(entries)
        return [item for entry in entries for item in self._item(entry)]

    def _is_one_table(self, equations: object, rows: list[Any]) -> bool:
        is_array = hasattr(equations, "ndim")
        if len(rows) == 1 and not is_array:
            return False
        if self._wanted is Wanted.POLYNOMIAL:
            raise ValueError("expected one row of coefficients; real_roots_many takes several")
        if is_array or self._wanted is Wanted.CURVE:
            return True
        if all(isinstance(row, list | tuple) for row in rows):
            raise ValueError(TWO_READINGS_OF_ROWS)
        return False

    def _item(self, equation: Any) -> list[Item]:
        if isinstance(equation, str):
            return [equation]
        if isinstance(equation, bool):
            raise TypeError(f"{equation} is no equation; in SymPy, write Eq(a, b) for a == b")
        if _is_list(equation):
            equation = _entries(equation)
            if self._are_equations(equation):
                return [item for entry in equation for item in self._item(entry)]
        elif _is_from(equation, "sympy") and not _is_table(equation):
            if (
                self._wanted is Wanted.POLYNOMIAL
                and _is_matrix(equation)
                and not equation.free_symbols
            ):
                return self._item(list(equation))
            reader, is_curve = self._sympy(), self._wanted in (Wanted.CURVE, Wanted.CURVES)
            return [*(reader.curves(equation) if is_curve else reader.claims(equation))]
        return [("=", self._polynomial(equation), 0)]

    def _are_equations(self, entries: list[Any]) -> bool:
        """A gradient may be a list of SymPy numbers, and so are the coefficients of a Poly."""
        if self._wanted is Wanted.POLYNOMIAL or not entries:
            return False
        if not all(_is_number(entry) and _is_from(entry, "sympy") for entry in entries):
            return False
        if len(entries) > 1 and len(self._variables or ()) < 2:
            raise ValueError(TWO_READINGS_OF_CONSTANTS)
        return self._variables is not None

    def _polynomial(self, value: Any) -> Term:
        """A list has the highest power first. In a table, entry [i][j] belongs to x^i y^j."""
        if _is_series(value):
            from ._series import series_term

            return series_term(value, self._plain(getattr(value, "symbol", "x")))
        if _is_number(value):
            return self._number(value)
        if not (_is_list(value) or _is_table(value)):
            raise TypeError(f"a {type(value).__name__} is no equation")
        rows = value.tolist() if _is_matrix(value) else _entries(value)
        if not rows:
            raise ValueError("a polynomial needs a coefficient")
        if not all(map(_is_list, rows)):
            return polynomial(list(map(self._coefficient, rows)), self._plain("x"))
        x, y = self._plain("x"), self._plain("y")
        entries = ((c, i, j) for i, row in enumerate(rows) for j, c in enumerate(_entries(row)))
        return add(
            *(multiply(self._coefficient(c), power(x, i), power(y, j)) for c, i, j in entries)
        )

    def _coefficient(self, value: object) -> Term:
        if isinstance(value, str) or getattr(value, "free_symbols", None):
            raise TypeError("a coefficient must be a number")
        return self._number(value)

    def _number(self, value: object) -> Term:
        if isinstance(value, Number):
            return number_term(value)
        return self._sympy().constant(value) if _is_from(value, "sympy") else rational(value)

    def _value(self, value: object) -> Term:
        return value if isinstance(value, str) else ("+", self._number(value))

    def _plain(self, name: str) -> str:
        self._symbols.setdefault(name, None)
        return name

    def _names(self, names: Any) -> tuple[str, ...]:
        if isinstance(names, str):
            return tuple(names.replace(",", " ").split())
        if _is_matrix(names):
            from ._sympy_reader import entries

            return tuple(map(self._name, entries(names)))
        if not _is_list(names):
            return (self._name(names),)
        listed = sorted(names, key=str) if isinstance(names, Set) else names
        return tuple(
            own
            for name in listed
            for own in (self._names(name) if _is_matrix(name) else [self._name(name)])
        )

    def _name(self, name: object) -> str:
        if isinstance(name, str):
            return name
        if hasattr(name, "_sympy_"):
            return self._sympy().name(name._sympy_())
        if not _is_from(name, "sympy"):
            raise TypeError(f"a variable is a name or a SymPy symbol, not {name!r}")
        return self._sympy().name(name)

    def _sympy(self) -> SympyReader:
        if self._sympy_reader is None:
            from ._sympy_reader import SympyReader

            self._sympy_reader = SympyReader(self._symbols, self._parameters)
        return self._sympy_reader
