"""The functions that solve equations and decide formulas."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ._answer import Answer
from ._input import Reader, Wanted
from ._native import Solved, roots_of_list
from ._number import Number, wrap


def solve(
    equations: object,
    variables: object = None,
    *,
    where: object = None,
    parameters: Mapping[Any, object] | None = None,
    free: object = None,
    real: bool = False,
    timeout: float | None = None,
) -> Answer:
    """Every real solution of equations, inequalities and formulas.

    `equations` is one or a list of: text; a SymPy expression, relation, formula, matrix or Poly; a
    NumPy series; a list of coefficients with the highest power of x first; a table whose entry
    [i][j] belongs to x^i y^j. `variables` orders the coordinates, and `where` sifts the solutions.
    `parameters` gives names constant values, and those in `free` range over all values: see
    `Answer.cases`. With `real`, infinitely many solutions get their `formula` however long that
    takes. Bad input raises ValueError, and `timeout` seconds without an answer raise TimeoutError.
    """
    reader = Reader(Wanted.SYSTEM, variables, parameters, free)
    items = reader.items(equations)
    conditions = [] if where is None else reader.items(where)
    conditions += reader.assumptions()
    question = reader.question(items, conditions, "set" if real else "solutions")
    return Answer(question, reader.own_symbols(), timeout)


def real_roots(polynomial: object, *, timeout: float | None = None) -> list[Number]:
    """The real roots in rising order, each as often as its multiplicity.

    `polynomial` is text, a SymPy object, a NumPy series, or coefficients with the highest power
    first.
    """
    entries: Any = polynomial
    if type(entries).__name__ == "ndarray":
        entries = entries.tolist()
    if type(entries) in (list, tuple) and (roots := roots_of_list(entries, timeout)) is not None:
        return list(map(wrap, roots))
    reader = Reader(Wanted.POLYNOMIAL)
    items = reader.items(polynomial)
    answer = Answer(reader.question(items, reader.assumptions()), {}, timeout)
    if len(answer.variables) != 1:
        raise ValueError(f"expected one variable, not {', '.join(answer.variables)}")
    return [root[0] for root in answer for _ in range(root.multiplicity or 1)]


def holds(
    formula: object,
    *,
    parameters: Mapping[Any, object] | None = None,
    timeout: float | None = None,
) -> bool:
    """Whether a sentence is true.

    A text binds each of its variables with `forall` or `exists`. A SymPy formula must hold for all
    real values that the assumptions of its symbols allow. `solve` gives a witness, too.
    """
    reader = Reader(Wanted.SYSTEM, parameters=parameters)
    items = reader.items(formula)
    if not items or any(isinstance(item, str) for item in items):
        question = reader.question(items, aim="set")
    else:
        implication = ("or", ("not", ("and", *reader.assumptions())), ("and", *items))
        question = reader.question([implication], aim="always")
    truth = Solved.decide(question, timeout)
    if truth is None:
        raise ValueError("a variable is free; bind it with `forall` or `exists`, or call solve")
    return truth
