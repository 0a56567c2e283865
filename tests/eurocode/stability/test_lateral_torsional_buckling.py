import math

import pytest
from pytest import approx

from tests.support import result

FRENCH, GENERAL = {"annex": "FR"}, {"ltb_method": "general"}


def welded(h, b, tw=10, **more):
    sizes = {"h": h, "b": b, "tw": tw, "tf": 20} | more
    return {"shape": "welded_I"} | {key: f"{size} mm" for key, size in sizes.items()}


def moments(*values, span_load="uniform"):
    return [{"My": [f"{value} kNm" for value in values], "span_load": span_load}]


def test_sx001():
    keys = {"length": "5.7 m", "force": moments(0, 90.48, 0)}
    values = result(**keys)["values"]
    published = {"M_cr": 113.9e6, "lambda_LT": 1.288, "chi_LT": 0.480, "f": 0.984, "M_b_Rd": 92.21e6}
    assert {id: values[id] for id in published} == approx(published, rel=1e-3)
    assert result(FRENCH, **keys)["ratios"]["ltb"] == approx(1.003, abs=5e-4)


@pytest.mark.parametrize(
    ("code", "section", "alpha", "plateau", "beta"),
    [
        ({}, "HEB 300", 0.34, 0.4, 0.75),
        ({}, "IPE 330", 0.49, 0.4, 0.75),
        ({}, welded(400, 200), 0.49, 0.4, 0.75),
        ({}, welded(401, 200), 0.76, 0.4, 0.75),
        ({}, welded(400, 250, b_bottom=200, tf_bottom=20), 0.49, 0.2, 1),
        ({}, "UPN 300", 0.76, 0.2, 1),
        (GENERAL, "HEB 300", 0.21, 0.2, 1),
        (GENERAL, "IPE 330", 0.34, 0.2, 1),
        (GENERAL, welded(400, 200), 0.49, 0.2, 1),
        (GENERAL, welded(401, 200), 0.76, 0.2, 1),
        (FRENCH, "HEB 300", lambda x: max(0.4 - 0.2 * x**2, 0), 0.3, 1),
        (FRENCH, welded(400, 200), lambda x: max(0.5 - 0.125 * x**2, 0), 0.15, 1),
        (FRENCH, welded(400, 200, tw=6), 0.49, 0.2, 1),  # t_f/t_w > 3
        (FRENCH, welded(200, 300), 0.49, 0.2, 1),  # wider than any rolled section
        (FRENCH, welded(400, 250, b_bottom=200, tf_bottom=20), 0.76, 0.2, 1),
        (FRENCH, "UPN 300", 0.76, 0.2, 1),
    ],
)
@pytest.mark.parametrize("critical", [40, 400, 40000])
def test_the_curves(code, section, alpha, plateau, beta, critical):
    values = result(code, section=section, Mcr=f"{critical} kNm", force=moments(10))["values"]
    x = math.sqrt(values["W_y"] * values["f_y"] / critical / 1e6)
    phi = 0.5 * (1 + (alpha(x) if callable(alpha) else alpha) * (x - plateau) + beta * x**2)
    expected = min(1 / (phi + math.sqrt(phi**2 - beta * x**2)), 1, 1 / x**2)
    assert values["M_b_Rd"] == approx(expected * values["W_y"] * values["f_y"])


@pytest.mark.parametrize(
    ("force", "keys", "k_c"),
    [
        (moments(50, -25), {}, 1 / 1.495),
        (moments(0, 50, 0), {}, 0.94),
        (moments(-50, 25, -50), {}, 0.90),
        (moments(0, 25, -50), {}, 0.91),
        (moments(0, 50, 0, span_load="point"), {}, 0.86),
        (moments(-50, 50, -50, span_load="point"), {}, 0.77),
        (moments(-60, 50, 0, span_load="point"), {}, 0.82),
        (moments(-20, 50, 0), {}, 1),
        (moments(50, 0), {"k": 0.7}, 1),
        (moments(50, 0), {"k": 2}, 1),
        (moments(-50, 0), {"supports": "cantilever"}, 1),
        (moments(50), {"kc": 0.8}, 0.8),
    ],
)
def test_the_moment_distribution(force, keys, k_c):
    values = result(force=force, **keys)["values"]
    x = values["lambda_LT"]
    f = min(1 - 0.5 * (1 - k_c) * (1 - 2 * (x - 0.8) ** 2), 1)
    assert (values["k_c"], values["chi_LT_mod"]) == approx((k_c, min(values["chi_LT"] / f, 1, 1 / x**2)))


@pytest.mark.parametrize("code", [GENERAL, {"use_f": False}])
def test_without_the_factor_f(code):
    assert "f" not in result(code, force=moments(50, 0))["values"]


@pytest.mark.parametrize(
    ("keys", "force", "is_checked"),
    [
        ({"lateral_restraints": "continuous"}, moments(-50), False),
        ({"lateral_restraints": "top_flange"}, moments(0, 50, 0), False),
        ({"lateral_restraints": "top_flange"}, moments(-5, 50, 0), True),
        ({"section": "SHS 150x6.3", "finish": "hot"}, moments(20), False),
        ({"section": "RHS 200x100x6.3", "finish": "hot"}, moments(20), True),
        ({}, [{"My": "50 kNm", "Nt": "500 kN"}], True),
    ],
)
def test_when_it_applies(keys, force, is_checked):
    assert ("ltb" in result(force=force, **keys)["ratios"]) == is_checked
