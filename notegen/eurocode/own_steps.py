"""The engineer's own steps, as rules. A step is worked for every case that has the values it uses."""

import keyword
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from notegen.calc.clause import Clause
from notegen.calc.evaluation import UNDEFINED
from notegen.calc.formula import Check, Condition, Expression, Formula
from notegen.calc.parsing import RESERVED, FormulaError
from notegen.calc.sheet import Sheet
from notegen.calc.symbol import SYMBOLS, UNIT_CONSTANTS, Symbol
from notegen.calc.units import base_unit_name, unit, usual_unit
from notegen.errors import NotegenError, Problem, quoted, refusal, suggestion
from notegen.eurocode.case_values import CaseValues
from notegen.eurocode.design import Rule
from notegen.eurocode.exhibits import OwnPicture
from notegen.member.details import OwnStep
from notegen.member.member import Member

OWN_STEPS = "Calculs complémentaires de l'auteur"
BUILT_IN_CHECKS = [
    "tension",
    "ductility",
    "compression",
    "bending_y",
    "bending_z",
    "shear_y",
    "shear_z",
    "shear_buckling",
    "flange_induced_buckling",
    "section_interaction",
    "buckling_y",
    "buckling_z",
    "buckling_T",
    "ltb",
    "interaction_y",
    "interaction_z",
    "monosymmetric",
    "deflection_max",
    "deflection_variable",
    "frequency",
    "sway",
]
_LARGEST = 1e30


@dataclass(frozen=True, eq=False)
class Line:
    """An own step, parsed."""

    step: OwnStep
    place: str
    clause: Clause
    given: dict[Symbol, float]
    formula: Formula | None = None
    condition: Condition | None = None
    check: Check | None = None
    needs: tuple["Line", ...] = ()  # the earlier lines that it rests on, in order
    borrowed: tuple[str, ...] = ()  # the product's values that it rests on


@dataclass(frozen=True)
class Situation:
    name: str
    values: Mapping[str, float]  # the borrowed ones
    symbols: tuple[Symbol, ...]


def own_rules(steps: Sequence[OwnStep], known: CaseValues) -> Iterator[Rule[Any]]:
    lines = _Parser(known).parse_all(steps)
    needed = {earlier for line in lines for earlier in line.needs}
    for line in lines:
        situations = [
            Situation(name, values, tuple(map(known.symbol, values)))
            for name, values in known.cases_with(line.borrowed)
        ]
        if not situations:
            cause = f"no one case has all of {', '.join(line.borrowed)}"
            raise refusal(cause, "Do not mix the values of ultimate and serviceability cases", line.place)
        if not line.check:
            # Shown for the case that a later check needs; or, if none does, where it is largest.
            results = [abs(_result(line, situation)) for situation in situations]
            situations = [situations[results.index(max(results))]]
            if line in needed and line.borrowed and len(set(results)) > 1:
                continue
        yield Rule(OWN_STEPS, "", lambda design, found=situations: found, partial(_work, line=line))  # type: ignore[misc]


def _result(line: Line, situation: Situation) -> float:
    _work(sheet := Sheet(), None, situation, line)
    return sheet[line.formula.id] if line.formula else 0.0


def _work(sheet: Sheet, member: Member | None, situation: Situation, line: Line) -> None:
    with sheet.part():
        if situation.values:
            sentence = "Valeurs reprises du calcul" + (", sous {case}" if situation.name else "")
            sheet.give(situation.values, sentence, symbols=situation.symbols, case=situation.name)
    for part in (*line.needs, line):
        try:
            with sheet.part():
                _work_line(sheet, part, is_last=part is line)
        except UNDEFINED as error:
            where = f" in case {quoted(situation.name)}" if situation.name else ""
            cause = "divides by zero" if isinstance(error, ZeroDivisionError) else "has no finite real value"
            raise refusal(f"the expression {cause}{where}", "Check the formula and its values", part.place) from None


def _work_line(sheet: Sheet, line: Line, is_last: bool) -> None:
    step = line.step
    *paragraphs, last = (step.text or "").split("\n\n")
    for paragraph in paragraphs:
        sheet.say("{text}", text=paragraph)
    if step.picture:
        sheet.show(OwnPicture(step.picture, last))
        last = ""
    if line.given:
        values = {symbol.id: value for symbol, value in line.given.items()}
        sheet.give(values, "{text}" if last else "Données", line.clause, symbols=tuple(line.given), text=last)
        last = ""
    if line.formula:
        if not abs(sheet.apply(line.formula, "{text}" * bool(last), text=last)) < _LARGEST:
            raise OverflowError
        last = ""
    if line.check and line.condition and is_last:
        _verify(sheet, line.check, line.condition, last)
    elif last and not line.check:
        sheet.say("{text}", line.clause if step.reference else None, text=last)


def _verify(sheet: Sheet, check: Check, condition: Condition, words: str) -> None:
    """A ratio needs a positive limit; with any other, the comparison itself decides."""
    effect, limit = (
        side.evaluate(sheet.values)
        for side in (condition.left, condition.right)[:: 1 if "<" in condition.relation else -1]
    )
    if not max(abs(effect), abs(limit)) < _LARGEST or math.isnan(effect + limit):
        raise OverflowError
    is_strict_tie = effect == limit and "=" not in condition.relation
    if limit > 0 and effect >= 0 and not is_strict_tie:
        sheet.verify(check, "{text}" * bool(words), text=words)
    else:
        holds = sheet.decide(condition, sentence="{text}" * bool(words), text=words)
        sheet.settle(check, holds)


class _Parser:
    def __init__(self, known: CaseValues) -> None:
        self.known = known
        self.own: dict[str, Symbol] = {}
        self.defined_by: dict[str, Line] = {}
        self.check_ids: set[str] = set()

    def parse_all(self, steps: Sequence[OwnStep]) -> list[Line]:
        lines, problems = [], []
        spoilt: set[str] = set()  # what a refused step would have defined; its users are not blamed
        for number, step in enumerate(steps, 1):
            place = f"step {number}"
            try:
                if spoilt.isdisjoint(re.findall(r"\w+", f"{step.formula} {step.check}")):
                    lines.append(self._line(step, number, place))
                    continue
            except FormulaError as error:
                problems.append(Problem(place, error.cause, error.mend))
            spoilt |= {(step.formula or "").partition("=")[0].strip(), *(given.name for given in step.given)}
        if problems:
            raise NotegenError(problems)
        return lines

    def _declare(self, name: str, unit_name: str) -> Symbol:
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,29}", name) or name in RESERVED or keyword.iskeyword(name):
            raise FormulaError(f"{quoted(name)} cannot name a symbol", "Use a letter, then letters, digits and _")
        if name in self.own or name in self.known.names or name in UNIT_CONSTANTS:
            raise FormulaError(f"{name} is already a symbol of this note", "Choose another name")
        self.own[name] = Symbol(name, unit_name, "grandeur définie par l'auteur")
        return self.own[name]

    def _symbols(self, *texts: str) -> tuple[Symbol, ...]:
        names = dict.fromkeys(name for text in texts for name in Expression(text).names if name not in UNIT_CONSTANTS)
        for name in names:
            if name not in self.own and name not in self.known.names:
                if name in SYMBOLS:
                    raise FormulaError(
                        f"{name} is not computed for this member", "Give it in `given`, or use another value"
                    )
                raise FormulaError(
                    f"{quoted(name)} is not a known symbol", suggestion(name, [*self.own, *sorted(self.known.names)])
                )
        return tuple(self.own.get(name) or self.known.symbol(name) for name in names)

    def _line(self, step: OwnStep, number: int, place: str) -> Line:
        clause = Clause("Calcul de l’auteur", step.reference or "")
        given = {self._declare(value.name, value.unit): value.value for value in step.given}
        formula = self._formula(step, clause) if step.formula else None
        condition, check = self._check(step, number, clause) if step.check else (None, None)
        expressions = ([formula.expression] if formula else []) + (
            [condition.left, condition.right] if condition else []
        )
        names = [symbol.id for expression in expressions for symbol in expression.operands]
        direct = [self.defined_by[name] for name in names if name in self.defined_by]
        needs = sorted(
            {line for used in direct for line in (*used.needs, used)}, key=lambda line: int(line.place.split()[1])
        )
        borrowed = [name for line in needs for name in line.borrowed] + [name for name in names if name not in self.own]
        line = Line(step, place, clause, given, formula, condition, check, tuple(needs), tuple(dict.fromkeys(borrowed)))
        self.defined_by |= dict.fromkeys([symbol.id for symbol in given] + ([formula.id] if formula else []), line)
        return line

    def _formula(self, step: OwnStep, clause: Clause) -> Formula:
        name, equals, text = (step.formula or "").partition("=")
        if not equals or re.search("[=<>≤≥]", name + text):
            raise FormulaError(
                "a formula defines one symbol", 'Write "symbol = expression"; a comparison goes in `check`'
            )
        symbols = self._symbols(text)
        dimension = Expression(text, symbols).dimension
        target = self._declare(name.strip(), usual_unit(dimension).name if step.unit is None else step.unit)
        formula = Formula(step.formula or "", clause, "", (*symbols, target))
        formula.expression.require(unit(target.unit_name).dimension, f"{target.id}, by its `unit`,")
        return formula

    def _check(self, step: OwnStep, number: int, clause: Clause) -> tuple[Condition, Check]:
        id = step.id or f"step_{number}"
        if id in BUILT_IN_CHECKS or id in self.check_ids:
            raise FormulaError(f"the id {quoted(id)} is taken by another check", "Choose another id")
        self.check_ids.add(id)
        sides = Condition(step.check or "")
        symbols = self._symbols(sides.left.text, sides.right.text)
        condition = Condition(step.check or "", clause, symbols)
        if step.unit and not step.formula and unit(step.unit).dimension != condition.unit.dimension:
            raise FormulaError(
                f"the check compares values in {base_unit_name(condition.unit.dimension)}", "Correct `unit`"
            )
        condition.unit  # noqa: B018 (proves the dimensions)
        effect, limit = (condition.left, condition.right)[:: 1 if "<" in condition.relation else -1]
        title = (step.text or "").split("\n\n")[-1]
        title = title if 0 < len(title) <= 80 else step.id or f"Étape {number}"
        check = Check(id, f"({effect.text})/({limit.text})", clause, f"{title} (auteur)", symbols)
        if limit.tree != 0 and effect.tree != 0:
            check.evaluate  # noqa: B018
        return condition, check
