"""Every rule, in the order of the note. A module's RULE or RULES is found by itself, so none can be forgotten."""

import pkgutil
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from notegen.eurocode import unchecked
from notegen.eurocode.design import Rule

# A module that is not named here comes last in its chapter.
_ORDER = (
    "tension",
    "compression",
    "bending",
    "shear",
    "shear_buckling",
    "flange_induced_buckling",
    "combined_forces",
    "flexural_buckling",
    "torsional_buckling",
    "lateral_torsional_buckling",
    "beam_columns",
    "maquoi_rondal",
    "deflections",
    "floor_vibration",
    "frame_sway",
)


def _clause_modules() -> list[ModuleType]:
    folder = Path(__file__).parent
    names = [
        (package.name, module.name)
        for package in pkgutil.iter_modules([str(folder)])
        if package.ispkg
        for module in pkgutil.iter_modules([str(folder / package.name)])
    ]
    names.sort(key=lambda name: _ORDER.index(name[1]) if name[1] in _ORDER else len(_ORDER))
    return [import_module(f"notegen.eurocode.{package}.{module}") for package, module in names]


def _rules() -> tuple[Rule[Any], ...]:
    found = [
        rule
        for module in (*_clause_modules(), unchecked)
        for rule in getattr(module, "RULES", (module.RULE,) if hasattr(module, "RULE") else ())
    ]
    chapters = list(dict.fromkeys(rule.chapter for rule in found))
    return tuple(sorted(found, key=lambda rule: chapters.index(rule.chapter)))


RULES = _rules()
