"""§ 6.2.8 to § 6.2.10: several forces on one section. Chooses the finest rule that its shape and class allow."""

from collections.abc import Iterator

from notegen.analysis.cases import Case, Station
from notegen.calc.entries import Omission
from notegen.calc.formula import Check, assembled
from notegen.calc.sheet import Sheet
from notegen.eurocode.design import Design, Rule
from notegen.eurocode.en1993_1_1 import compression, elastic_interaction, high_shear
from notegen.eurocode.en1993_1_1.bending import bending_resistance, sign_of
from notegen.eurocode.en1993_1_1.classification import classify, classify_in_compression
from notegen.eurocode.en1993_1_1.plastic_interaction import AXIAL_RATIO, plastic_interaction, reduced_moment
from notegen.eurocode.en1993_1_1.shear import shear_resistance
from notegen.eurocode.en1993_1_1.tension import SECTIONS, tension_resistance
from notegen.eurocode.exhibits import InteractionCurve
from notegen.eurocode.forces import ALL_FORCES, absent, state_forces
from notegen.eurocode.references import EN_1993_1_1
from notegen.eurocode.stations import searched
from notegen.member.member import Member
from notegen.member.sections.section import Shape

BENDING_AND_SHEAR = {
    i: Check("section_interaction", f"M_{i}_Ed/M_V_{i}_Rd", EN_1993_1_1("6.2.8(3)"), "Flexion et effort tranchant")
    for i in "yz"
}
WEAKENED_ANGLE = Omission(
    "section_interaction",
    "an angle that local buckling weakens is not covered in bending about its principal axes",
    "Flexion déviée d'une cornière affaiblie par le voilement local.",
    EN_1993_1_1("6.2.9.3"),
)


def combined_forces(sheet: Sheet, member: Member, station: Station) -> None:
    section = member.section
    state_forces(sheet, station, ALL_FORCES)
    is_bent = bool(station.My or station.Mz)
    if is_bent:
        section_class = classify(sheet, member, station)
    else:
        section_class = classify_in_compression(sheet, member, station) if station.N > 0 else 1
    is_elastic = member.verification == "elastic"
    high = () if is_elastic else high_shear.high_shears(sheet, member, station)
    has_no_shear_rule = section.is_monosymmetric or section.shape is Shape.ANGLE
    by_von_mises = _is_sheared(member, station) if is_elastic else bool(high) and has_no_shear_rule
    if by_von_mises or section.shape is Shape.ANGLE:
        section_class, high = max(section_class, 3), ()
    has_gross_stresses = section_class < 4 and not member.holes
    if by_von_mises and has_gross_stresses and section.shape is not Shape.ANGLE:
        elastic_interaction.von_mises_at_worst_point(sheet, member, station)
        return
    if section.is_monosymmetric and has_gross_stresses and _fibres_do_better(sheet, member, station, section_class):
        elastic_interaction.extreme_fibre(sheet, member, station)
        return

    zeros, is_drilled = _resistances(sheet, member, station, section_class, high)
    axes = [axis for axis in "yz" if station.moment(axis)]
    if section.shape is Shape.ANGLE and axes:
        if any(sheet[f"W_{axis}"] < sheet[f"W_el_{axis}"] for axis in axes) or (station.N > 0 and _is_shifted(zeros)):
            sheet.omit(WEAKENED_ANGLE)
        elastic_interaction.angle_stress(sheet, station)
    elif by_von_mises:
        sheet.apply(elastic_interaction.STRESS_FROM_SUM.without(zeros))
    if by_von_mises:
        elastic_interaction.von_mises(sheet, member, station)
    elif section.shape is Shape.ANGLE and axes:
        sheet.verify(elastic_interaction.STRESS_CHECK)
    elif len(axes) == 1 and not station.N:
        sheet.verify(BENDING_AND_SHEAR[axes[0]])
    else:
        has_plastic_rule = section_class < 3 and section.is_doubly_symmetric and bool(axes) and not is_drilled
        if has_plastic_rule and station.N:
            has_plastic_rule = abs(station.N) < sheet["N_Rd"] and sheet.apply(AXIAL_RATIO.without(zeros)) < 1
        if has_plastic_rule:
            plastic_interaction(sheet, member, station, bool(high))
        else:
            sheet.verify(_linear_sum(section_class).without(zeros), "Les taux de travail s'ajoutent")
        if sheet.recording and station.N and axes and section.shape is not Shape.MONOSYMMETRIC:
            _draw(sheet, member, station, axes[0], has_plastic_rule, bool(high))


def _linear_sum(section_class: int) -> Check:
    return elastic_interaction.LINEAR_SUM[{3: "elastic", 4: "effective"}.get(section_class, "plastic")]


def _is_sheared(member: Member, station: Station) -> bool:
    return bool(station.Vz or station.Vy) and member.section.shape is not Shape.MONOSYMMETRIC


def _is_shifted(zeros: tuple[str, ...]) -> bool:
    return not {"Delta_M_y_Ed", "Delta_M_z_Ed"} <= set(zeros)


def _fibres_do_better(sheet: Sheet, member: Member, station: Station, section_class: int) -> bool:
    """Compression on the side of the nearer fibre can be easier on a tee than the plastic linear sum says."""
    if section_class == 3:
        return True
    zeros, _ = _resistances(plastic := sheet.scratch(), member, station, section_class, ())
    by_sum = plastic.verify(_linear_sum(section_class).without(zeros))
    return elastic_interaction.extreme_fibre(sheet.scratch(), member, station) < by_sum


def _resistances(
    sheet: Sheet, member: Member, station: Station, section_class: int, high: tuple[str, ...]
) -> tuple[tuple[str, ...], bool]:
    """N_Rd and M_Rd, less what shear takes. Returns the terms that are zero, and whether holes count."""
    for direction in high:
        sheet.apply(high_shear.REDUCTION[direction])
    shifted: tuple[str, ...] = ()
    is_drilled = bool(member.holes) and station.N < 0
    if station.N > 0:
        area, shifted = compression.resisting_area(sheet, member, section_class)
        sheet.apply(compression.RESISTANCE[area])
    elif station.N < 0:
        sheet.reuse(tension_resistance, member)
    retained = {"N_Rd": "N_c_Rd" if station.N > 0 else "N_t_Rd"} if station.N else {}
    if station.N and high:
        high_shear.reduce_axial(sheet, member, retained["N_Rd"], high)
        retained["N_Rd"] = "N_V_Rd"
    for axis in "yz":
        if station.moment(axis) or axis in shifted:
            sign = 0 if axis in shifted else sign_of(member, axis, station.moment(axis))
            is_net = sheet.reuse(bending_resistance, member, axis, section_class, sign)
            is_drilled |= is_net
            if high:
                high_shear.reduce_moment(sheet, member, axis, high, is_gross=section_class < 4 and not is_net)
            retained[f"M_{axis}_Rd"] = f"M_{'V' if high else 'c'}_{axis}_Rd"
        if axis in shifted:
            sheet.apply(elastic_interaction.SHIFT_MOMENT[axis])
    if len(retained) > 1 or station.N:
        for index, (id, value) in enumerate(retained.items()):
            sheet.apply(assembled(f"{id} = {value}", EN_1993_1_1("6.2.1")), "" if index else "Résistances retenues")
    return absent(station) + tuple([f"Delta_M_{axis}_Ed" for axis in "yz" if axis not in shifted]), is_drilled


def _draw(sheet: Sheet, member: Member, station: Station, axis: str, is_plastic: bool, is_sheared: bool) -> None:
    def moment_left(n: float) -> float:
        scratch = sheet.scratch()
        scratch.give({"n": n})
        return reduced_moment(scratch, member, axis, is_sheared) if is_plastic else (1 - n) * sheet[f"M_{axis}_Rd"]

    curve = tuple((i / 40 * sheet["N_Rd"], moment_left(i / 40)) for i in range(41))
    sheet.show(InteractionCurve(axis, curve, (abs(station.N), abs(station.moment(axis)))))


def _shear_resistances(design: Design) -> dict[str, float]:
    if design.member.section.shape is Shape.MONOSYMMETRIC:
        return {}
    return {direction: design.sheet().reuse(shear_resistance, design.member, direction) for direction in "zy"}


def _shear_ratio(case: Case, resistances: dict[str, float]) -> float:
    """At least the highest ratio along the member."""
    ratios = [max([shear.magnitude for shear in case.shears(i)], default=0) / limit for i, limit in resistances.items()]
    return sum(ratios) if case.resultant_shear else max(ratios, default=0.0)


def _combined(design: Design) -> Iterator[Station]:
    member, resistances = design.member, _shear_resistances(design)
    shape = member.section.shape

    def shifts_centroid(station: Station) -> bool:
        if station.N <= 0 or member.section.is_doubly_symmetric:
            return False
        sheet = design.sheet()
        return bool(compression.resisting_area(sheet, member, classify_in_compression(sheet, member, station))[1])

    def applies(station: Station) -> bool:
        count = bool(station.N) + bool(station.My) + bool(station.Mz)
        shear = max([station.shear(i) / limit for i, limit in resistances.items()], default=0.0)
        if not count or shear > 1 or (shape is Shape.MONOSYMMETRIC and station.Mz):
            return False  # nothing to combine, or another check has already failed or been left out
        if count > 1 or shear > (0 if member.verification == "elastic" else 0.5):
            return True
        return shifts_centroid(station) if station.N else shape is Shape.ANGLE

    for case in design.cases:
        is_bent = [bool(diagram.magnitude) for diagram in (case.My, case.Mz)]
        is_curved = any(len(piece) > 2 and any(piece[2:]) for diagram in (case.My, case.Mz) for piece in diagram.pieces)
        is_sheared = _shear_ratio(case, resistances) > (0 if member.verification == "elastic" else 0.5)
        if is_sheared or (all(is_bent) and is_curved) or (any(is_bent) and _class_may_worsen(design, case)):
            yield from searched(design, case, applies, combined_forces)
        elif case.N or all(is_bent) or shape is Shape.ANGLE:
            yield from filter(applies, case.key_stations())


def _class_may_worsen(design: Design, case: Case) -> bool:
    """Where the moment fades, a heavily compressed web can slip into class 4, and govern there."""
    if 0.5 * design.values["A"] * design.values["f_y"] / design.values["gamma_M0"] > case.N:
        return False
    return (
        case.My.highest != case.My.lowest
        and classify_in_compression(design.sheet(), design.member, case.envelope()) == 4
    )


def _low_shear(design: Design) -> str | None:
    if any((case.My.magnitude or case.Mz.magnitude) and (case.Vz or case.Vy) for case in design.cases):
        resistances = _shear_resistances(design)
        if resistances and all(_shear_ratio(case, resistances) <= 0.5 for case in design.cases):
            return (
                "L'effort tranchant ne dépasse nulle part la moitié de sa résistance plastique : il ne réduit "
                "pas le moment résistant (§ 6.2.8)."
            )
    return None


RULE = Rule(SECTIONS, "Sollicitations combinées", _combined, combined_forces, _low_shear)
