"""Adds a PAdES signature to a note, as an update that leaves the earlier bytes as they are."""

import contextlib
import datetime
import io
from pathlib import Path

from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.fields import SigFieldSpec, SigSeedSubFilter
from pyhanko.sign.signers import PdfSignatureMetadata, PdfSigner, SimpleSigner

from notegen.errors import NotegenError, Problem, refusal
from notegen.files import write_whole
from notegen.note.wording import ROLES
from notegen.signoff.appearance import stamp_style
from notegen.signoff.audit import audit
from notegen.signoff.certificates import signer_name
from notegen.signoff.customs import oddities
from notegen.signoff.note_file import Area, NoteFile, field_name, read_pdf
from notegen.signoff.report import Report
from notegen.signoff.signatures import read_signatures

_REBUILD = "`notegen verify` gives the details. Build the note again, and sign that"


def sign_file(path: Path, role: str, signer: SimpleSigner, accept_failing: bool = False) -> list[str]:
    """Signs in place, and returns what the signer should know. On any fault the file is left as it was."""
    content = read_pdf(path)
    try:
        report = audit(content)
        _require_signable(report, role, accept_failing)
        if not (box := NoteFile(content).boxes.get(role)):
            raise refusal(f"has lost the mark of the {role}'s box", "Build the note again, and sign that")
        signed = with_signature(content, role, box, signer)
        *earlier, added = signatures = read_signatures(signed)
        if any(not signature.intact or signature.changed_since for signature in signatures):
            raise refusal("a further signature would break an earlier one", "Build the note again, and sign in turn")
        if read_pdf(path) != content:
            raise refusal("changed while it was being signed", "Run again")
    except NotegenError as error:
        raise error.within(str(path)) from None
    target = path.resolve()
    mode = target.stat().st_mode
    write_whole(target, signed)
    with contextlib.suppress(OSError):  # some shared drives have no modes
        target.chmod(mode)
    assert report.member
    return [*report.caveats, *oddities(added, earlier, report.member.heading)]


def _require_signable(report: Report, role: str, accept_failing: bool) -> None:
    for signature in report.signatures:
        if signature.role == role:
            mend = "Choose another role, or build a new revision"
            raise refusal(f'is already signed as {role}, by "{signature.signer}"', mend)
    if report.faults:
        raise refusal(f"does not verify, so it is not signed: {report.faults[0]}", _REBUILD)
    if report.not_compared:
        raise NotegenError(
            Problem("", f"cannot be verified, so it is not signed: {why}") for why in report.not_compared
        )
    if report.verdict != "pass" and not accept_failing:
        cause = "the member fails a check" if report.verdict == "fail" else "the note is incomplete"
        raise refusal(cause, "Add --accept-failing to sign it as it stands")


def with_signature(content: bytes, role: str, box: Area, signer: SimpleSigner) -> bytes:
    name = signer_name(signer)
    metadata = PdfSignatureMetadata(
        field_name=field_name(role), subfilter=SigSeedSubFilter.PADES, name=name, reason=f"{ROLES[role]} {name}"
    )
    corners = (round(box.left), round(box.bottom), round(box.right), round(box.top))
    field = SigFieldSpec(field_name(role), on_page=box.page, box=corners, readable_field_name=ROLES[role])
    style = stamp_style(name, datetime.datetime.now().astimezone())
    output = io.BytesIO()
    writer = IncrementalPdfFileWriter(io.BytesIO(content), strict=False)
    PdfSigner(metadata, signer, stamp_style=style, new_field_spec=field).sign_pdf(writer, output=output)
    return output.getvalue()
