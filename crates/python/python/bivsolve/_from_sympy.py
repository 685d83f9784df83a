"""SymPy's expressions as terms with the same values.

Where the plain reading could differ (see `_reality`), a value is split into its real and its
imaginary part. A piece of a `Piecewise` is multiplied by an indicator of its region.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import reduce
from math import comb
from typing import TypeAlias

import sympy

from ._reality import Analysis, Reality, exponent_of, is_variable, of_sum
from ._term import (
    Term,
    add,
    algebraic,
    multiply,
    polynomial,
    power,
    quotient,
    subtract,
    zero_where_defined,
)
from ._to_sympy import RealRoot

Parts: TypeAlias = tuple[Term, Term]
"""The real and the imaginary part."""

ANGLES = (sympy.sin, sympy.cos, sympy.tan, sympy.cot, sympy.sec, sympy.csc)
CONSTANTS = {sympy.pi: ("pi",), sympy.GoldenRatio: algebraic([1, -1, -1], 1)}
RELATIONS = {"==": "=", "!=": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
INFINITIES = {sympy.oo: 1, -sympy.oo: -1}
# Such a power is expanded here, before the limits of the native half apply.
MAX_COMPLEX_POWER = 1000


@dataclass(frozen=True)
class Place:
    """The surroundings of an expression."""

    is_split: bool = False
    mask: Term = 1
    """1 where the value is used, and 0 elsewhere. The term must be defined there all the same."""
    zeros: list[Term] = field(default_factory=list)
    """Collects the imaginary parts of the values that must be real."""

    def radicand(self, term: Term) -> Term:
        """The term where it is used, and 0 elsewhere."""
        return term if self.mask == 1 else ("*", self.mask, term)

    def divisor(self, term: Term) -> Term:
        """The term where it is used, and 1 elsewhere."""
        return term if self.mask == 1 else add(self.radicand(term), subtract(1, self.mask))


@dataclass(frozen=True)
class Comparison:
    """The real parts of two sides, and for = and != the difference of their imaginary parts."""

    relation: str
    left: Term
    right: Term
    imaginary: Term = 0


class TermWriter:
    """Writes the expressions of one call. `name` notes a symbol, and gives its name."""

    def __init__(self, analysis: Analysis, name: Callable[[sympy.Basic], str]) -> None:
        self._analysis, self._name = analysis, name

    def real(self, tree: sympy.Basic, place: Place) -> Term:
        """A value that counts only where it is real."""
        is_split = self._analysis.reality(tree) is Reality.MIXED
        real, imaginary = self._parts(tree, replace(place, is_split=is_split))
        if imaginary != 0:
            place.zeros.append(place.radicand(imaginary))
        return real

    def comparison(self, relation: str, *sides: sympy.Basic, place: Place) -> Comparison:
        """Sides that are not real are still equal or not, and have no order."""
        if any(side in INFINITIES for side in sides):
            left, right = (
                INFINITIES.get(side) or zero_where_defined(self.real(side, place)) for side in sides
            )
            return Comparison(relation, left, right)
        if relation not in ("=", "!="):
            return Comparison(relation, self.real(sides[0], place), self.real(sides[1], place))
        first, second = map(self._analysis.reality, sides)
        kind = of_sum([first, second.conjugate()])
        # Where an equation is false, it may as well be undefined.
        is_split = kind is Reality.MIXED or (kind is not Reality.REAL and relation == "!=")
        (a, b), (c, d) = (self._parts(side, replace(place, is_split=is_split)) for side in sides)
        return Comparison(relation, a, c, subtract(b, d))

    def _parts(self, tree: sympy.Basic, place: Place) -> Parts:
        if tree.is_Rational or tree.is_Float:
            value = sympy.Rational(tree)
            return quotient(int(value.p), int(value.q)), 0
        if is_variable(tree):
            return self._name(tree), 0
        if tree.is_Add or tree.is_Mul:
            parts = [self._parts(part, place) for part in tree.args]
            if tree.is_Mul:
                return _product(parts)
            # SymPy holds a constant term first, and a label shows it last.
            return _sum(parts[1:] + parts[:1] if tree.args[0].is_Number else parts)
        if (exponent := exponent_of(tree)) is not None:
            return self._power(tree.base, Fraction(int(exponent.p), int(exponent.q)), place)
        if isinstance(tree, sympy.Piecewise):
            return self._piecewise(tree, place)
        if isinstance(tree, sympy.Abs | sympy.sign | sympy.re | sympy.im | sympy.conjugate):
            return _function(tree, self._parts(tree.args[0], place))
        return self._real_function(tree, place), 0

    def _real_function(self, tree: sympy.Basic, place: Place) -> Term:
        if isinstance(tree, sympy.Min | sympy.Max):
            head = "min" if isinstance(tree, sympy.Min) else "max"
            return reduce(lambda a, b: (head, a, b), (self.real(own, place) for own in tree.args))
        if isinstance(tree, ANGLES):
            return (tree.func.__name__, self.real(tree.args[0], place))
        if isinstance(tree, sympy.CRootOf) and tree.is_real:
            # Its polynomial is irreducible, and the real roots are counted first.
            return algebraic([int(c) for c in tree.poly.all_coeffs()], int(tree.index))
        if isinstance(tree, sympy.AlgebraicNumber):
            return self.real(tree.as_expr(), place)
        if isinstance(tree, RealRoot) and place.mask == 1:
            rank, *coefficients = tree.args
            unknown = "t"
            while unknown in map(str, tree.free_symbols):
                unknown += "'"
            f = polynomial([self.real(c, place) for c in coefficients], unknown)
            return ("root", f, unknown, int(rank))
        if tree in CONSTANTS:
            return CONSTANTS[tree]
        raise ValueError(f"{tree} is not made of real numbers, symbols, quotients and roots")

    def _power(self, base: sympy.Basic, exponent: Fraction, place: Place) -> Parts:
        real, imaginary = self._parts(base, place)
        is_root = exponent.denominator > 1
        may_be_negative = is_root and not self._analysis.is_nonnegative(base)
        if imaginary == 0 and not (may_be_negative and place.is_split):
            if may_be_negative and exponent.denominator % 2:
                # An odd root of a negative number is not real here. A square root has that domain.
                real, exponent = ("sqrt", place.radicand(real)), 2 * exponent
            if exponent < 0:
                return power(place.divisor(real), exponent), 0
            return power(place.radicand(real) if is_root else real, exponent), 0
        if imaginary == 0:
            value = self._power_of_real(real, abs(exponent))
        elif exponent.denominator <= 2:
            value = _square_root((real, imaginary)) if is_root else (real, imaginary)
            value = _whole_power(value, abs(exponent.numerator))
        else:
            raise ValueError(
                f"SymPy's root of {base} is complex at some real points; declare the signs of "
                "its symbols, or write it as text, where roots are real"
            )
        if exponent > 0:
            return value
        divisor = power(place.divisor(_norm(value)), -1)
        return multiply(value[0], divisor), multiply(-1, value[1], divisor)

    def _power_of_real(self, base: Term, exponent: Fraction) -> Parts:
        """For a positive exponent. A negative base gives the argument pi times the exponent."""
        above, below = (power(("max", own, 0), exponent) for own in (base, multiply(-1, base)))
        angle = sympy.pi * exponent
        cosine, sine = (self.real(own(angle), Place()) for own in (sympy.cos, sympy.sin))
        return add(above, multiply(cosine, below)), multiply(sine, below)

    def _piecewise(self, tree: sympy.Piecewise, place: Place) -> Parts:
        pieces: list[Parts] = []
        rest: Term = 1
        for piece, condition in tree.args:
            holds = self._indicator(condition, replace(place, mask=multiply(place.mask, rest)))
            chosen, rest = multiply(rest, holds), multiply(rest, _opposite(holds))
            real, imaginary = self._parts(piece, replace(place, mask=multiply(place.mask, chosen)))
            pieces.append((("*", chosen, real), multiply(chosen, imaginary)))
        if rest != 0:
            # Where no condition holds, there is no value.
            pieces.append((zero_where_defined(power(place.divisor(_opposite(rest)), -1)), 0))
        return _sum(pieces)

    def _indicator(self, condition: sympy.Basic, place: Place) -> Term:
        """1 where the condition holds, and 0 where it does not."""
        condition = without_negation(condition)
        if condition in (sympy.true, sympy.false):
            return int(bool(condition))
        if isinstance(condition, sympy.Rel):
            relation = RELATIONS[condition.rel_op]
            if relation == "=":
                return _opposite(self._indicator(condition.negated, place))
            return _truth(self.comparison(relation, *condition.args, place=place))
        partial = (own for own in condition.atoms(sympy.Pow) if not own.is_number)
        if not all(own.exp.is_Integer and own.exp > 0 for own in partial):
            # One part could decide where another is undefined, and a product cannot say so.
            raise ValueError(f"{condition} joins roots or quotients; give each a piece of its own")
        parts = [self._indicator(part, place) for part in condition.args]
        if isinstance(condition, sympy.And):
            return multiply(*parts)
        return _opposite(multiply(*map(_opposite, parts)))


def without_negation(formula: sympy.Basic) -> sympy.Basic:
    """The same formula as a relation, a truth value, an And or an Or."""
    if isinstance(formula, sympy.Contains) and hasattr(formula.args[1], "as_relational"):
        formula = formula.args[1].as_relational(formula.args[0])
    elif isinstance(formula, sympy.Not | sympy.Implies | sympy.Equivalent | sympy.Xor | sympy.ITE):
        formula = formula.to_nnf(simplify=False)
    is_joined = isinstance(formula, sympy.Rel | sympy.And | sympy.Or)
    if not (is_joined or formula is sympy.true or formula is sympy.false):
        raise ValueError(f"{formula} is not made of comparisons")
    return formula


def _opposite(indicator: Term) -> Term:
    return 1 - indicator if isinstance(indicator, int) else subtract(1, indicator)


def _truth(comparison: Comparison) -> Term:
    sign = ("sign", subtract(comparison.left, comparison.right))
    if comparison.relation == "!=":
        other = 0 if comparison.imaginary == 0 else power(("sign", comparison.imaginary), 2)
        return power(sign, 2) if other == 0 else ("max", power(sign, 2), other)
    is_above = comparison.relation in (">", "<=")
    strict = quotient(add(power(sign, 2), multiply(1 if is_above else -1, sign)), 2)
    return _opposite(strict) if "=" in comparison.relation else strict


def _sum(parts: list[Parts]) -> Parts:
    return add(*(real for real, _ in parts)), add(*(imaginary for _, imaginary in parts))


def _product(parts: list[Parts]) -> Parts:
    # A real part is never dropped, since it carries the domain.
    product: Parts = ("*", *(real for real, imaginary in parts if imaginary == 0)), 0
    for c, d in (own for own in parts if own[1] != 0):
        real, imaginary = product
        product = (
            subtract(("*", real, c), multiply(imaginary, d)),
            add(multiply(real, d), multiply(imaginary, c)),
        )
    return product


def _whole_power(value: Parts, exponent: int) -> Parts:
    if exponent > MAX_COMPLEX_POWER:
        raise ValueError(f"a power of a complex value is above the limit of {MAX_COMPLEX_POWER}")

    def term(k: int) -> Term:
        coefficient = (-1) ** (k // 2) * comb(exponent, k)
        return multiply(coefficient, power(value[0], exponent - k), power(value[1], k))

    return add(*map(term, range(0, exponent + 1, 2))), add(*map(term, range(1, exponent + 1, 2)))


def _norm(value: Parts) -> Term:
    return add(power(value[0], 2), power(value[1], 2))


def _square_root(value: Parts) -> Parts:
    size, sign = ("sqrt", _norm(value)), ("sign", value[1])
    # On the negative axis, the root lies above.
    side = subtract(add(1, sign), power(sign, 2))
    real, imaginary = (("sqrt", quotient(own(size, value[0]), 2)) for own in (add, subtract))
    return real, multiply(side, imaginary)


def _function(tree: sympy.Basic, argument: Parts) -> Parts:
    real, imaginary = argument
    if isinstance(tree, sympy.Abs):
        return ("abs", real) if imaginary == 0 else ("sqrt", _norm(argument)), 0
    if isinstance(tree, sympy.re):
        return real, 0
    if isinstance(tree, sympy.im):
        return add(imaginary, zero_where_defined(real)), 0
    if isinstance(tree, sympy.conjugate):
        return real, multiply(-1, imaginary)
    if imaginary == 0:
        return ("sign", real), 0
    # The argument over its size, or zero over one.
    size = ("sqrt", _norm(argument))
    divisor = power(add(size, subtract(1, ("sign", size))), -1)
    return multiply(real, divisor), multiply(imaginary, divisor)
