"""Symbols may be called anything, so the parser gets stand-ins for unusual names."""

import html
import re

GREEK = (
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|mu|nu|xi|rho|sigma|tau|phi|chi|psi"
    "|omega"
)
PLAIN = re.compile(rf"([A-Za-z]|{GREEK})(_?[1-9][0-9]?|_?0)?")
# No plain name has so many digits.
STAND_IN = re.compile(r"\bw[0-9]{3,}\b")
FIRST_STAND_IN = 900


class Names:
    """The stand-ins of one call."""

    def __init__(self) -> None:
        self.spellings: dict[str, str] = {}
        self._originals: dict[str, str] = {}

    def spelling(self, name: str) -> str:
        """What the parser is told for a symbol's name."""
        if name not in self.spellings:
            stand_in = f"w{FIRST_STAND_IN + len(self._originals)}"
            self.spellings[name] = name if PLAIN.fullmatch(name) else stand_in
            if self.spellings[name] != name:
                self._originals[stand_in] = name
        return self.spellings[name]

    def restored(self, text: str) -> str:
        """A text with the symbols' own names."""
        if not self._originals:
            return text
        return STAND_IN.sub(lambda word: self._originals.get(word[0], word[0]), text)

    def restored_markup(self, svg: str) -> str:
        """The same for SVG, where a name stays text."""
        return STAND_IN.sub(lambda word: html.escape(self.restored(word[0])), svg)


def natural_order(name: str) -> list[tuple[str, int]]:
    """A key that puts x2 before x10."""
    return [(word, int(number or -1)) for word, number in re.findall(r"([^0-9]*)([0-9]*)", name)]
