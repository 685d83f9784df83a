"""The values of parameters that give one number of solutions."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ._formula import sympy_formula
from ._stored import VERSION, checked

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True)
class Case:
    """Where the `formula` in the parameters holds, there are `count` distinct real solutions."""

    count: int | None
    """None for infinitely many."""
    formula: str
    _names: tuple[str, ...] = field(default=(), compare=False, repr=False)
    _symbols: dict[str, Any] = field(default_factory=dict, compare=False, repr=False)

    def to_sympy(self) -> sympy.Basic:
        """The formula in the caller's own symbols."""
        return sympy_formula(self.formula, self._names, self._symbols)

    def __getstate__(self) -> dict[str, Any]:
        return {"version": VERSION} | {name.lstrip("_"): own for name, own in vars(self).items()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        names = self.__dataclass_fields__
        vars(self).update({name: checked(state)[name.lstrip("_")] for name in names})
