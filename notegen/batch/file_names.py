"""File names for members, which hold on Windows too."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Sequence

from notegen.errors import Problem, quoted
from notegen.member.member import Member

_DEVICES = re.compile(r"(CON|PRN|AUX|NUL|COM[0-9¹²³]|LPT[0-9¹²³])\s*(\..*)?", re.IGNORECASE)
_MOST_BYTES = 200


def file_stem(name: str) -> str:
    stem = re.sub(r'[<>:"/\\|?*]|^\.|[. ]$', "_", name.encode()[:_MOST_BYTES].decode(errors="ignore"))
    return f"_{stem}" if _DEVICES.fullmatch(stem) else stem


def without_collisions(members: Sequence[Member], reserved: Collection[str] = ()) -> tuple[list[Member], list[Problem]]:
    groups: dict[str, list[Member]] = defaultdict(list)
    for member in members:
        groups[unicodedata.normalize("NFC", file_stem(member.name)).casefold()].append(member)
    problems = []
    for stem, (first, *others) in groups.items():
        if others:
            cause = (
                f"its files would have the same name as those of {' and '.join(other.origin for other in others[:3])}"
            )
            problems.append(
                Problem(first.origin, cause, 'Rename one: case and the characters <>:"/\\|?* do not tell files apart')
            )
        elif stem in reserved:
            problems.append(Problem(first.origin, f"the dossier has a file named {quoted(stem)}", "Rename the member"))
    return [group[0] for stem, group in groups.items() if len(group) == 1 and stem not in reserved], problems
