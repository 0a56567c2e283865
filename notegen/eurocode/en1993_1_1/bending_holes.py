"""§ 6.2.5 (4) and (5): holes on the tension side of a bent section."""

from notegen.calc.entries import Omission
from notegen.calc.formula import Condition, Formula, assembled
from notegen.calc.sheet import Sheet
from notegen.eurocode.en1993_1_1.net_area import PART_NAMES, deductions
from notegen.eurocode.references import EN_1993_1_1
from notegen.member.drilling import is_drillable
from notegen.member.member import Member

_FLANGE, _ZONE = EN_1993_1_1("6.2.5(4)", eq="6.16"), EN_1993_1_1("6.2.5(5)")
_AREAS = {"f": _FLANGE, "t": _ZONE}  # the tension flange, the tension zone
IS_NEGLIGIBLE = {
    i: Condition(f"0.9*A_{i}_net*f_u/gamma_M2 >= A_{i}*f_y/gamma_M0", clause) for i, clause in _AREAS.items()
}
LOST_AREA = {
    i: Formula(
        f"Delta_A_0{i} = A_{i} - 0.9*A_{i}_net*(f_u/f_y)*(gamma_M0/gamma_M2)",
        clause,
        "Aire à retirer pour respecter cette condition",
    )
    for i, clause in _AREAS.items()
}
ZONE_AREA = Formula("A_t = A/2", _ZONE, "Zone tendue, où sont supposés se trouver tous les autres trous")
# The exact loss of a symmetric plastic section; elsewhere a bound, which takes the same area from both sides.
PLASTIC_MODULUS = Formula("W_net_y = W_y - Delta_A_0*(h - t_f)/2 - Delta_A_0**2/(4*t_w)", _FLANGE)
MODULUS = {i: Formula(f"W_net_{i} = max(W_{i} - Delta_A_0*{depth}, 0)", _FLANGE) for i, depth in ("yh", "zb")}
NOT_COVERED = Omission(
    "bending_with_holes",
    "the holes are too large to be ignored in bending, and their effect is covered for flanged sections only",
    "Flexion de la section nette : les trous ne sont pas négligeables et leur position dans la zone tendue "
    "est inconnue.",
    _ZONE,
)


def holes_reduce_modulus(sheet: Sheet, member: Member, axis: str, sign: int, section_class: int) -> bool:
    """Whether W_net replaces W."""
    section = member.section
    flange = "bottom_flange" if sign > 0 else "top_flange"
    if axis == "z" and section.is_i:
        lost = _weak_axis_loss(sheet, member)
    elif axis == "y" and is_drillable(section, flange):
        in_flange = deductions(sheet, member, ("flange", flange), flange)
        lost = _flange_loss(sheet, member, flange, in_flange)
        if in_web := deductions(sheet, member, ("web",)):
            lost += _zone_loss(sheet, in_flange + in_web)
    else:
        if _zone_loss(sheet, deductions(sheet, member, tuple(PART_NAMES))):
            sheet.omit(NOT_COVERED)
        return False
    if not lost:
        return False
    area = sheet.apply(
        assembled(f"Delta_A_0 = max({', '.join(lost)})" if lost[1:] else f"Delta_A_0 = {lost[0]}", _FLANGE)
    )
    exact = axis == "y" and section.is_i and section.is_doubly_symmetric and section_class < 3
    sheet.apply(PLASTIC_MODULUS if exact and area <= (section.h - 2 * section.tf) * section.tw else MODULUS[axis])
    return True


def _weak_axis_loss(sheet: Sheet, member: Member) -> list[str]:
    """Web holes lie on the axis. Both flanges are taken to be as weak as the weaker one."""

    def loss(sheet: Sheet, flange: str) -> list[str]:
        return _flange_loss(sheet, member, flange, deductions(sheet, member, ("flange", flange), flange))

    def lost_area(flange: str) -> float:
        return sum(scratch[id] for scratch in [sheet.scratch()] for id in loss(scratch, flange))

    return loss(sheet, max(("bottom_flange", "top_flange"), key=lost_area))


def _flange_loss(sheet: Sheet, member: Member, flange: str, holes: list[str]) -> list[str]:
    if not holes:
        return []
    is_lower = flange == "bottom_flange" and member.section.has_unequal_flanges
    area = "b_fb*t_fb" if is_lower else "b*t_f" if member.section.tf else "b*t"
    sheet.apply(assembled(f"A_f = {area}", _FLANGE, "Aires brute et nette de la semelle tendue"))
    return _loss(sheet, "f", holes)


def _zone_loss(sheet: Sheet, holes: list[str]) -> list[str]:
    sheet.apply(ZONE_AREA)
    return _loss(sheet, "t", holes)


def _loss(sheet: Sheet, index: str, holes: list[str]) -> list[str]:
    sheet.apply(assembled(" - ".join([f"A_{index}_net = A_{index}", *holes]), _AREAS[index], ""))
    if sheet.decide(IS_NEGLIGIBLE[index], "trous négligeables", "trous à déduire"):
        return []
    sheet.apply(LOST_AREA[index])
    return [LOST_AREA[index].id]
