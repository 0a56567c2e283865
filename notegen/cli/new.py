"""notegen new"""

from typing import Annotated

import typer

from notegen.cli.options import chosen
from notegen.resources import TEMPLATES

KINDS = ("beam", "column", "beam-column", "tie")


def command(kind: Annotated[str, typer.Argument(metavar="|".join(KINDS))]) -> None:
    """Print a commented member file to start from."""
    parts = ("heading", chosen([kind.replace("_", "-")], KINDS, "KIND")[0])
    print("\n".join((TEMPLATES / "new" / f"{part}.toml").read_text(encoding="utf-8") for part in parts), end="")
