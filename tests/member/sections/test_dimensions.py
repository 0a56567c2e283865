import math
from dataclasses import replace

import pytest

from notegen.member.sections.catalogue import FAMILIES, family
from notegen.member.sections.dimensions import dimension_problems
from notegen.member.sections.section import Section, Shape

ROLLED = Section(Shape.ROLLED_I, h=300, b=150, tw=7, tf=11, r=15)
WELDED = Section(Shape.WELDED_I, h=600, b=200, tw=10, tf=20, b_bottom=150, tf_bottom=15, weld=5)
BOX = Section(Shape.BOX, h=400, b=200, tw=10, tf=20)
TEE = Section(Shape.TEE, h=100, b=100, tw=10, tf=10)
GIVEN = Section(Shape.MONOSYMMETRIC, area=1500, inertia=120e4, v=58, v_prime=22)


@pytest.mark.parametrize(
    ("section", "changes", "key"),
    [
        (ROLLED, {"h": 0.3}, "h"),
        (ROLLED, {"b": 150e3}, "b"),
        (ROLLED, {"tw": math.nan}, "tw"),
        (ROLLED, {"tf": 150}, "tf"),
        (ROLLED, {"tw": 150}, "tw"),
        (ROLLED, {"r": 72}, "r"),
        (ROLLED, {"r": -1}, "r"),
        (ROLLED, {"h": 52}, "r"),
        (WELDED, {"b_bottom": 10}, "b_bottom"),
        (WELDED, {"weld": 50}, "weld"),
        (WELDED, {"tf_bottom": 160}, "tf_bottom"),
        (BOX, {"tw": 100}, "tw"),
        (TEE, {"tf": 100}, "tf"),
        (Section(Shape.CHS, d=100, t=5), {"t": 50}, "t"),
        (Section(Shape.RHS, h=100, b=60, t=12, finish="hot"), {"finish": "cold"}, "t"),
        (Section(Shape.FLAT, b=100, t=10), {"t": 101}, "t"),
        (Section(Shape.ROUND, d=20), {"d": 0}, "d"),
        (GIVEN, {"v_prime": 60}, "v_prime"),
        (GIVEN, {"inertia": 192e4}, "I"),
        (GIVEN, {"inertia": 1.2}, "I"),
        (GIVEN, {"area": 0}, "A"),
    ],
)
def test_each_fault_is_placed_at_its_key(section, changes, key):
    assert dimension_problems(section) == []
    assert [problem.place for problem in dimension_problems(replace(section, **changes))] == [key]


@pytest.mark.parametrize("finish", ["hot", "cold"])
def test_catalogue_sizes_are_possible(finish):
    assert not [s.designation for name in FAMILIES for s in family(name, finish) if dimension_problems(s)]
