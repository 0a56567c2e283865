import random
from itertools import combinations, pairwise

import pytest

from notegen.member.details import Holes
from notegen.member.drilling import Plate, drilled_plate, is_drillable, worst_path
from notegen.member.sections.section import Section, Shape

UNEQUAL = Section(Shape.WELDED_I, h=400, b=200, tw=8, tf=20, b_bottom=300, tf_bottom=10)


@pytest.mark.parametrize(
    ("section", "part", "plate"),
    [
        (UNEQUAL, "flange", Plate(200, 20, 2)),  # the narrower width and the larger thickness
        (UNEQUAL, "bottom_flange", Plate(300, 10, 1)),
        (UNEQUAL, "web", Plate(370, 8, 1)),
        (Section(Shape.RHS, h=200, b=100, t=5), "web", Plate(190, 5, 2)),
        (Section(Shape.TEE, h=100, b=80, tw=6, tf=10), "flange", Plate(80, 10, 1)),
        (Section(Shape.ANGLE, h=100, b=50, t=8), "leg", Plate(142, 8, 1)),
    ],
)
def test_plates(section, part, plate):
    assert drilled_plate(section, part) == plate


def test_a_round_bar_has_no_plate():
    assert not is_drillable(Section(Shape.ROUND, d=20), "plate")


def width_taken(path):
    return 22 * len(path) - sum((b[0] - a[0]) ** 2 / (4 * (b[1] - a[1])) for a, b in pairwise(path))


@pytest.mark.parametrize("seed", range(20))
def test_no_path_is_worse_than_the_one_found(seed):
    rng = random.Random(seed)
    positions = rng.sample([(along, across) for across in range(0, 250, 50) for along in range(0, 150, 30)], 7)
    paths = [path for n in range(1, 6) for path in combinations(sorted(positions, key=lambda p: p[1]), n)]
    expected = max(width_taken(path) for path in paths if len({across for _, across in path}) == len(path))
    assert width_taken(worst_path(Holes("plate", 22, positions=tuple(positions)))) == pytest.approx(expected)
