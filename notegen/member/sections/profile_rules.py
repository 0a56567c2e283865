"""The dimensions that the product standards fix by rule and leave out of their tables."""

from notegen.member.sections.section import Section, Shape


def corner_radii(section: Section) -> tuple[float, float]:
    """The outer and inner corner radii of an RHS, for calculation (EN 10210-2, EN 10219-2)."""
    t = section.t
    if section.finish == "hot":
        return 1.5 * t, t
    outer = (2.0 if t <= 6 else 2.5 if t <= 10 else 3.0) * t
    return outer, outer - t


def flange_thickness(section: Section, from_tip: float) -> float:
    """The thickness of a rolled flange at a distance from its tip, ignoring the radii."""
    if section.shape is Shape.ROLLED_I:
        gauge = section.b / 4
    elif section.h <= 300:
        gauge = section.b / 2
    else:
        gauge = (section.b - section.tw) / 2
    return section.tf + section.flange_slope * (from_tip - gauge)
