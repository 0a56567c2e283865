"""pydantic's errors, as problems that name the key, the cause and the mend."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pydantic import ValidationError

from notegen.errors import NotegenError, Problem, quoted, suggestion

_SYNONYMS = {"loads": "load", "forces": "force", "steps": "step", "N": "Nc", "span": "length", "grade": "steel"}
_SYNONYMS |= {"longueur": "length", "portee": "length", "nom": "name", "acier": "steel", "nuance": "steel"}
_SYNONYMS |= {"profil": "section", "entraxe": "spacing", "pente": "slope", "charge": "load", "effort": "force"}


def problems_of(error: ValidationError, data: object, known_keys: Sequence[str]) -> Iterator[Problem]:
    for fault in error.errors(include_url=False):
        place = _place(fault["loc"], data)
        cause = fault.get("ctx", {}).get("error")
        if isinstance(cause, NotegenError):
            yield from cause.within(place).problems
        elif fault["type"] == "too_short" and len(fault["input"]) >= fault["ctx"]["min_length"]:
            continue  # short only because of the entries that were refused
        else:
            yield _problem(place, fault, known_keys)


def _problem(place: str, fault: Mapping[str, Any], known_keys: Sequence[str]) -> Problem:
    limits = fault.get("ctx", {})
    match fault["type"]:
        case "extra_forbidden":
            meant = _SYNONYMS.get(key := str(fault["loc"][-1]), key)
            return Problem(place, "unknown key", suggestion(meant if meant in known_keys else key, known_keys))
        case "missing":
            return Problem(place, "is missing", "Add it")
        case "too_long":
            return Problem(place, "has too many entries", f"Give at most {limits['max_length']}")
        case "too_short":
            return Problem(place, "has too few entries", f"Give at least {limits['min_length']}")
        case "tuple_type" | "list_type":
            return Problem(place, f"{quoted(fault['input'])} is not a list", "Write the values in [brackets]")
        case "model_type" | "dict_type":
            return Problem(place, f"{quoted(fault['input'])} is not a table", "Write it like { key = value, ... }")
    return Problem(place, f"{quoted(fault['input'])} cannot be read", fault["msg"])


def _place(location: Sequence[int | str], data: Any) -> str:
    """load 2 ("Dalle"), thickness"""
    words: list[str] = []
    for step in location:
        if isinstance(step, int):
            is_list = isinstance(data, list | tuple)
            data = data[step] if is_list and step < len(data) else data
            name = data.get("name") if isinstance(data, dict) else None
            if words and is_list:
                words[-1] += f" {step + 1}" + (f" ({quoted(name)})" if name else "")
        elif not step.startswith("<"):  # the tag of one branch of a union
            data = data.get(step) if isinstance(data, dict) else None
            words.append(quoted(step)[1:-1])
    return ", ".join(words)
