"""Numbers, formulas and sets as SymPy's objects. Nothing is evaluated from a string."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import sympy
from sympy.logic.boolalg import BooleanFunction

from ._term import Claim, Term, radical

if TYPE_CHECKING:
    from ._number import Number
    from ._solution import Component

FUNCTIONS = {"+": sympy.Add, "*": sympy.Mul, "min": sympy.Min, "max": sympy.Max, "abs": sympy.Abs}
OPPOSITES = {"=": "!=", "<": ">=", ">": "<=", "and": "or"}
OPPOSITES |= {second: first for first, second in OPPOSITES.items()}


class RealRoot(sympy.Function):  # type: ignore[misc]
    """`RealRoot(k, a, b, ...)` is the k-th least distinct real root, from 1, or else NaN.

    The coefficients start with the highest power. It is evaluated once they are numbers.
    """

    @classmethod
    def eval(cls, rank: sympy.Integer, *coefficients: sympy.Expr) -> sympy.Expr | None:
        roots = _distinct_roots(coefficients)
        if roots is None:
            return None
        return roots[rank - 1].to_sympy() if rank <= len(roots) else sympy.nan


class HasRealRoot(BooleanFunction):  # type: ignore[misc]
    """Whether the `RealRoot` with these arguments exists."""

    @classmethod
    def eval(cls, rank: sympy.Integer, *coefficients: sympy.Expr) -> sympy.Basic | None:
        roots = _distinct_roots(coefficients)
        return None if roots is None else sympy.S(bool(rank <= len(roots)))


def _distinct_roots(coefficients: Sequence[sympy.Expr]) -> list[Number] | None:
    from ._solve import real_roots

    if not all(c.is_number for c in coefficients):
        return None
    if all(c.is_zero for c in coefficients) or any(
        c.is_real is False or c is sympy.nan for c in coefficients
    ):
        return []
    return sorted(set(real_roots(coefficients)))


def algebraic_number(falling: list[int], rank: int) -> sympy.Expr:
    """The real root of an irreducible polynomial that has `rank` others below it."""
    closed = radical(falling, rank)
    if closed is None:
        return sympy.CRootOf(sympy.Poly(falling, sympy.Symbol("x")), rank)
    return _expression(closed, {}, [])


def symbols_of(names: Sequence[str], own: Mapping[str, Any]) -> list[sympy.Basic]:
    """The caller's `own` symbols, and plain ones for the other names."""
    return [own[name] if name in own else sympy.Symbol(name) for name in names]


def formula(claim: Claim, symbols: Mapping[str, Any], is_negated: bool = False) -> sympy.Basic:
    """Each comparison comes with the conditions under which its sides are defined and real."""
    head, *parts = claim
    if head == "not":
        return formula(parts[0], symbols, not is_negated)
    head = OPPOSITES[head] if is_negated else head
    if head in ("and", "or"):
        join = sympy.And if head == "and" else sympy.Or
        return join(*(formula(part, symbols, is_negated) for part in parts))
    domain: list[sympy.Basic] = []
    left, right = (_expression(part, symbols, domain) for part in parts)
    if sympy.And(*domain) is sympy.false:
        return sympy.false
    return sympy.And(*domain, sympy.Rel(left, right, "==" if head == "=" else head))


def _expression(term: Term, symbols: Mapping[str, Any], domain: list[sympy.Basic]) -> sympy.Expr:
    if not isinstance(term, tuple):
        return symbols[term] if isinstance(term, str) else sympy.Integer(term)
    head, *parts = term
    if head == "root":
        unknown = sympy.Dummy()
        f = _expression(parts[0], {**symbols, parts[1]: unknown}, domain)
        arguments = (parts[2], *sympy.Poly(f, unknown).all_coeffs())
        domain.append(HasRealRoot(*arguments))
        return RealRoot(*arguments)
    values = [_expression(part, symbols, domain) for part in parts]
    if head in ("^", "sqrt"):
        return _power(values[0], values[1] if head == "^" else sympy.S.Half, domain)
    if head == "decimal":
        return values[0] * 10 ** values[1]
    return sympy.pi if head == "pi" else (FUNCTIONS.get(head) or getattr(sympy, head))(*values)


def _power(base: sympy.Expr, exponent: sympy.Rational, domain: list[sympy.Basic]) -> sympy.Expr:
    if exponent < 0:
        domain.append(sympy.Ne(base, 0))
    if exponent.q % 2 == 0:
        domain.append(base >= 0)
    elif exponent.q > 1 and not base.is_nonnegative:
        return sympy.sign(base) ** (exponent.p % 2) * abs(base) ** exponent
    return base**exponent


def point_formula(symbols: Sequence[sympy.Basic], point: Sequence[Number]) -> sympy.Basic:
    """That each symbol has its value."""
    pairs = zip(symbols, point, strict=True)
    return sympy.And(*(sympy.Eq(symbol, value.to_sympy()) for symbol, value in pairs))


def line_set(components: Sequence[Component]) -> sympy.Set:
    """The union of the intervals and points of a set in one variable."""

    def interval(component: Component) -> sympy.Set:
        assert component.ends is not None
        lower, upper = component.ends
        return sympy.Interval(
            lower.value.to_sympy() if lower else -sympy.oo,
            upper.value.to_sympy() if upper else sympy.oo,
            not (lower and lower.is_closed),
            not (upper and upper.is_closed),
        )

    return sympy.Union(*map(interval, components))
