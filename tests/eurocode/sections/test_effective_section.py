"""EN 1993-1-5 § 4.3 and § 4.4, against sections rebuilt from the rectangles that remain. S235, so ε = 1."""

from math import sqrt

import pytest

from notegen.calc.sheet import Sheet
from notegen.eurocode.en1993_1_5.plate_buckling import buckling_factor
from tests.eurocode.sections.specimens import GIRDER, checked, shape


def approx(value):
    return pytest.approx(value, rel=2e-3)


def internal(slenderness, k_sigma=4.0, psi=1.0):
    reduced = slenderness / (28.4 * sqrt(k_sigma))
    return (reduced - 0.055 * (3 + psi)) / reduced**2


def outstand(slenderness, k_sigma=0.43):
    reduced = slenderness / (28.4 * sqrt(k_sigma))
    return (reduced - 0.188) / reduced**2


def centroid(*plates):
    """Each plate is (width, from, to)."""
    return sum(b * (z2**2 - z1**2) / 2 for b, z1, z2 in plates) / sum(b * (z2 - z1) for b, z1, z2 in plates)


def modulus(depth, *plates):
    z = centroid(*plates)
    return sum(b * ((z2 - z) ** 3 - (z1 - z) ** 3) / 3 for b, z1, z2 in plates) / max(z, depth - z)


@pytest.mark.parametrize(
    ("edge", "psi", "expected"),
    [
        *[("internal", psi, k) for psi, k in ((1, 4.0), (0.5, 5.29), (0, 7.81), (-1, 23.9), (-2, 53.82))],
        *[("tip", psi, k) for psi, k in ((1, 0.43), (0, 0.57), (-1, 0.85))],
        *[("root", psi, k) for psi, k in ((1, 0.431), (0, 1.70), (-1, 23.8))],
    ],
)
def test_buckling_factors_of_tables_4_1_and_4_2(edge, psi, expected):
    buckling_factor(sheet := Sheet({"psi_p": psi}), edge)
    assert sheet["k_sigma"] == approx(expected)


@pytest.mark.parametrize(
    ("keys", "area"),
    [
        (GIRDER, 12_000 + 8000 * internal(125)),
        (shape("welded_I", h=220, b=410, tw=10, tf=10), 2200 + 8000 * outstand(20)),
        (shape("box", h=410, b=310, tw=5, tf=5), 100 + 4000 * internal(80) + 3000 * internal(60)),
        (shape("T", h=210, b=100, tw=10, tf=10), 1000 + 2000 * outstand(20)),
        ({"section": "L 150x150x10"}, 2927 - 3000 * (1 - outstand(15))),
    ],
)
def test_effective_area(keys, area):
    values = checked(keys, Nc=100)["values"]
    assert (values["A_eff"], values["N_c_Rd"]) == (approx(area), approx(area * 235))


def slender_web(hw, top_width):
    """Web hw × 6 between flanges 12 thick, the bottom one 300 wide."""
    flanges = (300, 0, 12), (top_width, hw + 12, hw + 24)
    z = centroid(*flanges, (6, 12, hw + 12))
    psi = (12 - z) / (hw + 12 - z)
    compressed = hw / (1 - psi)
    kept = internal(hw / 6, 7.81 - 6.29 * psi + 9.78 * psi**2, psi) * compressed
    webs = (6, hw + 12 - 0.4 * kept, hw + 12), (6, 12, hw + 12 - compressed + 0.6 * kept)
    return modulus(hw + 24, *flanges, *webs)


def flanges_on_edge():
    """Flanges 410 × 10 about z-z: the compressed tips go, with ψ = 5/205."""
    psi = 5 / 205
    kept = 210 + 200 * outstand(20, 0.57 - 0.21 * psi + 0.07 * psi**2)
    return modulus(410, (20, 0, kept), (200, 200, 210))


def hogging_tee():
    """Stem 200 × 10, from its tip: the centroid is 135 mm up."""
    psi = -65 / 135
    lost = 135 * (1 - outstand(20, 0.57 - 0.21 * psi + 0.07 * psi**2))
    return modulus(210, (10, lost, 200), (100, 200, 210))  # to the tip of the gross stem


@pytest.mark.parametrize(
    ("keys", "forces", "expected"),
    [
        (shape("welded_I", h=1024, b=300, tw=6, tf=12), {"My": 100}, slender_web(1000, 300)),
        (  # the reduced flange lowers the axis, from which the web's stresses follow
            shape("welded_I", h=1024, b=406, tw=6, tf=12, b_bottom=300, tf_bottom=12),
            {"My": 100},
            slender_web(1000, 6 + 400 * outstand(200 / 12)),
        ),
        (
            shape("welded_I", h=224, b=406, tw=6, tf=12),
            {"My": 100},
            modulus(224, (406, 0, 12), (6, 12, 212), (6 + 400 * outstand(200 / 12), 212, 224)),
        ),
        (
            shape("welded_I", h=1024, b=200, tw=6, tf=12, b_bottom=300, tf_bottom=12),
            {"My": 100},
            slender_web(1000, 200),
        ),
        (
            shape("box", h=210, b=410, tw=5, tf=5),
            {"My": -10},
            modulus(210, (410, 0, 5), (10, 5, 205), (10 + 400 * internal(80), 205, 210)),
        ),
        (shape("welded_I", h=220, b=410, tw=10, tf=10), {"Mz": 10}, flanges_on_edge()),
        (shape("T", h=210, b=100, tw=10, tf=10), {"My": -1}, hogging_tee()),
    ],
)
def test_effective_modulus(keys, forces, expected):
    axis = "y" if "My" in forces else "z"
    assert checked(keys, **forces)["values"][f"M_c_{axis}_Rd"] == approx(expected * 235)


def test_the_shift_of_the_centroid_bends_a_column():
    kept = 200 * outstand(20)
    shift = centroid((10, 200 - kept, 200), (100, 200, 210)) - 135
    expected = 100e3 / (235 * (1000 + 10 * kept)) + 100e3 * shift / (235 * hogging_tee())
    tee = shape("T", h=210, b=100, tw=10, tf=10)
    found = checked(tee, Nc=100)
    assert (found["values"]["e_N_y"], found["ratios"]["section_interaction"]) == (approx(shift), approx(expected))
    assert checked(tee, Nc=100, My=0.001)["ratios"]["section_interaction"] == approx(expected)  # no rescue


def test_class_4_interaction():
    area, found = (
        7200 + 6000 * internal(1000 / 6),
        checked(shape("welded_I", h=1024, b=300, tw=6, tf=12), Nc=500, My=500),
    )
    assert found["ratios"]["section_interaction"] == approx((500e3 / area + 500e6 / slender_web(1000, 300)) / 235)


def test_class_4_governs_where_the_moment_fades():
    """Web 1000 × 10, class 3 down to ψ = −0.7576: under 700 kN (A = 22 000, I = 3.955e9), down to 1824 kN·m."""
    found = checked(shape("welded_I", h=1040, b=300, tw=10, tf=20) | {"length": "20 m"}, Nc=700, My=[1830, 0])
    expected = (700e3 / (12_000 + 10_000 * internal(100)) + 1824e6 / 7.606e6) / 235
    assert found["ratios"]["section_interaction"] == approx(expected)
