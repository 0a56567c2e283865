"""A member ready to be checked: its data on a sheet, its design cases, and the shape of a rule."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, Protocol, TypeVar

from notegen.analysis import combinations
from notegen.analysis.actions import take_down
from notegen.analysis.cases import Case, case_of_combination, case_of_forces
from notegen.analysis.structure import pieces_of
from notegen.calc.sheet import Sheet
from notegen.eurocode.data import partial_factors, state_data
from notegen.member.member import Member


class Design:
    def __init__(self, member: Member) -> None:
        self.member = member
        sheet = Sheet()
        partial_factors(sheet, member)
        state_data(sheet, member)
        self.actions = take_down(sheet, member) if member.loads else ()
        self.values = sheet.values
        self.pieces = pieces_of(member, self.actions) if self.actions else ()
        self.cases: list[Case] = [case_of_forces(member, forces) for forces in member.forces] or [
            case_of_combination(member, combination) for combination in combinations.ultimate(member, self.pieces)
        ]
        self._memory: dict[Hashable, Any] = {}

    @property
    def ultimate_combinations(self) -> list[combinations.Combination]:
        return [case.combination for case in self.cases if case.combination]

    @cached_property
    def service_combinations(self) -> tuple[combinations.Combination, ...]:
        return combinations.characteristic(self.member, self.pieces) if self.pieces else ()

    def sheet(self) -> Sheet:
        return Sheet(self.values, self._memory)


class Named(Protocol):
    @property
    def name(self) -> str:
        """The design case that the trial belongs to."""


Trial = TypeVar("Trial", bound=Named)


@dataclass(frozen=True, eq=False)
class Rule(Generic[Trial]):
    """A check: everywhere that it may govern, and how it is worked at one such place."""

    chapter: str
    title: str  # empty when the procedure heads its own parts
    trials: Callable[[Design], Iterable[Trial]]
    procedure: Callable[[Sheet, Member, Trial], None]
    waiver: Callable[[Design], str | None] | None = None  # one line to say why there is no trial
