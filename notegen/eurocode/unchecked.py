"""Effects that no rule covers. Their presence alone makes the verdict incomplete."""

from collections.abc import Iterator
from dataclasses import dataclass

from notegen.analysis.cases import Case, Station
from notegen.analysis.moment_shapes import point_loads
from notegen.calc.entries import Omission
from notegen.calc.sheet import Sheet
from notegen.eurocode.complements.maquoi_rondal import keeps_its_gross_section
from notegen.eurocode.design import Design, Rule
from notegen.eurocode.en1993_1_1.classification import classify_in_compression
from notegen.eurocode.en1993_1_1.compression import resisting_area
from notegen.eurocode.en1993_1_1.flexural_buckling import is_restrained
from notegen.eurocode.en1993_1_1.lateral_torsional_buckling import UNKNOWN_MODE
from notegen.eurocode.references import EN_1993_1_1
from notegen.member.member import Member
from notegen.member.sections.section import Shape

TORSION = Omission(
    "torsion", "torsion is outside the scope", "Torsion : un moment de torsion est appliqué.", EN_1993_1_1("6.2.7")
)
OFF_SHEAR_CENTRE = Omission(
    "torsion",
    'a load on the flange of a channel twists it: hold the flange, or set load_level = "shear_centre" if that is so',
    "Torsion : la charge, appliquée sur une semelle, ne passe pas par le centre de cisaillement du profilé en U.",
    EN_1993_1_1("6.2.7"),
)
HIDDEN_SPAN_LOAD = Omission(
    "span_moment",
    "the shear changes between stations more than their moments explain, so a peak lies between them: add stations",
    "Moment entre les sections données : la variation de l'effort tranchant révèle une charge intermédiaire.",
)
OUT_OF_PLANE = Omission(
    "interaction_z",
    'a monosymmetric beam-column is covered in its plane only: set Lcr_z = "restrained" if it is held out of it',
    "Stabilité hors du plan de symétrie sous l'effort normal et le moment réunis.",
    EN_1993_1_1("6.3.3"),
)
UNKNOWN_WEAK_AXIS = Omission(
    "buckling_z",
    'a section given by its properties has none about z-z: set Lcr_z = "restrained" if it is held that way',
    "Flambement hors du plan de symétrie : les caractéristiques de la section autour de z-z ne sont pas connues.",
    EN_1993_1_1("6.3.1"),
)
UNSYMMETRIC_BEAM_COLUMN = Omission(
    "interaction",
    "compression with bending, or with the shift of a class 4 centroid, is not covered for this unsymmetric section",
    "Stabilité sous l'effort normal et un moment, appliqué ou dû au voilement local : la section n'est pas "
    "doublement symétrique.",
    EN_1993_1_1("6.3.3"),
)
MAJOR_AXIS_IS_Z = Omission(
    "ltb",
    "z-z is the stiffer axis here, and lateral-torsional buckling is covered about y-y only: turn the section",
    "Déversement sous le moment autour de z-z, qui est ici l'axe fort.",
    EN_1993_1_1("6.3.2"),
)
NO_SERVICE_LOADS = {
    id: Omission(
        id, f"`{key}` needs characteristic loads, and the member has design forces only", french, EN_1993_1_1("7.2")
    )
    for id, key, french in (
        (
            "deflection",
            "deflection_limit",
            "Flèche : une limite est demandée, mais seules les sollicitations ultimes sont données.",
        ),
        ("frequency", "vibration", "Fréquence propre : la masse portée n'est pas donnée."),
    )
}


@dataclass(frozen=True)
class Gap:
    name: str
    omission: Omission


def _hides_a_span_load(case: Case, axis: str, direction: str) -> bool:
    """Between two stations, the given shears imply a sag of ΔV·Δx/8 from the chord, which the diagram may lack."""
    forces, moment = case.forces, case.moment(axis)
    shears = getattr(forces, f"V{direction}") if forces and forces.x else ()
    if not forces or not shears:
        return False
    own = moment.slope()
    for index in range(len(shears) - 1):
        start, end = forces.x[index : index + 2]
        unexplained = abs(shears[index + 1] - shears[index]) - abs(own.at(end, before=True) - own.at(start))
        reached = max(abs(moment.at(start)), abs(moment.at(end, before=True)), abs(moment.at((start + end) / 2)))
        mean = abs(moment.at(end, before=True) - moment.at(start)) / (end - start)
        is_at_station = min(abs(mean - abs(shear)) for shear in shears[index : index + 2]) <= 0.02 * mean
        turns = shears[index] * shears[index + 1] < 0  # or else the moment has no peak in between
        if turns and not is_at_station and reached + unexplained * (end - start) / 8 > 1.02 * moment.magnitude:
            return True
    return False


def _stability_gaps(design: Design, station: Station) -> Iterator[Omission]:
    member, section = design.member, design.member.section
    is_stiffer_about_z = member.properties.I_z > member.properties.I_y or section.shape is Shape.ANGLE
    if station.Mz and is_stiffer_about_z and member.lateral_restraints != "continuous":
        yield UNKNOWN_MODE if section.shape is Shape.ANGLE else MAJOR_AXIS_IS_Z
    if station.N <= 0 or section.is_doubly_symmetric:
        return
    is_held = {key: is_restrained(member, key) for key in "yzT"}
    if section.shape is Shape.MONOSYMMETRIC and not is_held["z"]:
        yield UNKNOWN_WEAK_AXIS
    if is_held["y"] and is_held["z"]:
        return
    sheet = design.sheet()
    _, shifted = resisting_area(sheet, member, classify_in_compression(sheet, member, station))
    if (
        shifted
        or station.Mz
        or (station.My and not (section.is_monosymmetric and keeps_its_gross_section(design, station)))
    ):
        yield UNSYMMETRIC_BEAM_COLUMN
    elif station.My and not is_held["z"]:
        yield OUT_OF_PLANE


def _carries_transverse_load(member: Member, case: Case) -> bool:
    loads = [force for x, force in point_loads(case.My) if x not in member.lateral_supports]
    return bool(loads or case.My.slope().slope().magnitude)


def _gaps(design: Design) -> Iterator[Gap]:
    member = design.member
    is_held = member.lateral_restraints in ("continuous", "top_flange")
    twists = member.section.shape is Shape.CHANNEL and member.load_level != "shear_centre" and not is_held
    for case in design.cases:
        yield from (Gap(case.name, omission) for omission in _stability_gaps(design, case.envelope()))
        if case.T:
            yield Gap(case.name, TORSION)
        if twists and _carries_transverse_load(member, case):
            yield Gap(case.name, OFF_SHEAR_CENTRE)
        if _hides_a_span_load(case, "y", "z") or _hides_a_span_load(case, "z", "y"):
            yield Gap(case.name, HIDDEN_SPAN_LOAD)
    if member.forces and (member.deflection_limit or member.variable_deflection_limit):
        yield Gap("", NO_SERVICE_LOADS["deflection"])
    if member.forces and member.vibration:
        yield Gap("", NO_SERVICE_LOADS["frequency"])


def _omit(sheet: Sheet, member: Member, gap: Gap) -> None:
    sheet.omit(gap.omission)


RULE = Rule("Effets non traités", "", _gaps, _omit)
