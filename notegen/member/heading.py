"""What the title block and the quality record say. Nothing here has a default that names anybody."""

import datetime
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Person:
    name: str
    date: datetime.date | None = None


@dataclass(frozen=True)
class Revision:
    revision: str
    description: str
    date: datetime.date | None = None


@dataclass(frozen=True)
class Picture:
    content: bytes = field(repr=False)
    format: str  # "png" or "jpeg"
    width: int
    height: int


@dataclass(frozen=True)
class Heading:
    reference: str | None = None
    title: str | None = None
    project: str | None = None
    client: str | None = None
    company: str | None = None
    logo: Picture | None = None
    revision: str | None = None
    history: tuple[Revision, ...] = ()
    author: Person | None = None
    checker: Person | None = None
    approver: Person | None = None
    accent: str = "#1f3f66"
    templates: tuple[tuple[str, str], ...] = ()  # the office's overrides: (file name, text)
