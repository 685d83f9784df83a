"""Expressions and formulas as nested tuples, which the native half takes and pickles hold.

A term is an int, a name, or one of:

    ("+", *terms)   ("*", *factors)   ("^", base, exponent)   ("min", a, b)   ("max", a, b)
    ("sqrt", a), and so "abs", "sign", "cos" and the others    ("pi",), within an angle
    ("decimal", digits, power of ten)                          ("root", f, name, k)

A claim is a comparison such as ("<=", a, b), ("and", *claims), ("or", *claims) or ("not", claim).
They mean what they do in a text, so roots are the real ones.
"""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from ._rational import exact

Term: TypeAlias = int | str | tuple[Any, ...]
Claim: TypeAlias = tuple[Any, ...]


def add(*terms: Term) -> Term:
    """The sum, without its zeros."""
    kept = [term for term in terms if term != 0]
    return ("+", *kept) if len(kept) > 1 else next(iter(kept), 0)


def multiply(*factors: Term) -> Term:
    """The product. With a factor zero it is zero, even where another one is undefined."""
    if 0 in factors:
        return 0
    kept = [factor for factor in factors if factor != 1]
    return ("*", *kept) if len(kept) > 1 else next(iter(kept), 1)


def subtract(left: Term, right: Term) -> Term:
    """The difference."""
    return add(left, multiply(-1, right))


def power(base: Term, exponent: int | Fraction) -> Term:
    """A rational power."""
    if exponent in (0, 1):
        return base if exponent else 1
    if exponent.denominator == 2:
        return power(("sqrt", base), exponent.numerator)
    return ("^", base, quotient(exponent.numerator, exponent.denominator))


def quotient(above: Term, below: Term) -> Term:
    """One term over another."""
    return above if below == 1 else ("*", above, ("^", below, -1))


def zero_where_defined(term: Term) -> Term:
    """A zero that is undefined where `term` is."""
    return ("*", 0, term)


def rational(value: object) -> Term:
    """The exact value of an int, Fraction, Decimal or float."""
    if type(value) is int:
        return value
    if isinstance(value, Decimal) and value.is_finite():
        # Left to the native half, whose limits refuse 1e999999999 before it is expanded.
        is_negative, digits, scale = value.as_tuple()
        return multiply(-1 if is_negative else 1, ("decimal", int(Decimal((0, digits, 0))), scale))
    return quotient(*exact(value).as_integer_ratio())


def polynomial(falling: Sequence[Term], variable: Term) -> Term:
    """The polynomial whose highest power comes first."""
    return add(*(multiply(c, power(variable, len(falling) - k)) for k, c in enumerate(falling, 1)))


def radical(falling: Sequence[int], rank: int) -> Term | None:
    """The real root of an irreducible polynomial that has `rank` others below it.

    It is None unless the polynomial is a quadratic or has just two terms.
    """
    leading, *middle, constant = falling
    if len(middle) == 1:
        root = ("sqrt", middle[0] ** 2 - 4 * leading * constant)
        return quotient(add(-middle[0], multiply(1 if rank else -1, root)), 2 * leading)
    if any(middle):
        return None
    degree = len(middle) + 1
    is_negative = constant > 0 if degree % 2 else rank == 0
    size = power(quotient(abs(constant), leading), Fraction(1, degree))
    return multiply(-1 if is_negative else 1, size)


def algebraic(falling: Sequence[int], rank: int) -> Term:
    """The same root of any irreducible polynomial."""
    closed = radical(falling, rank)
    return ("root", polynomial(falling, "t"), "t", rank + 1) if closed is None else closed
