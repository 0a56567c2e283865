"""Finds the data folders: at the top level in a checkout, inside the package once installed."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
_DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent

TEMPLATES = _DATA / "templates"
SECTION_CATALOGS = _DATA / "section_catalogs"
