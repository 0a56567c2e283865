"""Who signed a PDF, and whether anything changed since. Nothing is fetched from the network."""

import datetime
import io
from collections.abc import Sequence
from dataclasses import dataclass

from asn1crypto import parser, x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation import EmbeddedPdfSignature, validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import PdfSignatureStatus, SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext

from notegen.errors import NotegenError, refusal
from notegen.signoff.certificates import holder_name, may_sign, printable
from notegen.signoff.note_file import ASK_AGAIN, ROLES, field_name

MAX_SIGNATURES = 20
_ROLE_OF_FIELD = {field_name(role): role for role in ROLES}


@dataclass(frozen=True)
class Signature:
    field: str
    role: str | None  # None for one that another program added outside the boxes
    signer: str
    issuer: str
    certificate_sha256: str
    time: datetime.datetime | None  # by the signer's own clock
    expires: datetime.datetime
    intact: bool  # the signed bytes are the ones that were signed
    changed_since: bool  # something other than signatures and their validation data was appended
    trusted: bool

    @property
    def label(self) -> str:
        return f"the {self.role}'s signature" if self.role else f'the signature "{self.field}"'


def read_signatures(content: bytes, trusted: Sequence[x509.Certificate] = ()) -> list[Signature]:
    """In the order of signing."""
    if b"/ByteRange" not in content:
        return []
    try:
        reader = PdfFileReader(io.BytesIO(content), strict=False)
        embedded = reader.embedded_regular_signatures
        if len(embedded) > MAX_SIGNATURES:
            raise refusal(f"has more than the limit of {MAX_SIGNATURES} signatures", ASK_AGAIN)
        if not embedded:
            raise refusal("holds a signature that was detached from its box", ASK_AGAIN)
        return [_validated(signature, content, trusted, signature is embedded[-1]) for signature in embedded]
    except NotegenError:
        raise
    except Exception:  # the parsers of PDF and of ASN.1 raise almost anything
        raise refusal("holds a signature that can no longer be read: the file was altered", ASK_AGAIN) from None


def _validated(
    signature: EmbeddedPdfSignature, content: bytes, trusted: Sequence[x509.Certificate], is_last: bool
) -> Signature:
    certificate, time = signature.signer_cert, signature.self_reported_timestamp
    # At the time of signing, or every archived note would lapse with its certificates.
    context = ValidationContext(trust_roots=list(trusted), allow_fetching=False, moment=time)
    status = validate_pdf_signature(signature, context, key_usage_settings=KeyUsageConstraints(key_usage=set()))
    is_named = any(certificate.sha256 == other.sha256 for other in trusted)
    was_current = time is not None and certificate.not_valid_before <= time <= certificate.not_valid_after
    intact = status.intact and status.valid and _is_padded_with_zeros(signature)
    return Signature(
        field=printable(signature.field_name)[:80],
        role=_ROLE_OF_FIELD.get(signature.field_name),
        signer=holder_name(certificate.subject),
        issuer=holder_name(certificate.issuer),
        certificate_sha256=certificate.sha256.hex(),
        time=time,
        expires=certificate.not_valid_after,
        intact=intact,
        changed_since=_changed_since(status, content, is_last),
        trusted=intact and was_current and may_sign(certificate) and (is_named or status.trusted),
    )


def _is_padded_with_zeros(signature: EmbeddedPdfSignature) -> bool:
    """A signature cannot cover the room that is left over around it."""
    room = bytes(signature.pkcs7_content)
    return not any(room[parser.peek(room) :])


def _changed_since(status: PdfSignatureStatus, content: bytes, is_last: bool) -> bool:
    if status.coverage == SignatureCoverageLevel.ENTIRE_FILE:
        return False
    if status.coverage != SignatureCoverageLevel.ENTIRE_REVISION or status.docmdp_ok is False:
        return True
    if is_last:  # only validation data may follow, as some viewers add it
        return status.modification_level != ModificationLevel.LTA_UPDATES or not content.rstrip().endswith(b"%%EOF")
    return status.modification_level in (None, ModificationLevel.OTHER)
