"""The cost of a small call, and the paper's systems beside SymPy: `python benchmark.py [LIMIT]`."""

import json
import multiprocessing
import sys
import time
import timeit
from pathlib import Path

import sympy

import bivsolve

PAPER = Path(__file__).parents[2] / "fixtures/paper"
CONICS = ["3x^2 + 2x y + 5y^2 - x = 17", "x^2 - 4x y - y^2 + 3y = -2"]
SOLVERS = ("solve", "nonlinsolve")
DEFAULT_LIMIT = 10.0
CALLS = 2000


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
    seconds = min(timeit.repeat(lambda: list(bivsolve.solve(CONICS)), number=CALLS, repeat=5))
    print(f"Two conics as text: {1e6 * seconds / CALLS:.0f} microseconds a call.\n")
    print(f"| system | bivsolve | {' | '.join(SOLVERS)} |\n|---|--:|--:|--:|")
    for path in sorted(PAPER.glob("*.txt")):
        print(f"| {' | '.join(row(path, limit))} |", flush=True)


if __name__ == "__main__":
    main()
