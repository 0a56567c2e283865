"""Which moment diagram an equivalent uniform moment factor is read from, for Annexes A and B."""

from collections.abc import Callable

from notegen.analysis.cases import Case
from notegen.analysis.diagram import Diagram
from notegen.calc.sheet import Sheet
from notegen.eurocode.stretches import segment_ends
from notegen.member.member import Member


def braced_diagrams(member: Member, case: Case, axis: str, between_restraints: bool) -> list[Diagram]:
    """The diagram between each pair of braced points; none when those points are not the ends of a plain span."""
    moment = case.moment(axis)
    if member.has_free_end or not member.is_single_span or (axis == "z" and member.sag_rods and member.loads):
        return []
    if not between_restraints or len(member.lateral_supports) == 2:
        return [moment]
    return [part for ends in segment_ends(member) if (part := moment.between(*ends)).magnitude]


def worst_diagram(sheet: Sheet, diagrams: list[Diagram], factor: Callable[[Sheet, Diagram], float]) -> float:
    """Works the factor out for the diagram that makes it largest."""
    if len(diagrams) > 1:
        sheet.say("Le tronçon entre maintiens qui donne le plus grand facteur est retenu.")
        return factor(sheet, max(diagrams, key=lambda diagram: round(factor(sheet.scratch(), diagram), 12)))
    return factor(sheet, diagrams[0])
