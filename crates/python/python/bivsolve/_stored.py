"""Results that pickle."""

from __future__ import annotations

from functools import cached_property
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from ._input import Question

Asked = TypeVar("Asked", bound=NamedTuple)
Native = TypeVar("Native")

VERSION = 1


def checked(state: dict[str, Any]) -> dict[str, Any]:
    """The state of a pickle, unless a later release wrote it."""
    if state["version"] != VERSION:
        raise ValueError(
            f"the pickle has version {state['version']}, and this release reads {VERSION}"
        )
    return state


class Result(Generic[Asked, Native]):
    """The answer to a question. Each of its `_FACTS` is a cached property.

    A pickle holds the question and the facts, so they are read without solving again. What needs
    the native cells, as a picture does, solves once more when it is first asked for.
    """

    _ASKED: ClassVar[Any] = Question
    _FACTS: ClassVar[tuple[str, ...]]

    def __init__(self, question: Asked, symbols: dict[str, Any], timeout: float | None) -> None:
        self._question, self._symbols = question, symbols
        self._native = self._solve(timeout)

    def _solve(self, timeout: float | None) -> Native:
        raise NotImplementedError

    @cached_property
    def _native(self) -> Native:
        native = self._solve(None)
        # Another release may number the cells in another way.
        for fact in self._FACTS:
            self.__dict__.pop(fact, None)
        return native

    def __getstate__(self) -> dict[str, Any]:
        return {
            "version": VERSION,
            "question": self._question._asdict(),
            "symbols": self._symbols,
            "facts": {fact.lstrip("_"): getattr(self, fact) for fact in self._FACTS},
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._question, self._symbols = self._ASKED(**checked(state)["question"]), state["symbols"]
        self.__dict__.update({fact: state["facts"][fact.lstrip("_")] for fact in self._FACTS})

    def __eq__(self, other: object) -> bool:
        """Whether they answer the same question."""
        if not isinstance(other, type(self)):
            return NotImplemented
        return self._question == other._question

    def __hash__(self) -> int:
        return hash(self._question)
