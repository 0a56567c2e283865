"""Where a rule comes from: what the note prints in its margin."""

from dataclasses import dataclass
from functools import cache


@dataclass(frozen=True)
class Clause:
    document: str
    place: str = ""  # "§ 6.3.2.1 (3)", "Tableau 5.2"
    equation: str = ""
    secondary: bool = False  # † confirmed by one secondary source, or by none

    def __str__(self) -> str:
        return f"{self.document} {self.place}".strip()

    @property
    def lines(self) -> tuple[str, ...]:
        equation = f"éq. ({self.equation})" if self.equation else ""
        return tuple(filter(None, (self.document, self.place, equation)))


@dataclass(frozen=True)
class Document:
    name: str

    def __call__(self, place: str = "", eq: str = "", secondary: bool = False) -> Clause:
        """EN_1993_1_1("6.2.5(2)", eq="6.13"), or EN_1993_1_1("Tableau 5.2")."""
        return _clause(self.name, place, eq, secondary)


@cache  # clauses are cited in the searches' inner loop
def _clause(document: str, place: str, equation: str, secondary: bool) -> Clause:
    numbered = place[:1].isdigit() or place[1:2] == "."
    return Clause(document, f"§ {place.replace('(', ' (')}" if numbered else place, equation, secondary)
