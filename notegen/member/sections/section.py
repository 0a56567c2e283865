"""A cross-section, by its shape and nominal dimensions in mm."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property


class Shape(StrEnum):
    ROLLED_I = "I"
    WELDED_I = "welded_I"
    BOX = "box"
    TEE = "T"
    CHANNEL = "channel"
    ANGLE = "angle"
    CHS = "CHS"
    RHS = "RHS"
    FLAT = "flat"
    ROUND = "round"
    MONOSYMMETRIC = "monosymmetric"


@dataclass(frozen=True)
class Section:
    """Drawn with y to the right and z upward.

    A tee has its flange on top. A channel has its web on the left. An angle has its heel at the bottom left and its
    long leg `h` upright. A flat stands on edge: its width `b` lies along z, so that y-y is its major axis. A section
    given by its properties has its farther fibre `v` at the bottom.
    """

    shape: Shape
    designation: str = ""  # empty for a section that the engineer defines
    h: float = 0.0
    b: float = 0.0
    tw: float = 0.0
    tf: float = 0.0
    r: float = 0.0  # root radius
    toe_radius: float = 0.0
    flange_slope: float = 0.0  # 0.14 for 14 %
    b_bottom: float = 0.0  # welded I only, where both are always set
    tf_bottom: float = 0.0
    weld: float = 0.0  # throat thickness; it adds no area
    d: float = 0.0  # CHS and round bar
    t: float = 0.0  # angle, CHS, RHS, flat; the most slender wall of a section given by its properties
    c: float = 0.0  # the width of that wall
    finish: str = ""  # "hot" or "cold", for CHS and RHS
    area: float = 0.0  # the last four define a section given by its properties
    inertia: float = 0.0
    v: float = 0.0
    v_prime: float = 0.0

    @cached_property
    def is_i(self) -> bool:
        return self.shape in (Shape.ROLLED_I, Shape.WELDED_I)

    @cached_property
    def has_unequal_flanges(self) -> bool:
        return self.shape is Shape.WELDED_I and (self.b, self.tf) != (self.b_bottom, self.tf_bottom)

    @cached_property
    def is_monosymmetric(self) -> bool:
        """Symmetric about z-z alone."""
        return self.shape in (Shape.TEE, Shape.MONOSYMMETRIC) or self.has_unequal_flanges

    @cached_property
    def is_doubly_symmetric(self) -> bool:
        return not self.is_monosymmetric and self.shape not in (Shape.CHANNEL, Shape.ANGLE)

    @cached_property
    def is_closed(self) -> bool:
        return self.shape in (Shape.BOX, Shape.CHS, Shape.RHS)

    @cached_property
    def is_solid(self) -> bool:
        return self.shape in (Shape.FLAT, Shape.ROUND)

    @cached_property
    def thickness(self) -> float:
        """The thickest part, which sets the yield strength."""
        return self.d if self.shape is Shape.ROUND else max(self.tw, self.tf, self.tf_bottom, self.t)
