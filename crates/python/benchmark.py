"""Small calls beside NumPy, and the paper's systems beside SymPy: `python benchmark.py [LIMIT]`."""

import json
import multiprocessing
import sys
import time
import timeit
from collections.abc import Callable
from pathlib import Path

import numpy as np
import sympy

import bivsolve

PAPER = Path(__file__).parents[2] / "fixtures/paper"
CONICS = ["3x^2 + 2x y + 5y^2 - x = 17", "x^2 - 4x y - y^2 + 3y = -2"]
SOLVERS = ("solve", "nonlinsolve")
DEFAULT_LIMIT = 10.0
CALLS = 2000
ROWS = 100_000
PAIRS = 5000


def microseconds(work: Callable[[], object], count: int) -> float:
    """The least processor time of five runs, for each of the `count` things that one does."""
    return 1e6 * min(timeit.repeat(work, timer=time.process_time, number=1, repeat=5)) / count


def one_by_one(degree: int) -> list[float]:
    """Our exact roots, the same as floats, and NumPy's, of polynomials with normal coefficients."""
    rows = list(np.random.default_rng(degree).normal(size=(CALLS, degree + 1)))
    return [
        microseconds(lambda: [bivsolve.real_roots(row) for row in rows], CALLS),
        microseconds(lambda: [list(map(float, bivsolve.real_roots(row))) for row in rows], CALLS),
        microseconds(lambda: [np.roots(row) for row in rows], CALLS),
    ]


def in_one_call(degree: int) -> float:
    """On one thread. Some of the rows are checked against the exact roots."""
    rows = np.random.default_rng(degree).normal(size=(ROWS, degree + 1))
    for row, roots in zip(rows[:CALLS], bivsolve.real_roots_many(rows[:CALLS]), strict=True):
        if list(roots[~np.isnan(roots)]) != list(map(float, bivsolve.real_roots(row))):
            sys.exit(f"{row}: wrong roots")
    return microseconds(lambda: bivsolve.real_roots_many(rows, threads=1), ROWS)


def small_calls() -> None:
    """Prints microseconds."""
    print("| degree | `real_roots` | and `float` of each | `numpy.roots` | `real_roots_many` |")
    print("|--:|--:|--:|--:|--:|")
    for degree in (3, 20):
        times = (f"{own:.2f}" for own in (*one_by_one(degree), in_one_call(degree)))
        print(f"| {degree} | {' | '.join(times)} |")
    text = microseconds(lambda: [list(bivsolve.solve(CONICS)) for _ in range(CALLS)], CALLS)
    f, g = np.random.default_rng(1).normal(size=(2, PAIRS, 3, 3)) * np.tri(3)[::-1]
    many = microseconds(lambda: bivsolve.solve_many(f, g, threads=1), PAIRS)
    print(f"\nTwo conics take {text:.0f} microseconds as text, and {many:.0f} in `solve_many`.\n")


def by_sympy(solver: str, texts: list[str]) -> str:
    """The milliseconds that SymPy takes, and how many of its solutions are real to 20 digits."""
    equations, unknowns = [sympy.sympify(text) for text in texts], sympy.symbols("x y")
    start = time.perf_counter()
    found = getattr(sympy, solver)(equations, unknowns)
    elapsed = time.perf_counter() - start
    points = [tuple(found.values())] if isinstance(found, dict) else list(found)
    real = sum(all(abs(complex(sympy.N(c, 30)).imag) < 1e-20 for c in point) for point in points)
    return f"{1000 * elapsed:.0f} ({real})"


def within(limit: float, solver: str, texts: list[str]) -> str:
    """The same, in a process that is stopped at the limit."""
    with multiprocessing.Pool(1) as pool:
        try:
            return pool.apply_async(by_sympy, (solver, texts)).get(limit)
        except multiprocessing.TimeoutError:
            return f"> {1000 * limit:.0f}"
        except Exception:
            return "fails"


def row(path: Path, limit: float) -> list[str]:
    """One system. Our count must be the fixture's."""
    texts = path.read_text().strip().splitlines()
    count = len(bivsolve.solve(texts))
    if count != len(json.loads(path.with_suffix(".json").read_text())["solutions"]):
        sys.exit(f"{path.stem}: wrong count")
    ours = min(timeit.repeat(lambda: list(bivsolve.solve(texts)), number=1, repeat=5))
    theirs = [within(limit, solver, texts) for solver in SOLVERS]
    return [path.stem, f"{1000 * ours:.2f} ({count})", *theirs]


def main() -> None:
    """Prints Markdown."""
    limit = float(sys.argv[1]) if sys.argv[1:] else DEFAULT_LIMIT
    small_calls()
    print(f"| system | bivsolve | {' | '.join(SOLVERS)} |\n|---|--:|--:|--:|")
    for path in sorted(PAPER.glob("*.txt")):
        print(f"| {' | '.join(row(path, limit))} |", flush=True)


if __name__ == "__main__":
    main()
