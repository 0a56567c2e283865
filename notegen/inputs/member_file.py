"""Reads a member file. Every fault is reported at once, and a bad member does not hide the good ones."""

from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError

from notegen.errors import NotegenError, Problem, quoted, refusal, suggestion
from notegen.files import read_limited
from notegen.inputs.consistency import inconsistencies
from notegen.inputs.decoding import decode
from notegen.inputs.fields import Table, one_or_more
from notegen.inputs.messages import problems_of
from notegen.inputs.schema.member import MemberTable, SectionKeys
from notegen.inputs.schema.note import CodeTable, NoteTable
from notegen.inputs.toml_text import parse_toml
from notegen.member.code import Code
from notegen.member.heading import Heading
from notegen.member.member import Member

FORMAT = 1
MAX_BYTES, MAX_MEMBERS = 20_000_000, 20_000
_TOP_LEVEL = ("format", "note", "code", "defaults", "member", "forces")
_ADDED_UP = ("load", "force", "step")  # a member's own come on top of those of [defaults]
Schema = TypeVar("Schema", bound=Table)


@dataclass
class Reading:
    members: list[Member] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def whole(self) -> list[Member]:
        """The members, if nothing at all is wrong."""
        if self.problems:
            raise NotegenError(self.problems)
        return self.members


def read_member_file(path: Path) -> Reading:
    try:
        content = read_limited(path, MAX_BYTES)
    except NotegenError as error:
        return Reading(problems=list(error.problems))
    if path.suffix.lower() in (".csv", ".xlsx", ".pdf"):
        mend = "Give the TOML file; it names a force table under [forces]"
        return Reading(problems=[Problem(str(path), "is not a member file", mend)])
    return read_member_text(content, str(path), path.parent)


def read_member_text(content: bytes, origin: str, folder: Path | None) -> Reading:
    """`folder` is where the files that the text names are; with None, it may name none."""
    try:
        document = parse_toml(decode(content))
    except NotegenError as error:
        return Reading(problems=list(error.within(origin).problems))
    return read_document(document, origin, folder)


def read_document(document: dict[str, Any], origin: str, folder: Path | None) -> Reading:
    reader = _Reader(origin, folder)
    try:
        reader.read(document)
    except NotegenError as error:
        reader.problems += error.problems
    problems = list(dict.fromkeys(problem.within(origin) for problem in reader.problems))
    return Reading([] if reader.shared_fault else reader.members, problems)


class _Reader:
    def __init__(self, origin: str, folder: Path | None) -> None:
        self.origin, self.folder = origin, folder
        self.members: list[Member] = []
        self.problems: list[Problem] = []
        self.shared_fault = True  # outside the members, so that none of them can be trusted
        self.note, self.code = NoteTable.model_validate({}), CodeTable.model_validate({})

    def read(self, document: dict[str, Any]) -> None:
        if document.get("format", FORMAT) != FORMAT:
            cause = f"this version reads format {FORMAT}, not {quoted(document['format'])}"
            raise refusal(cause, "Install a newer notegen", "format")
        for key in document:
            if key not in _TOP_LEVEL:
                mend = "Put it under [[member]]" if key in MemberTable.model_fields else suggestion(key, _TOP_LEVEL)
                self.problems.append(Problem(quoted(key)[1:-1], "unknown key", mend))
        self.note = self._shared(NoteTable, document.get("note", {}), "[note]")
        self.code = self._shared(CodeTable, document.get("code", {}), "[code]")
        defaults, tables = document.get("defaults", {}), one_or_more(document.get("member", []))
        if not isinstance(defaults, dict):
            raise refusal("is not a table", "Write [defaults], with single brackets", "defaults")
        if not all(isinstance(table, dict) for table in tables):
            raise refusal("is not a table", "Start each member with [[member]]", "member")
        if not tables:
            raise refusal("has no member", "Add a [[member]]; `notegen new beam` prints one")
        if len(tables) > MAX_MEMBERS:
            raise refusal(f"has more than {MAX_MEMBERS} members", "Split it into several files")
        self.shared_fault = bool(self.problems)
        names = Counter(str(table.get("name")).strip() for table in tables if "name" in table)
        for number, table in enumerate(tables, 1):
            place = f"member {quoted(table['name'])}" if "name" in table else f"member {number}"
            if (times := names[str(table.get("name")).strip()]) > 1:
                self.problems.append(Problem(place, f"the name is used {times} times", "Give each member its own"))
            else:
                self._read_member(table, defaults, place)

    def _validated(self, schema: type[Schema], data: object) -> Schema:
        try:
            return schema.model_validate(data, context={"folder": self.folder})
        except ValidationError as error:
            raise NotegenError(problems_of(error, data, ())) from None

    def _shared(self, schema: type[Schema], data: object, place: str) -> Schema:
        try:
            return self._validated(schema, data)
        except NotegenError as error:
            self.problems += error.within(place).problems
            return schema()

    @cached_property
    def _common(self) -> tuple[Heading, Code, dict[str, Any]]:
        source = {"note": self.note.model_dump(exclude_none=True), "code": self.code.model_dump(exclude_none=True)}
        return self.note.heading(), self.code.as_a(Code), source

    def _read_member(self, own: dict[str, Any], defaults: dict[str, Any], place: str) -> None:
        data = _with_defaults(own, defaults)
        problems: list[Problem] = []
        table = section = None
        try:
            table = self._validated(MemberTable, data)
        except NotegenError as error:
            problems += error.problems
        try:
            keys = table or self._validated(
                SectionKeys, {key: data[key] for key in ("section", "finish") if key in data}
            )
            section = keys.resolved()
        except NotegenError as error:
            problems += error.problems
        if table and section:
            heading, code, source = self._common
            member = table.member(
                section,
                code=code,
                heading=replace(
                    heading, title=table.title or heading.title, reference=table.reference or heading.reference
                ),
                origin=", ".join(filter(None, (self.origin, place))),
                source=source | {"member": table.model_dump(exclude_none=True, exclude={"force"}, by_alias=True)},
            )
            if not (problems := inconsistencies(member)):
                self.members.append(member)
        for problem in problems:
            key = problem.place.partition(",")[0].partition(" ")[0]
            is_shared = table is None and key in defaults and key not in own
            self.problems.append(problem.within("[defaults]" if is_shared else place))


def _with_defaults(own: dict[str, Any], defaults: dict[str, Any]) -> dict[str, Any]:
    replaced = ("length", "spans") if "length" in own or "spans" in own else ()
    data = {key: value for key, value in defaults.items() if key not in replaced} | own
    for key in _ADDED_UP:
        if key in own and key in defaults:
            data[key] = [*one_or_more(own[key]), *one_or_more(defaults[key])]
    return data
