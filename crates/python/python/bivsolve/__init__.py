"""Every real solution of a polynomial system: exact, with multiplicities, and fast.

>>> import bivsolve
>>> answer = bivsolve.solve(["x^2 + y^2 = 4", "x*y = 1"])
>>> len(answer), answer[3]["x"] * answer[3]["y"] == 1
(4, True)

Equations are text, SymPy objects or coefficients. A float means its exact value.
"""

from ._answer import Answer, InfiniteAnswerError
from ._arrangement import Arrangement, Edge, Face, Vertex, arrange
from ._arrays import real_roots_many, solve_many
from ._bezier import Intersection, Intersections, Overlap, intersect
from ._case import Case
from ._native import VERSION
from ._number import Number
from ._optimum import Optimum, maximize, minimize
from ._solution import Component, End, Solution
from ._solve import holds, real_roots, solve
from ._topology import SpecialPoint, Topology, topology

__version__ = VERSION
__all__ = [
    "Answer",
    "Arrangement",
    "Case",
    "Component",
    "Edge",
    "End",
    "Face",
    "InfiniteAnswerError",
    "Intersection",
    "Intersections",
    "Number",
    "Optimum",
    "Overlap",
    "Solution",
    "SpecialPoint",
    "Topology",
    "Vertex",
    "arrange",
    "holds",
    "intersect",
    "maximize",
    "minimize",
    "real_roots",
    "real_roots_many",
    "solve",
    "solve_many",
    "topology",
]

# Pickles and tracebacks name the package, so its private modules are free to move.
for _name in __all__:
    globals()[_name].__module__ = __name__
