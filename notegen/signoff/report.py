"""What `verify` found in one note."""

from dataclasses import asdict, dataclass, field

from notegen.member.member import Member
from notegen.render.result import Json
from notegen.signoff.changes import Change
from notegen.signoff.page_text import TextChange
from notegen.signoff.signatures import Signature
from notegen.version import VERSION


@dataclass
class Report:
    signatures: list[Signature] = field(default_factory=list)
    member: Member | None = None
    verdict: str | None = None  # recomputed: the attached one is only a claim
    utilisation: float | None = None
    fingerprint: str | None = None
    version: str | None = None  # of the program that wrote the note, by its own account
    engine: str | None = None
    result_matches: bool | None = None  # None if it was not compared
    pages: str = "not_compared"  # or "identical", "same_pictures", "same_text", "different"
    result_changes: list[Change] = field(default_factory=list)  # old is attached, new is recomputed
    text_changes: list[TextChange] = field(default_factory=list)
    additions: list[str] = field(default_factory=list)  # what house templates print
    faults: list[str] = field(default_factory=list)
    not_compared: list[str] = field(default_factory=list)
    caveats: list[str] = field(default_factory=list)  # where the comparison was less than full
    remarks: list[str] = field(default_factory=list)

    @property
    def is_other_version(self) -> bool:
        return self.version not in (None, VERSION)

    @property
    def status(self) -> str:
        return "does_not_hold" if self.faults else "unconfirmed" if self.not_compared else "holds"

    def as_json(self) -> Json:
        return {
            "status": self.status,
            "holds": self.status == "holds",
            "member": self.member and self.member.name,
            "verdict": self.verdict,
            "utilisation": self.utilisation,
            "fingerprint": self.fingerprint,
            "written_by_version": self.version,
            "other_version": self.is_other_version,
            "engine": self.engine,
            "signatures": [
                asdict(signature)
                | {"time": signature.time and signature.time.isoformat(), "expires": signature.expires.isoformat()}
                for signature in self.signatures
            ],
            "result_matches": self.result_matches,
            "result_differences": [
                {"key": change.key, "attached": change.old, "recomputed": change.new} for change in self.result_changes
            ],
            "pages": self.pages,
            "page_differences": [asdict(change) for change in self.text_changes],
            "template_additions": self.additions,
            "faults": self.faults,
            "not_compared": self.not_compared,
            "remarks": self.caveats + self.remarks,
        }
