"""§ 6.2.2 to § 6.2.4 and EN 1993-1-8 § 3.10.3. S235: f_y = 235, and 0.9 f_u/γ_M2 = 259.2 MPa."""

import pytest

from tests.eurocode.sections.specimens import ANGLE, BOX, FLAT, STOCKY_I, checked, holes, shape

ZIGZAG = [(0, 0), (40, 50), (0, 100)]
BOLTED = ANGLE | {"holes": [holes("leg", 18, 1)]}  # A_net = 1227 − 144 = 1083
UNEQUAL = {"section": "L 100x50x8", "holes": [holes("leg", 18, 1)]}  # A = 1143


@pytest.mark.parametrize(
    ("keys", "groups", "net"),
    [
        (FLAT, [holes("plate", 22, 2)], 2000 - 440),
        (FLAT, [holes("plate", 22, positions=ZIGZAG)], 2000 - 10 * (66 - 2 * 40**2 / 200)),
        (FLAT, [holes("plate", 22, positions=[(0, 0), (90, 50), (0, 100)])], 2000 - 440),  # the straight line is worse
        (STOCKY_I, [holes("flange", 22, 4), holes("web", 18, 2)], 12_320 - 88 * 20 - 36 * 12),
        (STOCKY_I, [holes("flange", 22, positions=ZIGZAG)], 12_320 - 2 * 20 * 50),
        (STOCKY_I, [holes("top_flange", 22, positions=ZIGZAG)], 12_320 - 20 * 50),
        (BOX, [holes("web", 22, positions=ZIGZAG)], 9600 - 2 * 10 * 50),
        (shape("CHS", d=110, t=10), [holes("plate", 22, 4)], 3141.6 - 880),
    ],
)
def test_net_area(keys, groups, net):
    values = checked(keys | {"holes": groups}, Nt=10)["values"]
    assert (values["A_net"], values["N_u_Rd"]) == pytest.approx((net, 259.2 * net), rel=1e-3)


@pytest.mark.parametrize(
    ("keys", "resistance"),
    [
        (FLAT, 2000 * 235),
        (FLAT | {"holes": [holes("plate", 14, 1)]}, 2000 * 235),
        (FLAT | {"holes": [holes("plate", 22, 2)]}, 1560 * 259.2),
        (FLAT | {"holes": [holes("plate", 22, 2)], "slip_resistant": True}, 1560 * 235),
        (BOLTED | {"bolts": {"leg": "both"}}, 1083 * 259.2),
        (BOLTED | {"bolts": {"count": 1, "edge": "35 mm"}}, 2 * 26 * 8 * 288),
        (UNEQUAL | {"bolts": {"count": 1, "edge": "80 mm"}}, 999 * 259.2),  # (3.11) would give 2·71·8 = 1136 mm²
        *[
            (BOLTED | {"bolts": {"count": count, "pitch": f"{pitch} mm"}}, beta * 1083 * 288)
            for count, betas in ((2, (0.4, 0.55, 0.7)), (3, (0.5, 0.6, 0.7)), (5, (0.5, 0.6, 0.7)))
            for pitch, beta in zip((40, 67.5, 120), betas, strict=True)
        ],
        (UNEQUAL | {"bolts": {"leg": "short", "count": 3, "pitch": "90 mm"}}, 0.7 * (1143 - 400 - 144) * 288),
    ],
)
def test_tension(keys, resistance):
    found = checked(keys, Nt=50)
    assert (found["ratios"]["tension"], found["verdict"]) == (pytest.approx(50e3 / resistance, rel=3e-3), "pass")


@pytest.mark.parametrize(("diameter", "verdict"), [(18, "pass"), (19, "fail")])
def test_ductility(diameter, verdict):
    found = checked(FLAT | {"holes": [holes("plate", diameter, 1)], "ductile": True}, Nt=10)
    assert found["ratios"]["ductility"] == pytest.approx(470_000 / (259.2 * (2000 - 10 * diameter)))
    assert found["verdict"] == verdict


def test_compression_ignores_filled_holes_and_takes_the_partial_factor():
    found = checked(STOCKY_I | {"holes": [holes("flange", 22, 4)]}, {"gamma_M0": 1.1}, Nc=1000)
    assert found["ratios"]["compression"] == pytest.approx(1e6 / (12_320 * 235 / 1.1))
