"""Combinations by EN 1990 (6.10) and (6.14b): each variable action leads in turn, or is left out where it helps.

A few are simply all tried. Patterned spans make thousands, so beyond EXHAUSTIVE_LIMIT they are chosen by probes: at
sections along the member, for each effect and each blend of effects, a piece of an action is kept if it adds to that
effect. This finds the corners of the set of possible forces, which is where a resistance check is at its worst.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, combinations, islice, pairwise, product

from notegen.analysis.actions import Action
from notegen.analysis.diagram import Diagram
from notegen.analysis.structure import Piece
from notegen.member.member import Member

EXHAUSTIVE_LIMIT = 150
_NEAR = 0.8  # a choice that gives less than this share of the worst effect is not tried
Effect = Callable[[Piece], Diagram]
Probe = tuple[float, ...]  # what each piece adds to one effect at one section


@dataclass(frozen=True)
class Combination:
    permanent_factor: float
    variable_factor: float
    leader: Action | None
    pieces: tuple[Piece, ...]
    name: str = ""
    principal: bool = False  # gives an extreme of some effect, so the note lists it

    def factor(self, action: Action) -> float:
        if action.kind == "G":
            return self.permanent_factor
        return self.variable_factor * (1.0 if action is self.leader else action.psi_0)

    @property
    def actions(self) -> tuple[Action, ...]:
        """G, the leading action, then the others."""
        present = {id(piece.action): piece.action for piece in self.pieces}.values()
        return tuple(sorted(present, key=lambda action: (action.kind != "G", action is not self.leader)))

    def total(self, effect: Effect, length: float, kinds: str = "GQSW") -> Diagram:
        terms = [(self.factor(piece.action), effect(piece)) for piece in self.pieces if piece.action.kind in kinds]
        return Diagram.combine(terms) if terms else Diagram.constant(length)


def ultimate(member: Member, pieces: Sequence[Piece]) -> tuple[Combination, ...]:
    effects: list[Effect] = [
        lambda piece: piece.responses["z"].moment,
        lambda piece: piece.responses["y"].moment,
        lambda piece: Diagram.constant(member.length, piece.axial),
        lambda piece: piece.responses["z"].shear,
        lambda piece: piece.responses["y"].shear,
    ]
    factors = tuple(dict.fromkeys((member.code.gamma_G, 1.0)))
    return _Search(member, pieces, factors, member.code.gamma_Q).named(effects, is_ultimate=True)


def characteristic(member: Member, pieces: Sequence[Piece]) -> tuple[Combination, ...]:
    effects: list[Effect] = [
        lambda piece: piece.responses["z"].deflection,
        lambda piece: piece.responses["y"].deflection,
    ]
    return _Search(member, pieces, (1.0,), 1.0).named(effects, is_ultimate=False)


def _blends(count: int) -> Iterator[dict[int, float]]:
    """Weights on one, two or three of the effects, with every sign."""
    blends = [{i: 1.0} for i in range(count)]
    blends += [{i: 1.0, j: weight} for i, j in combinations(range(count), 2) for weight in (0.25, 1.0, 4.0)]
    blends += [dict.fromkeys(triple, 1.0) for triple in combinations(range(count), 3)]
    for blend in blends:
        for signs in product((1, -1), repeat=len(blend)):
            yield {i: sign * weight for sign, (i, weight) in zip(signs, blend.items(), strict=True)}


def _blended(blend: dict[int, float], effects: Sequence[Probe]) -> Probe:
    weighted = ([weight * value for value in effects[i]] for i, weight in blend.items())
    return tuple(round(sum(values), 6) for values in zip(*weighted, strict=True))


class _Search:
    def __init__(self, member: Member, pieces: Sequence[Piece], permanent_factors: tuple[float, ...], variable: float):
        self.member, self.pieces, self.variable_factor = member, pieces, variable
        self.permanent = tuple(index for index, piece in enumerate(pieces) if piece.action.kind == "G")
        self.permanent_factors = permanent_factors if self.permanent else permanent_factors[:1]
        self.variable: dict[str, list[int]] = {}  # the pieces of each variable action
        for index, piece in enumerate(pieces):
            if piece.action.kind != "G":
                self.variable.setdefault(piece.action.label, []).append(index)
        self.companions = {label: self._companions(label) for label in self.variable}

    def _action(self, label: str) -> Action:
        return self.pieces[self.variable[label][0]].action

    def _companions(self, leading: str) -> list[list[str]]:
        """The groups that may accompany the leading action, one action from each at most."""
        leader = self._action(leading)
        groups: dict[str, list[str]] = {}
        for label in self.variable:
            action = self._action(label)
            is_climatic = action.kind in "SW"
            excluded = is_climatic and (action.kind == leader.kind or leader.category == "H")
            if label != leading and action.psi_0 and not excluded:
                groups.setdefault(action.kind if is_climatic else label, []).append(label)
        return list(groups.values())

    def _combination(self, choice: "_Choice") -> Combination:
        factor, leading, chosen = choice
        pieces = tuple(self.pieces[index] for index in (*self.permanent, *chosen))
        return Combination(factor, self.variable_factor, self._action(leading) if leading else None, pieces)

    def _patterns(self, label: str) -> list[tuple[int, ...]]:
        indices = self.variable[label]
        sizes = range(len(indices), 0, -1)
        return list(islice(chain.from_iterable(combinations(indices, size) for size in sizes), EXHAUSTIVE_LIMIT + 1))

    def _all(self) -> Iterator["_Choice"]:
        for factor in self.permanent_factors:
            for leading, groups in self.companions.items():
                options = [[*(pattern for label in group for pattern in self._patterns(label)), ()] for group in groups]
                for patterns in product(self._patterns(leading), *options):
                    yield factor, leading, tuple(sorted(chain(*patterns)))
            if self.permanent:
                yield factor, "", ()

    def _worst(self, probe: Probe) -> Iterator[tuple[float, "_Choice"]]:
        """For each leading action and factor on G, the choice that adds most to the probed effect."""
        adding = {
            label: [index for index in indices if probe[index] > 1e-9] for label, indices in self.variable.items()
        }
        added = {label: sum(probe[index] for index in indices) for label, indices in adding.items()}
        accompanying = {label: added[label] * self._action(label).psi_0 for label in added}
        choices: list[tuple[float, str, tuple[int, ...]]] = [(0.0, "", ())] if self.permanent else []
        for leading, groups in self.companions.items():
            if adding[leading]:
                others = [max(group, key=accompanying.__getitem__) for group in groups]
                chosen = tuple(sorted(chain(adding[leading], *(adding[label] for label in others))))
                choices.append((added[leading] + sum(accompanying[label] for label in others), leading, chosen))
        permanent = sum(probe[index] for index in self.permanent)
        for factor, (variable, leading, chosen) in product(self.permanent_factors, choices):
            yield factor * permanent + self.variable_factor * variable, (factor, leading, chosen)

    def _samples(self, effect: Effect, divisions: int) -> list[Probe]:
        """The effect at each section, scaled to 1 at its largest; none if it is zero throughout."""
        diagrams = [effect(piece) for piece in self.pieces]
        if not (largest := max(diagram.magnitude for diagram in diagrams)):
            return []
        sections = [
            (start + (end - start) * i / divisions, i == divisions)
            for start, end in pairwise(self.member.bay_ends)
            for i in range(divisions + 1)
        ]
        if divisions > 2:
            sections += product(
                sorted({x for piece in self.pieces for x in piece.responses["z"].moment.breaks}), (True, False)
            )
        return [tuple(diagram.at(x, before) / largest for diagram in diagrams) for x, before in sections]

    def _principal(self, effects: Sequence[Effect]) -> dict["_Choice", None]:
        found: dict[_Choice, None] = {}
        for effect in effects:
            probes = [tuple(sign * value for value in probe) for sign in (1, -1) for probe in self._samples(effect, 2)]
            worst = [options for probe in probes if (options := [o for o in self._worst(probe) if o[0] > 1e-9])]
            extremes = [max(options, key=lambda option: option[0]) for options in worst]
            found |= dict.fromkeys(choice for _, choice in sorted(extremes, key=lambda option: -round(option[0], 9)))
            for leading in self.variable:
                led = [option for options in worst for option in options if option[1][1] == leading]
                if led and not any(choice[1] == leading for choice in found):
                    found[max(led, key=lambda option: option[0])[1]] = None
        return found

    def _probed(self, effects: Sequence[Effect], is_ultimate: bool) -> Iterator["_Choice"]:
        sampled = [samples for effect in effects if (samples := self._samples(effect, 8))]
        if not is_ultimate:  # w_3 leaves G out, and G shifts w_max alike in every combination
            sampled = [[self._without_permanent(probe) for probe in samples] for samples in sampled]
        for blend in _blends(len(sampled)):
            probes = dict.fromkeys(_blended(blend, section) for section in zip(*sampled, strict=True))
            by_section = [list(self._worst(probe)) for probe in probes]
            bests = [max((added for added, _ in options), default=0.0) for options in by_section]
            # Lateral buckling and deflections are judged span by span, but a section is the same all along.
            is_local = not is_ultimate or set(blend) == {0}
            for options, best in zip(by_section, bests, strict=True):
                least = _NEAR * (best if is_local else max(bests))
                yield from (choice for added, choice in options if added > 0 and added >= least)
            # N amplifies moments, so a middling N with a middling moment may govern: keep each leader's worst.
            if is_ultimate and any(piece.axial for piece in self.pieces):
                yield from {choice[:2]: choice for _, choice in sorted(chain(*by_section))}.values()

    def _without_permanent(self, probe: Probe) -> Probe:
        return tuple(0.0 if index in self.permanent else value for index, value in enumerate(probe))

    def named(self, effects: Sequence[Effect], is_ultimate: bool) -> tuple[Combination, ...]:
        principal = self._principal(effects)
        others = list(islice(self._all(), EXHAUSTIVE_LIMIT + 1))
        if len(others) > EXHAUSTIVE_LIMIT:
            alone: list[_Choice] = [(factor, "", ()) for factor in self.permanent_factors if self.permanent]
            others = sorted({*self._probed(effects, is_ultimate), *alone}) or others[:1]
        prefix = "ELU" if is_ultimate else "ELS"
        return tuple(
            replace(self._combination(choice), name=f"{prefix} {number}", principal=choice in principal)
            for number, choice in enumerate(principal | dict.fromkeys(others), 1)
        )


_Choice = tuple[float, str, tuple[int, ...]]  # the factor on G, the leading action, the variable pieces
