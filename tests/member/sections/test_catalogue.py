import pytest

from notegen.errors import NotegenError
from notegen.member.sections.catalogue import FAMILIES, family, family_of, find, is_family
from notegen.member.sections.section import Section, Shape

SPELLINGS = {
    "IPE 330": ["ipe330", "IPE-330", " IPE\u00a0330 ", "IPE\u202f330"],
    "HEA 200": ["HE 200 A", "HE200A", "hea200", "HE-A 200", "HE-200-A"],
    "L 80x80x8": ["L80x8", "L 80 X 80 X 8"],
    "L 100x65x7": ["L 100×65×7"],
    "CHS 323.9x5": ["CHS 323,9x5", "chs323.9*5.0"],
    "SHS 150x6.3": ["SHS 150x150x6,3", "RHS 150x150x6.3"],
}


@pytest.mark.parametrize(("name", "written"), [(name, text) for name, texts in SPELLINGS.items() for text in texts])
def test_spellings(name, written):
    assert find(written, "hot").designation == name


@pytest.mark.parametrize(
    "written",
    [
        *("IPE A 330", "IPEA330", "IPE 330 A", "IPE O 330", "HE 200 AA", "HEA 200 A", "HE 200", "IP 330 E"),
        *("IPE 33 0", "IPE 330x2", "2 UPN 200", "SHS 200x100x8", "RHS 150x6.3", "L 65x100x7", "CHS 0x0", "L 8", ""),
    ],
)
def test_nothing_else_passes_for_a_catalogue_size(written):
    with pytest.raises(NotegenError):
        find(written, "hot")


@pytest.mark.parametrize(
    ("written", "finish", "message"),
    [
        ("IPE 320", None, "nearest: IPE 330, IPE 300"),
        ("HE 200", None, "HEA 200, HEB 200, HEM 200"),
        ("CHS 323.9x5", None, "needs its finish"),
        ("CHS 323.9x5", "warm", "not a finish"),
        ("RHS 200x100x6", "hot", "only in that of cold-formed"),
        ("SHS 155x7", "cold", 'shape = "RHS", h = "155 mm", b = "155 mm", t = "7 mm"'),
    ],
)
def test_refusals_say_what_to_do(written, finish, message):
    with pytest.raises(NotegenError, match=message):
        find(written, finish)


def test_an_rhs_can_lie_flat():
    section = find("RHS 100x200x6", "cold")
    assert section == Section(Shape.RHS, "RHS 100x200x6", h=100, b=200, t=6, finish="cold")
    assert family_of(section) == "RHS"


@pytest.mark.parametrize("finish", ["hot", "cold"])
@pytest.mark.parametrize("name", FAMILIES)
def test_every_size_is_found_by_its_own_name(name, finish):
    sections = family(name.lower(), finish)
    assert sections
    for section in sections:
        assert find(section.designation, finish) == section
        assert family_of(section) == name


def test_families():
    assert family("HE", None) == family("HEA", None) + family("HEB", None) + family("HEM", None)
    assert is_family("he")
    assert not is_family("IPE 330")
    assert family_of(Section(Shape.ROUND, d=20)) is None
    for name in ("UB", "CHS"):
        with pytest.raises(NotegenError):
            family(name, None)
