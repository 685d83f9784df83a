"""Where the value of a SymPy expression is real, as far as its form shows.

SymPy's roots are the principal complex ones, so `sqrt(x)*sqrt(x - 3)` is -2 at -1. The plain
reading has real roots alone, and is undefined there. It is much the simpler one, and is right
wherever a root that is not real makes the whole value not real.
"""

from collections.abc import Iterable, Mapping
from enum import Enum, auto
from functools import lru_cache
from typing import TypeAlias

import sympy
from sympy.matrices.expressions.matexpr import MatrixElement

Signs: TypeAlias = frozenset[int]
ANY_SIGN: Signs = frozenset((-1, 0, 1))
SIGN_FACTS = {
    f"{prefix}{fact}"
    for prefix in ("", "extended_")
    for fact in ("real", "positive", "negative", "nonnegative", "nonpositive", "nonzero")
} | {"zero", "finite", "complex", "imaginary"}


class Reality(Enum):
    """What a value is at the points where it is finite, and its plain reading undefined."""

    REAL = auto()
    """There are no such points."""
    ABOVE = auto()
    """Its imaginary part is positive."""
    BELOW = auto()
    OFF = auto()
    """It is not real."""
    MIXED = auto()
    """It may be anything."""

    def conjugate(self) -> "Reality":
        """That of the conjugate, the negative or the reciprocal."""
        return {Reality.ABOVE: Reality.BELOW, Reality.BELOW: Reality.ABOVE}.get(self, self)


def is_variable(tree: sympy.Basic) -> bool:
    """Whether it is a symbol, or an entry of a symbolic array."""
    return isinstance(tree, sympy.Symbol | sympy.Indexed | MatrixElement)


@lru_cache(maxsize=1024)
def allowed_signs(symbol: sympy.Basic) -> Signs:
    """The signs of the real values that the assumptions allow. They must say no more than that."""
    facts = symbol.assumptions0
    of_signs = {fact: truth for fact, truth in facts.items() if fact in SIGN_FACTS}
    signs = frozenset(
        sign
        for sign in ANY_SIGN
        if all(getattr(sympy.S(sign), f"is_{fact}") == truth for fact, truth in of_signs.items())
    )
    implied = {"algebraic": True, "transcendental": False}
    implied |= sympy.Symbol("x", **of_signs).assumptions0
    if not signs or any(implied.get(fact) != truth for fact, truth in facts.items()):
        raise ValueError(f"{symbol} is declared to be of a kind other than real")
    return signs


def exponent_of(tree: sympy.Basic) -> sympy.Rational | None:
    """The exponent, if the tree is a rational power."""
    if tree.is_Pow and (tree.exp.is_Rational or tree.exp.is_Float):
        return sympy.Rational(tree.exp)
    return None


def of_sum(terms: Iterable[Reality]) -> Reality:
    """Imaginary parts of one sign cannot cancel."""
    others = [term for term in terms if term is not Reality.REAL]
    if len(others) > 1 and (len(set(others)) > 1 or others[0] is Reality.OFF):
        return Reality.MIXED
    return others[0] if others else Reality.REAL


class Analysis:
    """For one call, in which some names have values of known signs."""

    def __init__(self, values: Mapping[str, Signs]) -> None:
        self._values = values

    def reality(self, tree: sympy.Basic) -> Reality:
        """Constants, and the least or greatest of real arguments, are real."""
        if tree.is_Add:
            return of_sum(map(self.reality, tree.args))
        if tree.is_Mul:
            return self._of_product(tree.args)
        if (exponent := exponent_of(tree)) is not None:
            return self._of_power(tree.base, exponent)
        if isinstance(tree, sympy.sign):
            return self.reality(tree.args[0])
        if isinstance(tree, sympy.Abs | sympy.re | sympy.im | sympy.conjugate):
            return Reality.REAL if self.reality(tree.args[0]) is Reality.REAL else Reality.MIXED
        if isinstance(tree, sympy.Piecewise):
            kinds = {self.reality(piece) for piece, _ in tree.args} - {Reality.REAL}
            if len(kinds) > 1:
                return Reality.MIXED if Reality.MIXED in kinds else Reality.OFF
            return next(iter(kinds), Reality.REAL)
        return Reality.REAL

    def is_nonnegative(self, tree: sympy.Basic) -> bool:
        """Whether it is plainly real and not negative."""
        return self.reality(tree) is Reality.REAL and -1 not in self.signs(tree)

    def signs(self, tree: sympy.Basic) -> Signs:
        """All that a real expression may take."""
        if is_variable(tree):
            return self._values.get(str(tree)) or allowed_signs(tree)
        if tree.is_number:
            excluded = (tree.is_nonnegative, tree.is_nonzero, tree.is_nonpositive)
            return frozenset(sign for sign, no in zip((-1, 0, 1), excluded, strict=True) if not no)
        if tree.is_Add or tree.is_Mul:
            signs, *others = map(self.signs, tree.args)
            for other in others:
                pairs = [(a, b) for a in signs for b in other]
                if tree.is_Add and any(a * b < 0 for a, b in pairs):
                    return ANY_SIGN
                signs = frozenset(a or b if tree.is_Add else a * b for a, b in pairs)
            return signs
        if (exponent := exponent_of(tree)) is not None:
            powers = {sign if exponent.p % 2 else abs(sign) for sign in self.signs(tree.base)}
            return frozenset(powers - {0} if exponent < 0 else powers)
        return frozenset((0, 1)) if isinstance(tree, sympy.Abs) else ANY_SIGN

    def _of_product(self, factors: tuple[sympy.Basic, ...]) -> Reality:
        kinds = list(map(self.reality, factors))
        others = [kind for kind in kinds if kind is not Reality.REAL]
        if len(others) != 1:
            return Reality.MIXED if others else Reality.REAL
        product: Reality = others[0]
        for factor, kind in zip(factors, kinds, strict=True):
            signs = self.signs(factor) if kind is Reality.REAL else {1}
            if 0 in signs or product is Reality.MIXED:
                return Reality.MIXED
            if -1 in signs:
                product = Reality.OFF if 1 in signs else product.conjugate()
        return product

    def _of_power(self, base: sympy.Basic, exponent: sympy.Rational) -> Reality:
        kind = self.reality(base)
        if kind is Reality.REAL:
            if exponent.q == 1 or -1 not in self.signs(base):
                return kind
            # A negative base gives the argument pi times the exponent.
            return Reality.BELOW if exponent.p // exponent.q % 2 else Reality.ABOVE
        if kind is Reality.MIXED or abs(exponent) > 1:
            return Reality.MIXED
        # A root shrinks the argument, and takes a negative base to the upper side.
        if exponent.q > 1 and kind is not Reality.ABOVE:
            return Reality.OFF
        return kind.conjugate() if exponent < 0 else kind
