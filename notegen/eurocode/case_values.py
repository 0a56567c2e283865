"""Every value that the calculation gives, case by case, for the engineer's own steps to use."""

from collections.abc import Iterator, Sequence

from notegen.calc.sheet import Sheet
from notegen.calc.symbol import SYMBOLS, Symbol
from notegen.eurocode.design import Design
from notegen.eurocode.en1990.combined_loads import standard_loads
from notegen.eurocode.en1993_1_1.shear import most_sheared

PRINCIPAL_AXES = {"u": "y", "v": "z"}


def under_contract_ids(values: dict[str, float]) -> dict[str, float]:
    """An angle's results about u-u and v-v also go by the ids of y and z."""
    patterns = ("L_cr_{}", "N_cr_{}", "lambda_{}", "chi_{}", "N_b_{}_Rd")
    pairs = (
        (pattern.format(own), pattern.format(usual)) for own, usual in PRINCIPAL_AXES.items() for pattern in patterns
    )
    return {usual: values[own] for own, usual in pairs if own in values} | values


class CaseValues:
    def __init__(self, design: Design) -> None:
        self._design = design
        self._by_case: dict[str, dict[str, tuple[float, float]]] = {}  # (utilisation, value): the highest one's counts
        self._own_symbols = {
            symbol.id: symbol
            for action in design.actions
            for symbol in (action.psi_symbol, *(symbol for term in action.terms for symbol in term.symbols))
        }
        self._common = {id: value for id, value in design.values.items() if id in SYMBOLS or id in self._own_symbols}
        for case in design.cases:
            shears = {i: most_sheared(case, i) for i in "zy"}
            largest = {
                "N_Ed": abs(case.N),
                "N_t_Ed": max(-case.N, 0.0),
                **{f"M_{i}_Ed": case.moment(i).magnitude for i in "yz"},
                **{f"V_{i}_Ed": station.shear(i) if station else 0.0 for i, station in shears.items()},
            }
            sheet = design.sheet()
            for axis in "zy" if case.combination else "":
                if case.combination and (standard := standard_loads(design.member, case.combination, axis, "Ed")):
                    largest |= {formula.id: sheet.apply(formula) for formula in standard[0]}
            self._by_case[case.name] = {id: (float("inf"), value) for id, value in largest.items()}

    def collect(self, case: str, sheet: Sheet) -> None:
        rank = min(max((ratio for ratio, _ in sheet.ratios.values()), default=0.0), 1e300)
        found = self._by_case.setdefault(case, {})
        for id, value in under_contract_ids(sheet.values).items():
            if id in SYMBOLS and id not in self._common and rank > found.get(id, (-1.0, 0.0))[0]:
                found[id] = rank, value

    @property
    def names(self) -> set[str]:
        return set(self._common).union(*self._by_case.values())

    def symbol(self, id: str) -> Symbol:
        return self._own_symbols.get(id) or SYMBOLS[id]

    def cases_with(self, ids: Sequence[str]) -> Iterator[tuple[str, dict[str, float]]]:
        """The cases that have all of these values. A value that is the same wherever it exists serves every case."""
        everywhere = dict(self._common)
        varying = []
        for id in ids:
            seen = {found[id][1] for found in self._by_case.values() if id in found}
            if len(seen) == 1:
                everywhere[id] = seen.pop()
            elif seen:
                varying.append(id)
        if not varying:
            holders = [name for name, found in self._by_case.items() if any(id in found for id in ids)]
            yield holders[0] if holders else "", {id: everywhere[id] for id in ids}
            return
        for name, found in self._by_case.items():
            if all(id in found for id in varying):
                yield name, {id: found[id][1] if id in varying else everywhere[id] for id in ids}
