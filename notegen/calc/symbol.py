"""A symbol is declared once: its typeset form, its French meaning, its unit and its digits."""

from dataclasses import dataclass, replace
from functools import cached_property

from notegen.calc.units import Unit, unit

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "
    "omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", strict=True))


@dataclass(frozen=True)
class Symbol:
    id: str
    unit_name: str  # the unit that the note prints it in
    meaning: str
    shown: str = ""  # when the typeset form does not follow from the id; same syntax, and "bar" for an overline
    digits: int = 4  # significant
    decimals: int = 0  # kept even when they are zeros
    constant: float | None = None

    @cached_property
    def unit(self) -> Unit:
        return unit(self.unit_name)

    @cached_property
    def typeset(self) -> tuple[str, str, bool]:
        """(letters, subscript, overlined): M_b_Rd gives M and b,Rd; Delta_A_f gives ΔA and f."""
        parts = [GREEK.get(part, part) for part in (self.shown or self.id).split("_") if part] or ["?"]
        overlined = "bar" in parts[1:]
        letters, *indices = [parts[0], *(part for part in parts[1:] if part != "bar")]
        if letters in ("Δ", "Σ") and indices and indices[0].isalpha() and len(indices[0]) == 1:
            letters += indices.pop(0)
        if indices[:1] == ["prime"]:
            letters, indices = letters + "′", indices[1:]
        return letters, ",".join(indices), overlined

    def __hash__(self) -> int:
        return hash(self.id)  # quicker than hashing every field, and steps are hashed to find repeats

    def renamed(self, id: str, meaning: str = "") -> "Symbol":
        return replace(self, id=id, shown="", meaning=meaning or self.meaning)


SYMBOLS: dict[str, Symbol] = {}


def declare(
    id: str, unit: str, meaning: str, shown: str = "", digits: int = 4, decimals: int = 0, constant: float | None = None
) -> None:
    if id in SYMBOLS:
        raise ValueError(f"{id} is declared twice")
    SYMBOLS[id] = Symbol(id, unit, meaning, shown, digits, decimals, constant)


# Empirical formulas keep their units: sqrt(235*MPa/f_y).
UNIT_CONSTANTS = {"MPa": "MPa", "metre": "m"}
declare("MPa", "MPa", "mégapascal", constant=1.0)
declare("metre", "m", "mètre", constant=1000.0)
