"""The exact values of Python's, NumPy's and SymPy's numbers."""

import numbers
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

Scalar: TypeAlias = int | float | Fraction | Decimal
Ranges: TypeAlias = tuple[Fraction, Fraction, Fraction, Fraction]


def exact(value: object) -> Fraction:
    """The value of a finite real number. That of a float is not rounded to decimals."""
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    ratio = getattr(value, "as_integer_ratio", None)
    if ratio is None:
        raise TypeError(f"expected an int, Fraction, Decimal or float, not {type(value).__name__}")
    try:
        return Fraction(*ratio())
    except OverflowError:
        raise ValueError(f"{value} is not finite") from None


def digits(integer: int) -> str:
    """As `str`, which refuses more than 4,300 digits."""
    return str(Decimal(integer))


def ranges(view: Sequence[Scalar] | None) -> Ranges | None:
    """The left, right, bottom and top of a picture."""
    if view is None:
        return None
    if len(view) != 4:
        raise ValueError("a view has four numbers: left, right, bottom and top")
    left, right, bottom, top = map(exact, view)
    return left, right, bottom, top
