"""The series of `numpy.polynomial` as exact terms."""

from typing import Any

import numpy as np
from numpy import polynomial as series

from ._rational import exact
from ._term import Term, add, multiply, polynomial, rational

TO_POWERS: dict[type, Any] = {
    series.Polynomial: np.asarray,
    series.Chebyshev: series.chebyshev.cheb2poly,
    series.Hermite: series.hermite.herm2poly,
    series.HermiteE: series.hermite_e.herme2poly,
    series.Laguerre: series.laguerre.lag2poly,
    series.Legendre: series.legendre.leg2poly,
}


def series_term(p: Any, name: str) -> Term:
    """Its basis is changed, and its domain mapped onto its window, in fractions."""
    convert = next((own for kind, own in TO_POWERS.items() if isinstance(p, kind)), None)
    if convert is None:
        raise TypeError(f"the basis of a {type(p).__name__} is not known")
    rising = convert(np.array([exact(c) for c in p.coef], dtype=object))
    (start, end), (low, high) = map(exact, p.domain), map(exact, p.window)
    if start == end:
        raise ValueError("the domain of the series is a single point")
    scale = (high - low) / (end - start)
    offset = low - scale * start
    variable = add(multiply(rational(scale), name), rational(offset))
    return polynomial([rational(c) for c in rising[::-1]], variable)
