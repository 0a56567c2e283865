"""[forces]: where the force table is, and what it does not say about itself."""

from typing import Annotated

from pydantic import Field

from notegen.errors import quoted, refusal
from notegen.inputs.fields import Flag, Listed, Table, Title, choice, field_type, free_text, read_text


def _read_pairs(table: object) -> tuple[tuple[str, str], ...]:
    if not isinstance(table, dict) or len(table) > 200:
        raise refusal(f"{quoted(table)} is not a table of texts", 'Write it like { My = "..." }')
    return tuple((read_text(key, 200), read_text(value, 200)) for key, value in table.items())


def _read_decimal(value: object) -> str:
    if not isinstance(value, str) or not (mark := {",": ",", ".": ".", "comma": ",", "point": "."}.get(value.strip())):
        raise refusal(f"{quoted(value)} is not a decimal mark", 'Write "," or "."')
    return mark


Pairs = Annotated[
    tuple[tuple[str, str], ...],
    *field_type(_read_pairs, {"type": "object", "additionalProperties": {"type": "string"}}),
]


class ForceSource(Table):
    file: Annotated[str, *free_text(1000, required=True)] = Field(description="A CSV or XLSX file")
    sheet: Title | None = Field(None, description="Required if several sheets are filled")
    n_positive: Annotated[str, *choice("compression", "tension")] | None = Field(
        None, description="What a positive N means; required with a column N"
    )
    my_positive: Annotated[str, *choice("sagging", "hogging")] = Field(
        "sagging", description="What a positive My means"
    )
    columns: Pairs = Field((), description='The header of each column that is not recognised: { My = "M33" }')
    units: Pairs = Field((), description='For a table without units: { force = "kN", moment = "kNm", length = "m" }')
    decimal: Annotated[str, *field_type(_read_decimal, {"enum": [",", "."]})] | None = Field(
        None, description="The decimal mark, which settles numbers like 1,500"
    )
    ignore: Annotated[tuple[Title, ...], Listed] = Field(
        (), max_length=200, description="Headers of columns to leave out"
    )
    fill_down: Flag = Field(False, description="An empty member or case cell repeats the one above")
    other_members: Annotated[str, *choice("refuse", "ignore")] = Field(
        "refuse", description="ignore leaves out the rows of members that have no [[member]]"
    )
