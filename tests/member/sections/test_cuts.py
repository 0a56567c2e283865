import math

import pytest

from notegen.errors import NotegenError
from notegen.member.sections.catalogue import find
from notegen.member.sections.cuts import cut, plastic_curve
from notegen.member.sections.properties import properties
from notegen.member.sections.section import Section, Shape

GIRDER = Section(Shape.WELDED_I, h=440, b=200, tw=10, tf=20, b_bottom=200, tf_bottom=20)


@pytest.mark.parametrize(
    ("axis", "level", "expected"),
    [
        ("y", 0, (4000 * 210 + 2000 * 100, 10)),
        ("y", 200, (4000 * 210, 10)),
        ("y", -200, (4000 * 210, 10)),
        ("y", 210, (2000 * 215, 200)),
        ("y", 220, (0, 200)),
        ("y", 300, (0, 0)),
        ("z", 5, (40 * 95 * 52.5, 40)),
        ("z", 0, (40 * 100 * 50 + 400 * 5 * 2.5, 440)),
    ],
)
def test_cuts_of_a_girder(axis, level, expected):
    assert cut(GIRDER, axis, level) == pytest.approx(expected)


@pytest.mark.parametrize("h", range(300, 320))
def test_a_rounded_level_still_finds_the_narrow_side_of_a_step(h):
    tee = Section(Shape.TEE, h=h, b=100, tw=12, tf=13)
    assert cut(tee, "y", properties(tee).z_top - 13)[1] == pytest.approx(12)


def test_tubes_count_both_walls():
    assert cut(find("RHS 200x100x8", "hot"), "y", 30)[1] == pytest.approx(16)
    assert cut(Section(Shape.CHS, d=100, t=5), "z", 0) == pytest.approx(((100**3 - 90**3) / 12, 10))


def test_the_foot_of_a_fillet_has_the_width_of_the_web():
    assert cut(find("IPE 330", None), "y", 165 - 11.5 - 18)[1] == pytest.approx(7.5)


@pytest.mark.parametrize("axis", ["y", "z"])
def test_a_rectangle_yields_on_a_parabola(axis):
    curve = plastic_curve(Section(Shape.FLAT, b=100, t=10), axis)
    assert (len(curve), curve[0], curve[20], curve[-1]) == (41, (-1, 0), (0, 1), (1, 0))
    assert [m for _, m in curve] == pytest.approx([1 - n**2 for n, _ in curve])


def test_a_thin_tube_yields_on_a_cosine():
    for n, m in plastic_curve(Section(Shape.CHS, d=1000, t=2), "y"):
        assert m == pytest.approx(math.cos(n * math.pi / 2), abs=1e-3)


def test_a_tee_with_its_flange_compressed_bears_compression_better_than_tension():
    curve = dict(plastic_curve(Section(Shape.TEE, h=110, b=100, tw=10, tf=10), "y", 5))
    # The centroid is 32.5 below the top and W_pl = 55 000. A quarter of the area is half a plate.
    assert curve[0.5] == pytest.approx(2 * 500 * 52.5 / 55000)
    assert curve[-0.5] == pytest.approx(2 * 500 * 30 / 55000)


def test_a_channel_has_its_toes_on_the_right():
    curve = dict(plastic_curve(find("UPN 200", None), "z", 5))
    assert curve[-0.5] > curve[0.5]


def test_a_schematic_outline_gives_no_numbers():
    section = Section(Shape.MONOSYMMETRIC, area=1500, inertia=120e4, v=58, v_prime=22)
    assert plastic_curve(section, "y", 5) == [(-1, 0), (-0.5, 0.5), (0, 1), (0.5, 0.5), (1, 0)]
    with pytest.raises(NotegenError):
        cut(section, "y", 0)
