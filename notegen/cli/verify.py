"""notegen verify"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from notegen.cli.console import BAD_INPUT, STYLES, ratio, report, terminal
from notegen.errors import NotegenError
from notegen.version import VERSION

if TYPE_CHECKING:
    from notegen.signoff.report import Report
    from notegen.signoff.signatures import Signature

_EXIT_CODES = {"holds": 0, "does_not_hold": 1, "unconfirmed": BAD_INPUT, "unreadable": BAD_INPUT}
_HEADLINES = {
    "holds": ("the note holds", "green"),
    "does_not_hold": ("THE NOTE DOES NOT HOLD", "bold red"),
    "unconfirmed": ("THE NOTE COULD NOT BE CONFIRMED", "yellow"),
}
_VERDICTS = {"pass": "PASSES", "fail": "FAILS (NON VÉRIFIÉ)", "incomplete": "is INCOMPLETE: a check was not made"}
_PAGES = {
    "identical": "identical to the note rebuilt from the attached input",
    "same_pictures": "same text and pictures as the note rebuilt from the attached input",
    "same_text": "same words and figures as the note rebuilt from the attached input",
    "different": "DIFFERENT from the note rebuilt from the attached input",
    "not_compared": "NOT COMPARED",
}
_MOST_LISTED = 40


def command(
    pdfs: Annotated[list[Path], typer.Argument(metavar="PDF...", help="The notes to verify.")],
    trust: Annotated[
        list[Path] | None,
        typer.Option(metavar="CERT", help="A signer's or an issuer's certificate. Repeat it for several."),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the findings as JSON.")] = False,
) -> None:
    """Say who signed a note, whether it changed since, and whether it recomputes.

    Exit codes: 0 the note holds, whatever the member's verdict; 1 it does not; 2 it cannot be read or compared.
    With --trust, a note holds only if it is signed, and every signature is trusted.
    """
    from notegen.render.result import FORMAT, json_text
    from notegen.signoff.certificates import read_certificates

    trusted = [certificate for path in trust or () for certificate in read_certificates(path)]
    notes = []
    for path in pdfs:
        try:
            found = _audited(path, trusted)
        except NotegenError as error:
            report(error.problems)
            notes.append({"file": str(path), "status": "unreadable", "holds": False, "faults": [str(error)]})
            continue
        notes.append({"file": str(path)} | found.as_json())
        if not as_json:
            _show(path, found, bool(trusted))
    if as_json:
        print(json_text({"format": FORMAT, "version": VERSION, "notes": notes}, ascii_only=True), end="")
    raise typer.Exit(max(_EXIT_CODES[str(note["status"])] for note in notes))


def _audited(path: Path, trusted: list[object]) -> "Report":
    from notegen.signoff.audit import audit
    from notegen.signoff.note_file import read_pdf

    content = read_pdf(path)
    try:
        return audit(content, trusted)
    except NotegenError as error:
        raise error.within(str(path)) from None


def _show(path: Path, found: "Report", has_trust: bool) -> None:
    from notegen.signoff.certificates import printable

    console = terminal()
    headline, style = _HEADLINES[found.status]
    console.print(f"{path}: {headline}", style=style, soft_wrap=True)
    if found.member and found.verdict:
        verdict = f"{_VERDICTS[found.verdict]}, utilisation {ratio(found.utilisation)}"
        console.print(f"  Member {found.member.name}, as recomputed, {verdict}", style=STYLES[found.verdict])
    for label, text in _details(found, has_trust):
        style = "bold red" if label == "Fault" else ""
        console.print(f"  {label:<13}{printable(text)}", style=style, soft_wrap=True)


def _details(found: "Report", has_trust: bool) -> Iterator[tuple[str, str]]:
    yield from (("Fault", fault) for fault in found.faults)
    for signature in found.signatures:
        yield (signature.role or "other").capitalize(), _signed(signature, has_trust)
        yield "", f'issued by "{signature.issuer}", SHA-256 {signature.certificate_sha256}'
    if not found.signatures:
        yield "Signatures", "none"
    if found.fingerprint:
        yield "Fingerprint", found.fingerprint
    if found.is_other_version:
        yield "Version", f"the note says that notegen {found.version} wrote it; this is {VERSION}"
        if found.result_changes or found.text_changes:
            yield "", f"the differences below may come from that: verify with {found.version} to settle it"
    yield "Result", {True: "recomputes", False: "DIFFERENT", None: "NOT COMPARED"}[found.result_matches]
    old, new = (f"in {found.version}", f"in {VERSION}") if found.is_other_version else ("attached", "recomputed")
    # The steps repeat the values, so they come last and are the first to be cut.
    values = [change for change in found.result_changes if change.path[0] != "steps"]
    steps = [change for change in found.result_changes if change.path[0] == "steps"]
    for listed, most in ((values, 20 * _MOST_LISTED), (steps, _MOST_LISTED)):
        yield from _some([f"{c.key}: {_value(c.old)} {old}, {_value(c.new)} {new}" for c in listed], most)
    yield "Pages", _PAGES[found.pages]
    yield from _some(
        [f"page {c.page}: {_value(c.printed)} printed, {_value(c.expected)} expected" for c in found.text_changes]
    )
    yield from (("House text", text) for text in found.additions if text)
    yield from (("Not compared", text) for text in found.not_compared)
    yield from (("Remark", text) for text in found.caveats + found.remarks)


def _signed(signature: "Signature", has_trust: bool) -> str:
    when = f"{signature.time:%Y-%m-%d %H:%M %z}" if signature.time else "no date"
    state = "BROKEN" if not signature.intact else "CHANGED SINCE" if signature.changed_since else "unchanged since"
    trust = "trusted" if signature.trusted else "NOT TRUSTED" if has_trust else "not trusted (no --trust given)"
    return f"{signature.signer}, {when}; {state}; certificate {trust}"


def _some(lines: list[str], most: int = _MOST_LISTED) -> Iterator[tuple[str, str]]:
    yield from (("", line) for line in lines[:most])
    if len(lines) > most:
        yield "", f"and {len(lines) - most} more, which --json lists"


def _value(value: object) -> str:
    if value is None or value == "":
        return "nothing"
    text = f"{value:.9g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 200 else text[:200] + "…"
