"""Prints how many real roots FLINT finds to 64 bits, and the seconds that it takes.

Standard input has the coefficients, from the constant one. With an argument, it prints the version.
"""

import ctypes
import sys
import time
from pathlib import Path

import flint

BITS = ctypes.c_long(64)
# python-flint has no wrapper for real roots, so they come from the library that its wheel holds.
LIBRARY = ctypes.CDLL(str(next(Path(flint.__file__).parents[1].glob("*flint*/**/libflint*"))))
REAL_ROOTS = LIBRARY.arb_fmpz_poly_real_roots


def count_roots(factor: flint.fmpz_poly) -> int:
    """For a square-free polynomial."""
    terms = factor.coeffs()
    native = ctypes.create_string_buffer(64)
    LIBRARY.fmpz_poly_init(native)
    LIBRARY.fmpz_poly_set_str(native, (f"{len(terms)}  " + " ".join(map(str, terms))).encode())
    LIBRARY._arb_vec_init.restype = ctypes.c_void_p
    roots = ctypes.c_void_p(LIBRARY._arb_vec_init(ctypes.c_long(len(terms))))
    return int(REAL_ROOTS(roots, native, 0, BITS))


if sys.argv[1:]:
    print(flint.__FLINT_VERSION__)
else:
    polynomial = flint.fmpz_poly([flint.fmpz(word) for word in sys.stdin.read().split()])
    start = time.perf_counter()
    count = sum(count_roots(factor) for factor, _ in polynomial.factor_squarefree()[1])
    print(count, time.perf_counter() - start)
