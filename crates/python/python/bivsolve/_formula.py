"""The formula of an answer, which is a text in the caller's own names, as a claim."""

import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from ._native import read_formula
from ._term import Claim

if TYPE_CHECKING:
    import sympy

# All that a formula holds but names. The unknown of a `root` is one of the names, or else `t0`.
SYNTAX = r"(?:and|or|not|true|false|sqrt|root|abs|sign|cos|pi|\d+)(?!\w)|[-+*/^(),<>=! ]"


def _pattern(names: Iterable[str]) -> str:
    """Matches the longest of the names."""
    words = [re.escape(name) + r"(?!\w)" for name in sorted(names, key=len, reverse=True)]
    return "|".join(words) or "(?!)"


def claim_of(formula: str, names: Sequence[str]) -> tuple[Claim, list[str]]:
    """The claim, and the plain word that stands in it for each name."""
    for name in names:
        if re.fullmatch(f"(?:{_pattern(set(names) - {name})}|{SYNTAX})*", name):
            raise ValueError(f"the name {name!r} cannot be told from the rest of a formula")
    words = {name: f"v{index}" for index, name in enumerate(names)}
    plain = re.sub(rf"(?<!\w)(?:{_pattern(names)})", lambda name: words[name[0]], formula)
    return read_formula(plain, list(words.values())), list(words.values())


def sympy_formula(formula: str, names: Sequence[str], own: dict[str, Any]) -> "sympy.Basic":
    """The formula in the caller's `own` symbols, and in plain ones for the other names."""
    from . import _to_sympy

    claim, words = claim_of(formula, names)
    return _to_sympy.formula(claim, dict(zip(words, _to_sympy.symbols_of(names, own), strict=True)))
