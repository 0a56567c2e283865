"""notegen sign"""

import getpass
import os
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from notegen.cli.console import BAD_INPUT, report
from notegen.errors import NotegenError, refusal

PASSPHRASE_VARIABLE = "NOTEGEN_PASSPHRASE"


class Role(StrEnum):
    author = "author"
    checker = "checker"
    approver = "approver"


def command(
    pdfs: Annotated[list[Path], typer.Argument(metavar="PDF...", help="The notes to sign, in place.")],
    role: Annotated[Role, typer.Option(help="The box of the quality record to sign in.")],
    p12: Annotated[Path, typer.Option("--p12", metavar="FILE", help="Your certificate and its key, as PKCS#12.")],
    accept_failing: Annotated[
        bool, typer.Option("--accept-failing", help="Sign even a note that fails or is incomplete.")
    ] = False,
) -> None:
    """Sign notes (PAdES), after verifying them.

    The passphrase is asked for once, unless NOTEGEN_PASSPHRASE holds it. A note that is refused is left as it was.
    """
    from notegen.signoff.certificates import read_signer, signer_name
    from notegen.signoff.signing import sign_file

    passphrase = _passphrase(p12)
    try:
        signer = read_signer(p12, passphrase or "")
    except NotegenError as error:
        if passphrase is None and "passphrase" in error.problems[0].cause:
            mend = f"Run in a terminal, or set {PASSPHRASE_VARIABLE}"
            raise refusal("needs a passphrase, and there is no terminal to ask on", mend, str(p12)) from None
        raise
    had_problems = False
    for path in {os.path.realpath(path): path for path in pdfs}.values():
        try:
            warnings = sign_file(path, role.value, signer, accept_failing)
        except NotegenError as error:
            report(error.problems)
            had_problems = True
            continue
        print(f"{path}: signed as {role} by {signer_name(signer)}", flush=True)
        for warning in warnings:
            print(f"warning: {path}: {warning}.", file=sys.stderr)
    raise typer.Exit(BAD_INPUT if had_problems else 0)


def _passphrase(p12: Path) -> str | None:
    if PASSPHRASE_VARIABLE in os.environ:
        return os.environ[PASSPHRASE_VARIABLE]
    if not p12.is_file():
        return None
    try:
        if sys.stdin.isatty():
            return getpass.getpass(f"Passphrase of {p12}: ")
    except EOFError:
        pass
    return None
