from math import sqrt

import pytest
from pytest import approx

from notegen.analysis.diagram import Diagram

STEP = Diagram((0.0, 2.0, 5.0), ((1.0, 1.0), (-4.0,)))


def test_a_jump_has_a_value_on_each_side():
    assert (STEP.at(2, before=True), STEP.at(2)) == (3, -4)
    assert (STEP.at(0, before=True), STEP.at(5)) == (1, -4)


def test_extremes():
    assert (STEP.highest, STEP.lowest, STEP.magnitude, STEP.peak) == (3, -4, 4, (2, -4))


def test_a_parabola_passes_through_its_three_values():
    assert [Diagram.parabola(8, -3, 5, 1).at(x) for x in (0, 4, 8)] == approx([-3, 5, 1])


@pytest.mark.parametrize(
    ("piece", "peak"),
    [
        ((0, 1, -1), (0.5, 0.25)),
        ((0, 1, 0, -1), (1 / sqrt(3), 2 / sqrt(27))),
        ((0, 1, 0, -2, 1), (0.5, 5 / 16)),
        ((0, 1, 0, 0, 0, -1), (5**-0.25, 0.8 * 5**-0.25)),
    ],
)
def test_a_peak_inside_a_piece(piece, peak):
    assert Diagram((0.0, 1.0), (piece,)).peak == approx(peak)


def test_rounding_at_an_end_is_not_a_change_of_sign():
    diagram = Diagram((0.0, 3.0), ((0.3, -0.1),))
    assert diagram.at(3) < 0
    assert diagram.lowest == 0


def test_diagrams_with_different_breaks_combine():
    total = Diagram.combine([(2, STEP), (-1, Diagram.polyline([0, 1, 5], [0, 4, 0]))])
    assert total.breaks == (0, 1, 2, 5)
    assert [total.at(x) for x in (0.5, 1.5, 4)] == approx([1, 1.5, -9])


def test_a_stretch_keeps_its_positions():
    stretch = STEP.between(1, 2)
    assert (stretch.breaks, stretch.length, stretch.lowest, stretch.highest) == ((1, 2), 1, 2, 3)


def test_slope_undoes_integral():
    assert STEP.integral(10).at(5) == approx(10 + 4 - 12)
    assert STEP.integral(10).slope() == STEP
