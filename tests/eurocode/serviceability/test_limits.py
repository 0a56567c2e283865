from math import cos, hypot, pi, radians, sin, sqrt

import pytest
from pytest import approx

from notegen.errors import NotegenError
from tests.support import result

EI_Y, EI_Z, L = 210000 * 11770e4, 210000 * 788.1e4, 5000
SPAN = 5 * L**4 / 384  # EI times the deflection under 1 kN/m


def line(action, value, **keys):
    return {"action": action, "line": f"{value} kN/m"} | keys


def beam(*loads, **keys):
    return result(load=list(loads or (line("G", 4), line("Q", 6))), **{"self_weight": False} | keys)


def deflections(found):
    return found["ratios"].get("deflection_max"), found["ratios"].get("deflection_variable")


@pytest.mark.parametrize(
    ("keys", "total", "variable"),
    [
        ({"use": "roof"}, 200, 250),
        ({"use": "accessible_roof"}, 200, 300),
        ({}, 200, 300),
        ({"use": "brittle"}, 250, 350),
        ({"use": "carrying_columns"}, 400, 500),
        ({"use": "appearance"}, 250, None),
        ({"use": "cladding_rail"}, 150, None),
        ({"use": "cladding_post"}, 150, None),
        ({"deflection_limit": "L/400"}, 400, 300),
        ({"use": "appearance", "deflection_limit": "10 mm", "variable_deflection_limit": "L/600"}, 500, 600),
    ],
)
def test_the_limits(keys, total, variable):
    unit = SPAN / EI_Y / L
    assert deflections(beam(**keys)) == approx((10 * unit * total, variable and 6 * unit * variable))


@pytest.mark.parametrize(
    ("keys", "load", "deflection", "length"),
    [
        ({}, {"point": "10 kN", "at": "2.5 m"}, 1e4 * L**3 / 48, L),
        ({}, {"point": "10 kN", "at": "1 m"}, 1e4 * 1000 * (L**2 - 1000**2) ** 1.5 / (9 * sqrt(3) * L), L),
        ({}, {"line": "-1 kN/m"}, SPAN, L),
        ({"supports": "fixed"}, {"line": "1 kN/m"}, L**4 / 384, L),
        ({"supports": "fixed"}, {"point": "10 kN", "at": "2.5 m"}, 1e4 * L**3 / 192, L),
        ({"supports": "propped"}, {"line": "1 kN/m"}, L**4 / 184.63, L),
        ({"supports": "cantilever"}, {"line": "1 kN/m"}, L**4 / 8, 2 * L),
        ({"supports": "cantilever"}, {"point": "10 kN", "at": "5 m"}, 1e4 * L**3 / 3, 2 * L),
        ({"overhangs": ["0 m", "2 m"]}, {"point": "10 kN", "at": "7 m"}, 1e4 * 2000**2 * 7000 / 3, 4000),
        ({"spans": ["5 m", "5 m"]}, {"line": "1 kN/m"}, 0.00915 * L**4, L),  # one span loaded
    ],
)
def test_supports_and_loads(keys, load, deflection, length):
    ratio = deflection / EI_Y / length
    assert deflections(beam({"action": "Q"} | load, **keys)) == approx((200 * ratio, 300 * ratio), rel=1e-4)


@pytest.mark.parametrize(
    ("loads", "precamber", "left"),
    [
        ((line("G", 20), line("Q", 20)), 3, 40 * SPAN / EI_Y - 3),
        ((line("G", 4), line("Q", 6)), 30, 30 - 4 * SPAN / EI_Y),  # without Q, the beam stays high
        ((line("G", 4), line("W", -10)), 5, 5 + 6 * SPAN / EI_Y),
    ],
)
def test_precamber(loads, precamber, left):
    found = beam(*loads, precamber=f"{precamber} mm")
    assert found["values"]["w_max"] == approx(left)
    assert found["ratios"]["deflection_variable"] == approx(deflections(beam(*loads))[1])


def test_the_characteristic_combination():
    found = beam(line("G", 1), line("Q", 2), line("S", 4), line("W", -1))
    assert deflections(found) == approx((6.4 * SPAN / EI_Y / 25, 5.4 * SPAN / EI_Y * 300 / L))


def test_a_purlin_is_limited_on_its_resultant():
    slope = radians(10)
    assert beam(slope="10 deg")["values"]["w_max"] == approx(10 * SPAN * hypot(cos(slope) / EI_Y, sin(slope) / EI_Z))


def test_a_rail_is_limited_in_each_direction():
    weight = 6261 * 7850 * 9.81e-9
    assert beam(line("W", 1), use="cladding_rail", self_weight=True)["values"]["w_max"] == approx(weight * SPAN / EI_Z)


@pytest.mark.parametrize(
    ("sway", "industrial", "other"),
    [
        ({"displacement": "-10 mm"}, L / 150, L / 250),
        ({"displacement": "10 mm", "storeys": 2, "storey_height": "3 m"}, 15, 10),
        ({"differential": "10 mm", "frame_spacing": "6 m"}, L / 150, 30),
        ({"differential": "10 mm", "frame_spacing": "3 m"}, 20, 15),
        ({"total_displacement": "10 mm", "storeys": 3, "total_height": "9 m"}, 45, 30),
        ({"total_displacement": "10 mm", "storeys": 6, "total_height": "20 m"}, 100, 50),
        ({"total_displacement": "10 mm", "storeys": 9, "total_height": "30 m"}, 150, 60),
        ({"total_displacement": "10 mm", "storeys": 15, "total_height": "45 m"}, 150, 90),
    ],
)
def test_frame_displacements(sway, industrial, other):
    for building, limit in (("industrial", industrial), ("other", other)):
        assert result(force=[{"Nc": "1 kN"}], sway=sway | {"building": building})["ratios"]["sway"] == approx(
            10 / limit
        )


@pytest.mark.parametrize(("use", "lowest"), [("dwelling", 2.6), ("office", 2.6), ("gym", 5)])
@pytest.mark.parametrize(("supports", "root"), [("simple", pi), ("fixed", 4.730), ("cantilever", 1.8751)])
def test_the_frequency(use, lowest, supports, root):
    loads = line("G", 4), line("Q", 5), line("Q", 1, fixed=True), line("S", 9)
    frequency = root**2 / (2 * pi * L**2) * sqrt(EI_Y * 9810 / (4 + 0.2 * 5 + 1))
    assert beam(*loads, vibration=use, supports=supports)["ratios"]["frequency"] == approx(lowest / frequency, rel=1e-4)


def test_a_frequency_needs_a_mass():
    with pytest.raises(NotegenError, match="level floor beam"):
        beam(line("W", 1), vibration="office")
