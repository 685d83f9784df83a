"""Real algebraic numbers, with the manners of Python's own."""

from __future__ import annotations

import math
import numbers
import operator
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias, overload

from ._format import formatted
from ._native import Real
from ._rational import Scalar, exact

if TYPE_CHECKING:
    import sympy

Exact: TypeAlias = "Number | int | Fraction"


class Number:
    """An exact real algebraic number.

    Comparison is exact, and so is arithmetic with other Numbers, ints and Fractions. Arithmetic
    with a float gives a float, as a Fraction's does.
    """

    __slots__ = ("_real",)
    _real: Real

    def __init__(self, value: Number | Scalar = 0) -> None:
        """The exact value of an int, Fraction, Decimal or float."""
        if isinstance(value, Number):
            self._real = value._real
        else:
            self._real = Real.of(*exact(value).as_integer_ratio())

    def to_decimal(self, digits: int = 16) -> Decimal:
        """The nearest decimal with so many significant digits."""
        return Decimal(self._real.decimal(max(digits, 0)))

    def to_fraction(self) -> Fraction | None:
        """The value if it is rational, and otherwise None."""
        ratio = self._real.ratio()
        return None if ratio is None else Fraction(*ratio)

    def minimal_polynomial(self) -> list[int]:
        """The coefficients of the minimal polynomial, with the highest power first."""
        return self._real.minimal_polynomial()

    def to_sympy(self) -> sympy.Expr:
        """The number as a SymPy rational, radical or CRootOf."""
        from ._to_sympy import algebraic_number

        return algebraic_number(self.minimal_polynomial(), self._real.rank())

    def _sympy_(self) -> sympy.Expr:
        return self.to_sympy()

    def __str__(self) -> str:
        return self._real.text()

    def __repr__(self) -> str:
        return f"<Number {self}>"

    def __format__(self, specification: str) -> str:
        return formatted(self, specification)

    def __getstate__(self) -> str:
        return self._real.stored()

    def __setstate__(self, stored: str) -> None:
        self._real = Real.restore(stored)

    def __hash__(self) -> int:
        fraction = self.to_fraction()
        return hash(self._real.nearest_float() if fraction is None else fraction)

    def __bool__(self) -> bool:
        return self != 0

    def __float__(self) -> float:
        nearest = self._real.nearest_float()
        if math.isinf(nearest):
            raise OverflowError("the number is too large for a float")
        return nearest

    def __floor__(self) -> int:
        return self._real.floor()

    def __ceil__(self) -> int:
        return -math.floor(-self)

    def __trunc__(self) -> int:
        return math.ceil(self) if self < 0 else math.floor(self)

    def __int__(self) -> int:
        return math.trunc(self)

    @overload
    def __round__(self, ndigits: None = None) -> int: ...
    @overload
    def __round__(self, ndigits: int) -> Number: ...
    def __round__(self, ndigits: int | None = None) -> int | Number:
        if ndigits is not None:
            scale = Fraction(10) ** ndigits
            return Number(round(self * scale) / scale)
        below = math.floor(self)
        middle = below + Fraction(1, 2)
        return below + below % 2 if self == middle else below + (self > middle)

    def _compare(self, other: object, holds: Callable[[float, float], bool]) -> Any:
        if isinstance(other, Number):
            return holds(self._real.compare(other._real), 0)
        if not (isinstance(other, numbers.Rational) or hasattr(other, "as_integer_ratio")):
            return NotImplemented
        try:
            ratio = exact(other).as_integer_ratio()
        except ValueError:
            # An infinity or a NaN compares with every finite number alike.
            return holds(0.0, float(str(other)))
        return holds(self._real.compare_ratio(*ratio), 0)

    def __eq__(self, other: object) -> bool:
        return self._compare(other, operator.eq)  # type: ignore[no-any-return]

    def __lt__(self, other: Number | Scalar) -> bool:
        return self._compare(other, operator.lt)  # type: ignore[no-any-return]

    def __le__(self, other: Number | Scalar) -> bool:
        return self._compare(other, operator.le)  # type: ignore[no-any-return]

    def __gt__(self, other: Number | Scalar) -> bool:
        return self._compare(other, operator.gt)  # type: ignore[no-any-return]

    def __ge__(self, other: Number | Scalar) -> bool:
        return self._compare(other, operator.ge)  # type: ignore[no-any-return]

    def __pos__(self) -> Number:
        return self

    def __neg__(self) -> Number:
        return wrap(self._real.negative())

    def __abs__(self) -> Number:
        return -self if self < 0 else self

    def __add__(self, other: Exact) -> Number:
        return _combine(self, other, Real.plus, operator.add)

    def __radd__(self, other: Exact) -> Number:
        return _combine(other, self, Real.plus, operator.add)

    def __sub__(self, other: Exact) -> Number:
        return _combine(self, other, Real.minus, operator.sub)

    def __rsub__(self, other: Exact) -> Number:
        return _combine(other, self, Real.minus, operator.sub)

    def __mul__(self, other: Exact) -> Number:
        return _combine(self, other, Real.times, operator.mul)

    def __rmul__(self, other: Exact) -> Number:
        return _combine(other, self, Real.times, operator.mul)

    def __truediv__(self, other: Exact) -> Number:
        return _combine(self, other, Real.over, operator.truediv)

    def __rtruediv__(self, other: Exact) -> Number:
        return _combine(other, self, Real.over, operator.truediv)

    def __floordiv__(self, other: Exact) -> int:
        return math.floor(self / other)

    def __rfloordiv__(self, other: Exact) -> int:
        return math.floor(other / self)

    def __mod__(self, other: Exact) -> Number:
        return self - other * (self // other)

    def __rmod__(self, other: Exact) -> Number:
        return other - self * (other // self)

    def __divmod__(self, other: Exact) -> tuple[int, Number]:
        return self // other, self % other

    def __pow__(self, exponent: Exact) -> Number:
        """A rational power. A root is the principal real one."""
        return _combine(self, exponent, _power, operator.pow)

    def __rpow__(self, base: Exact) -> Number:
        return _combine(base, self, _power, operator.pow)


def wrap(real: Real) -> Number:
    """The Number around a native one."""
    number = Number.__new__(Number)
    number._real = real
    return number


def _power(base: Real, exponent: Real) -> Real:
    ratio = exponent.ratio()
    if ratio is None:
        raise ValueError("an exponent must be rational")
    return base.power(*ratio)


def _combine(
    left: Exact,
    right: Exact,
    exactly: Callable[[Real, Real], Real],
    in_floats: Callable[[float, float], float],
) -> Number:
    """An operator's result. The annotations state the exact case alone."""
    result: Any = NotImplemented
    if all(isinstance(side, Number | numbers.Rational) for side in (left, right)):
        result = wrap(exactly(Number(left)._real, Number(right)._real))
    elif isinstance(left, float) or isinstance(right, float):
        result = in_floats(float(left), float(right))
    return result  # type: ignore[no-any-return]
