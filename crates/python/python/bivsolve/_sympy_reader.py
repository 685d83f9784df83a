"""SymPy's formulas, matrices and symbols, as the claims and names of one call."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import sympy

from ._from_sympy import RELATIONS, Place, TermWriter, without_negation
from ._reality import ANY_SIGN, Analysis, Signs, allowed_signs, is_variable
from ._term import Claim, Term, add, multiply, power, zero_where_defined
from ._to_sympy import HasRealRoot, RealRoot

RELATIONS_TO_ZERO = {
    frozenset(signs): relation
    for signs, relation in [
        ([0], "="),
        ([-1, 1], "!="),
        ([-1], "<"),
        ([-1, 0], "<="),
        ([1], ">"),
        ([0, 1], ">="),
    ]
}


class SympyReader:
    """Reads objects, and notes each symbol in `symbols` under its name."""

    def __init__(self, symbols: dict[str, Any], values: Mapping[Any, object]) -> None:
        self._symbols = symbols
        self._names: dict[sympy.Basic, str] = {}
        self._values = {str(name): _signs_of(value) for name, value in values.items()}
        self._writer = TermWriter(Analysis(self._values), self.name)

    def name(self, symbol: sympy.Basic) -> str:
        """The name of a symbol, or of an entry such as `A[0]`."""
        if not is_variable(symbol):
            raise TypeError(f"a variable is a name or a SymPy symbol, not {symbol!r}")
        if symbol not in self._names:
            name = str(symbol)
            if not all(index.is_Integer for index in symbol.args[1:]):
                raise ValueError(f"the indices of {name} are not integers")
            if symbol.args and not symbol.args[0].is_symbol:
                raise ValueError(f"{name} is no entry of a symbol; write its matrix out")
            if self._symbols.get(name) is not None:
                raise ValueError(f"two different symbols are called {name}")
            allowed_signs(symbol)
            self._symbols[name], self._names[symbol] = symbol, name
        return self._names[symbol]

    def claims(self, tree: Any) -> list[Claim]:
        """What must all hold for a formula to be true, or an expression or a matrix to be zero."""
        if tree.is_Matrix:
            return [claim for entry in entries(tree) for claim in self.claims(entry)]
        tree = self._expression(tree)
        if isinstance(tree, sympy.Expr):
            return self._comparison("=", tree, sympy.S.Zero)
        return self._formula(tree)

    def constant(self, tree: sympy.Basic) -> Term:
        """A coefficient, or the value of a parameter."""
        term, conditions = self.objective(tree)
        if conditions:
            raise ValueError(f"{tree} may not be real")
        return term

    def objective(self, tree: sympy.Basic) -> tuple[Term, list[Claim]]:
        """A value, and the conditions under which it is real."""
        place = Place()
        term = self._writer.real(self._expression(tree), place)
        return term, [("=", zero, 0) for zero in place.zeros]

    def assumptions(self) -> list[Claim]:
        """The signs that the symbols were declared with, unless they have values."""
        return [(RELATIONS_TO_ZERO[signs], name, 0) for name, signs in self._restricted()]

    def domain(self) -> Term:
        """A zero that is defined just where the assumptions hold."""
        return add(*(zero_where_defined(_defined_for(*own)) for own in self._restricted()))

    def _restricted(self) -> list[tuple[str, Signs]]:
        pairs = ((name, allowed_signs(symbol)) for symbol, name in self._names.items())
        return [
            (name, signs) for name, signs in pairs if signs != ANY_SIGN and name not in self._values
        ]

    def _expression(self, tree: sympy.Basic) -> sympy.Basic:
        if not isinstance(tree, sympy.Poly):
            return tree
        if tree.domain.characteristic():
            raise ValueError(f"{tree} is over a finite field")
        for generator in tree.gens:
            self.objective(generator)
        return tree.as_expr()

    def _formula(self, tree: sympy.Basic) -> list[Claim]:
        if isinstance(tree, HasRealRoot):
            return self._comparison("=", RealRoot(*tree.args), RealRoot(*tree.args))
        tree = without_negation(tree)
        if isinstance(tree, sympy.And):
            return [claim for part in tree.args for claim in self._formula(part)]
        if isinstance(tree, sympy.Or):
            return [("or", *(("and", *self._formula(part)) for part in tree.args))]
        if not isinstance(tree, sympy.Rel):
            return [("=", 0, int(tree is sympy.false))]
        relation = RELATIONS[tree.rel_op]
        if not tree.lhs.is_Matrix and not tree.rhs.is_Matrix:
            return self._comparison(relation, *tree.args)
        if getattr(tree.lhs, "shape", None) != getattr(tree.rhs, "shape", None):
            raise ValueError(f"the sides of {tree} have different shapes")
        pairs = zip(entries(tree.lhs), entries(tree.rhs), strict=True)
        each = [self._comparison(relation, *pair) for pair in pairs]
        if relation == "!=":
            return [("or", *(("and", *claims) for claims in each))]
        return [claim for claims in each for claim in claims]

    def _comparison(self, relation: str, left: sympy.Basic, right: sympy.Basic) -> list[Claim]:
        place = Place()
        sides = self._writer.comparison(relation, left, right, place=place)
        claims: list[Claim] = [(relation, sides.left, sides.right)]
        if sides.imaginary != 0:
            claims.append((relation, sides.imaginary, 0))
        if len(claims) > 1 and relation == "!=":
            claims = [("!=", add(*map(_size, claims)), 0)]
        return claims + [("=", zero, 0) for zero in place.zeros]

    def curves(self, tree: Any) -> list[Claim]:
        """As `claims`, with all the conditions of one equation in one."""
        if tree.is_Matrix or isinstance(tree, sympy.And):
            parts = entries(tree) if tree.is_Matrix else tree.args
            return [claim for part in parts for claim in self.curves(part)]
        if isinstance(tree, sympy.Eq) and tree.lhs.is_Matrix:
            return self.curves(tree.lhs - tree.rhs)
        claims = self.claims(tree)
        if len(claims) == 1 or any(claim[0] != "=" for claim in claims):
            return claims
        return [("=", add(*map(_size, claims)), 0)]


def entries(matrix: Any) -> list[Any]:
    """Those of an explicit or a symbolic matrix, row by row."""
    return list(matrix if isinstance(matrix, sympy.MatrixBase) else matrix.as_explicit())


def _size(comparison: Claim) -> Term:
    return ("abs", add(comparison[1], multiply(-1, comparison[2])))


def _defined_for(name: str, signs: Signs) -> Term:
    if signs == {-1, 1}:
        return power(name, -1)
    side = multiply(-1, name, name) if signs == {0} else multiply(sum(signs), name)
    return power(side, Fraction(1 if 0 in signs else -1, 2))


def _signs_of(value: Any) -> Signs:
    """The sign of a parameter's value, or any where that takes work to tell."""
    if isinstance(value, sympy.Basic):
        return Analysis({}).signs(value) if value.is_number else ANY_SIGN
    try:
        return frozenset([int(value > 0) - int(value < 0)])
    except (TypeError, ArithmeticError):
        return ANY_SIGN
