"""The small tables inside a member: holes, bolts, stiffeners, frames and displacements."""

import re
from typing import Annotated, Self

from pydantic import Discriminator, Field, Tag, model_validator

from notegen.errors import Problem
from notegen.inputs import quantities
from notegen.inputs.fields import (
    MAX_LENGTH,
    Flag,
    Inertia,
    Label,
    Length,
    Listed,
    Offset,
    Size,
    Table,
    choice,
    field_type,
    number,
    quantity,
    read_number,
    read_quantity,
    require,
    whole_number,
    word_or,
)
from notegen.inputs.schema.section import Finish
from notegen.member.details import Adjoining, Bolts, DeflectionLimit, Frame, Joint, Shell, Stiffeners
from notegen.member.member import RESTRAINED
from notegen.member.sections import catalogue
from notegen.member.sections.properties import properties


class HolesTable(Table):
    part: Annotated[str, *choice("flange", "top_flange", "bottom_flange", "web", "leg", "plate")]
    diameter: Size
    count: Annotated[int, *whole_number(1, 100)] | None = Field(None, description="In one cross-section")
    positions: Annotated[tuple[tuple[Offset, Offset], ...], Field(min_length=1, max_length=50)] | None = Field(
        None, description="[[along, across], ...] in one plate, for staggered holes"
    )
    slip_resistant: Flag | None = None
    ductile: Flag | None = None

    @model_validator(mode="after")
    def _is_counted_or_placed(self) -> Self:
        placed = self.positions or ()
        require(
            (self.count is None) == (self.positions is None)
            and Problem("", "needs either count or positions", "Give one of the two"),
            any(abs(complex(*a) - complex(*b)) < self.diameter for i, a in enumerate(placed) for b in placed[:i])
            and Problem("positions", "two holes overlap", "Check the positions and their units"),
        )
        return self


class BoltsTable(Table):
    leg: Annotated[str, *choice("long", "short", "both")] = Bolts.leg
    count: Annotated[int, *whole_number(1, 100)] | None = Field(None, description="Bolts in the row, along the member")
    pitch: Size | None = Field(None, description="p1, for two bolts or more")
    edge: Size | None = Field(None, description="e2, for a single bolt")

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        needed = "count" if self.count is None else "edge" if self.count == 1 else "pitch"
        require(self.leg != "both" and getattr(self, needed) is None and Problem(needed, "is missing", "Add it"))
        return self


class StiffenersTable(Table):
    spacing: Length | None = Field(None, description="Of the rigid transverse stiffeners between the supports")
    end_post: Annotated[str, *choice("rigid", "non_rigid")] = Stiffeners.end_post


ShellEnd = Annotated[str, *choice("BC1", "BC2")]


class ShellTable(Table):
    quality: Annotated[str, *choice("A", "B", "C")] = Shell.quality
    ends: tuple[ShellEnd, ShellEnd] = Shell.ends


class ColumnTable(Table):
    section: Label | None = None
    finish: Finish | None = None
    axis: Annotated[str, *choice("y", "z")] | None = Field(None, description="That the section bends about")
    I: Inertia | None = None  # noqa: E741
    length: Length

    @model_validator(mode="after")
    def _has_an_inertia(self) -> Self:
        require((self.section is None) == (self.I is None) and Problem("", "needs section or I", "Give one of the two"))
        self.adjoining("y")
        return self

    def adjoining(self, default_axis: str) -> Adjoining:
        if self.section is None:
            return self.as_a(Adjoining, inertia=self.I)
        found = properties(catalogue.find(self.section, self.finish))
        return self.as_a(Adjoining, inertia=getattr(found, f"I_{self.axis or default_axis}"))


class BeamTable(ColumnTable):
    far_end: Annotated[str, *choice("fixed", "pinned", "double_curvature", "single_curvature")] | None = None
    carries: Annotated[str, *choice("slab", "direct_load", "end_moments")] | None = None
    rotation_ratio: Annotated[float, *number(-1, 1)] | None = Field(None, description="Far end over near end")
    Nc: Annotated[float, *quantity(quantities.FORCE, 0, 1e10)] = 0.0

    @model_validator(mode="after")
    def _has_one_row(self) -> Self:
        rows = sum(row is not None for row in (self.far_end, self.carries, self.rotation_ratio))
        require(
            rows != 1 and Problem("", "needs one of far_end, carries and rotation_ratio", "Give exactly one"),
            bool(self.Nc and not self.far_end) and Problem("Nc", "is tabulated with far_end only", "Give far_end"),
        )
        return self


class JointTable(Table):
    beams: Annotated[tuple[BeamTable, ...], Listed] = Field((), max_length=2)
    columns: Annotated[tuple[ColumnTable, ...], Listed] = Field((), max_length=1)


def _table_or_value(value: object) -> str:
    return "<table" if isinstance(value, dict | Table) else "<value"


Eta = Annotated[
    Annotated[float, *number(0, 1), Tag("<value")] | Annotated[JointTable, Tag("<table")],
    Discriminator(_table_or_value),
]


class FrameTable(Table):
    sway: Flag
    eta1: Eta
    eta2: Eta

    def frame(self, axis: str) -> Frame:
        def end(eta: float | JointTable) -> float | Joint:
            if isinstance(eta, float):
                return eta
            beams = tuple(beam.adjoining("y") for beam in eta.beams)
            return Joint(beams, tuple(column.adjoining(axis) for column in eta.columns))

        return Frame(self.sway, end(self.eta1), end(self.eta2))


LengthOrRestrained = Annotated[float | str, *word_or((RESTRAINED,), quantities.LENGTH, 10, MAX_LENGTH)]
BucklingLength = Annotated[
    Annotated[LengthOrRestrained, Tag("<value")] | Annotated[FrameTable, Tag("<table")], Discriminator(_table_or_value)
]


def _read_limit(value: object) -> DeflectionLimit:
    if isinstance(value, str) and (fraction := re.fullmatch(r"\s*[LlHh1]\s*/(.*)", value)):
        return DeflectionLimit(divisor=read_number(fraction[1], 20, 10_000))
    return DeflectionLimit(length=read_quantity(value, quantities.SIZE, 0.1, 2000))


def _spelt_limit(limit: DeflectionLimit) -> str:
    return quantities.SIZE.spelt(limit.length) if limit.length else f"L/{limit.divisor:.12g}"


Limit = Annotated[DeflectionLimit, *field_type(_read_limit, {"type": "string", "examples": ["L/400"]}, _spelt_limit)]


class SwayTable(Table):
    building: Annotated[str, *choice("industrial", "other")] = Field(
        description="industrial: no crane and no brittle walls"
    )
    storeys: Annotated[int, *whole_number(1, 200)] = 1
    displacement: Offset | None = Field(None, description="Over the storey's height")
    storey_height: Length | None = Field(None, description="The member's length by default")
    differential: Offset | None = Field(None, description="Between the heads of two neighbouring frames")
    frame_spacing: Length | None = None
    total_displacement: Offset | None = Field(None, description="Over the height of a building of several storeys")
    total_height: Length | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        differential, total = self.differential is not None, self.total_displacement is not None
        require(
            not (differential or total or self.displacement is not None)
            and Problem("", "has no displacement", "Give displacement, differential or total_displacement"),
            differential and not self.frame_spacing and Problem("frame_spacing", "is missing", "Add it"),
            total and not self.total_height and Problem("total_height", "is missing", "Add it"),
            differential
            and self.storeys > 1
            and Problem("differential", "is limited for one storey only", "Remove it"),
            total and self.storeys == 1 and Problem("total_displacement", "needs several storeys", "Give storeys"),
        )
        return self
