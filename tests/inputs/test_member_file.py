import copy
import datetime
import random
import tomllib

import pytest

from notegen.errors import NotegenError
from notegen.inputs import quantities
from notegen.inputs.archive import archived_input
from notegen.inputs.json_schema import member_file_schema
from notegen.inputs.member_file import read_document, read_member_text

CLEAN = """[note]
title = "Poutre été"
[[member]]
name = "P1"
section = "IPE 330"
steel = "S235"
length = "5,70 m"
[[member.load]]
action = "G"
line = "4,5 kN/m"
"""


def read(content):
    return read_member_text(content if isinstance(content, bytes) else content.encode(), "p.toml", None)


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "cp1252")),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace(" = ", "\u00a0=\u00a0"),
        CLEAN.replace("[[member]]", "[member]").replace("IPE 330", "ipe330"),
        CLEAN.replace("5,70 m", "5 700mm").replace("4,5 kN/m", "450 daN/ml"),
    ],
)
def test_variants_give_the_clean_result(content):
    assert read(content).whole() == read(CLEAN).whole()


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"5,70 m"', "5.7", 'member "P1", length: 5.7 has no unit'),
        ("5,70 m", "5,700 mm", "ambiguous"),
        ("4,5 kN/m", "4,5- kN/m", "not a known unit"),
        ("length", "lenght", 'Did you mean "length"'),
        ('"P1"', "“P1”", "straight quotes"),
        ("action", 'use = "roof"\naction', "move it above"),
        ("steel", 'annex = "EN"\nsteel', r"under \[code\]"),
        ("member.load", "load", r"Write \[\[member.load"),
    ],
)
def test_slips_are_named(old, new, cause):
    with pytest.raises(NotegenError, match=cause):
        read(CLEAN.replace(old, new)).whole()


@pytest.mark.parametrize(("use", "mend"), [("cladding_rail", 'direction = "y"'), ("cladding_post", "axial")])
def test_a_weight_on_cladding_may_not_relieve_the_wind(use, mend):
    windy = CLEAN.replace("steel", f'use = "{use}"\nsteel') + '[[member.load]]\naction = "W"\nline = "-1 kN/m"\n'
    with pytest.raises(NotegenError, match=mend):
        read(windy).whole()
    assert read(windy.replace('"G"', '"G"\ndirection = "y"')).whole()[0].loads[0].direction == "y"


def test_mixed_encodings_are_refused():
    with pytest.raises(NotegenError, match="line 2: mixes UTF-8"):
        read(CLEAN.encode().replace("é".encode(), b"\xe9", 1)).whole()


def test_any_text_gives_a_quantity_or_a_message():
    draw = random.Random(0)
    for _ in range(3000):
        text = "".join(draw.choices([*"0159,. -e/*²'", "kN", "m", "t", "°", "500"], k=draw.randint(1, 7)))
        try:
            assert abs(quantities.parse_quantity(text, quantities.FORCE)) < 1e25
        except NotegenError as error:
            assert error.problems[0].mend


@pytest.mark.parametrize("seed", range(2))
def test_wrong_types_give_a_member_or_a_message(seed, tmp_path):
    draw, models = random.Random(seed), member_file_schema()["$defs"]
    plain = ["", "2 m", "a\0", "G", "IPE 200", 0, 1, -1, 10**30, float("nan"), True, datetime.time(1), [], {}]

    def value(depth):
        if not depth or draw.random() < 0.5:
            return copy.copy(draw.choice(plain))
        keys = list(draw.choice(list(models.values()))["properties"])
        return draw.choice([[value(depth - 1), value(depth - 1)], {draw.choice(keys): value(depth - 1) for _ in "abc"}])

    for _ in range(500):
        document = tomllib.loads(CLEAN)
        table, model = draw.choice(
            [
                (document["member"][0], models["MemberTable"]),
                (document["member"][0]["load"][0], models["LoadTable"]),
                (document["note"], models["NoteTable"]),
                (document, {"properties": ["format", "code", "forces", "defaults", "member", "note"]}),
            ]
        )
        table[draw.choice(list(model["properties"]))] = value(2)
        reading = read_document(document, "p.toml", tmp_path)
        assert reading.members or reading.problems
        assert all(problem.mend and "cannot be read" not in problem.cause[-14:] for problem in reading.problems)
        for member in reading.members:
            assert read(archived_input(member)).whole() == [member]


def test_the_json_schema_takes_one_member_or_several():
    schema = member_file_schema()
    several, one = schema["properties"]["member"]["anyOf"]
    assert several["items"] == one
    assert "required" not in schema["$defs"]["MemberTable"]
    assert schema["$defs"]["LoadTable"]["properties"]["line"]["anyOf"][0]["maxItems"] == 2
