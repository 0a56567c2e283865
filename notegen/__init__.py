"""Checks steel members to Eurocode 3, and writes the French note de calcul.

Only the names listed in __all__ are public.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from notegen.errors import NotegenError
from notegen.version import VERSION as __version__

if TYPE_CHECKING:
    from notegen.api.members import Check, Member, Result, check, load, member_from
    from notegen.api.own_note import Note

__all__ = ["Check", "Member", "Note", "NotegenError", "Result", "__version__", "check", "load", "member_from"]


def __getattr__(name: str) -> Any:
    """The API loads on first use, so that the command line does not pay for it."""
    if name not in __all__:
        raise AttributeError(f"module 'notegen' has no attribute {name!r}")
    return getattr(import_module(f"notegen.api.{'own_note' if name == 'Note' else 'members'}"), name)


def __dir__() -> list[str]:
    return __all__
