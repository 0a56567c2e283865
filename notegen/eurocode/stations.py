"""Finds the section where a check that blends several forces is at its worst."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from notegen.analysis.cases import Case, Station
from notegen.calc.sheet import Sheet
from notegen.eurocode.design import Design
from notegen.member.member import Member

_SAMPLES_PER_BAY, _REFINEMENTS = 12, 9
Procedure = Callable[[Sheet, Member, Station], None]


def searched(design: Design, case: Case, applies: Callable[[Station], bool], procedure: Procedure) -> Iterator[Station]:
    """The key stations, and the worst one of a sweep that is then narrowed down."""

    def utilisation(station: Station) -> float:
        if not applies(station):
            return -1.0
        procedure(sheet := design.sheet(), design.member, station)
        return max((ratio for ratio, _ in sheet.ratios.values()), default=0.0)

    keys = case.key_stations()
    bays = list(pairwise(design.member.bay_ends))
    sweep = [case.at(a + (b - a) * i / _SAMPLES_PER_BAY) for a, b in bays for i in range(1, _SAMPLES_PER_BAY)]
    scored = [(utilisation(station), station) for station in keys + sweep]
    highest, worst = max(scored, key=lambda item: item[0])
    step = max(b - a for a, b in bays if a <= worst.x <= b) / _SAMPLES_PER_BAY
    for _ in range(_REFINEMENTS):
        step /= 2
        for x in (worst.x - step, worst.x + step):
            if 0 <= x <= design.member.length and (found := utilisation(station := case.at(x))) > highest * (1 + 1e-9):
                highest, worst = found, station
    if highest >= 0:
        yield worst
    yield from (station for station in keys if station != worst and applies(station))
