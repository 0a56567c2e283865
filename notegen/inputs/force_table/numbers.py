"""The numbers of a table, whose decimal mark is declared, or else must be plain from how they are written."""

import re

from notegen.errors import quoted, refusal
from notegen.inputs.quantities import parse_number

_SIMPLE = re.compile(r"-?[0-9]{1,12}(?:([.,])([0-9]{1,18}))?")
_THREE_DECIMALS = re.compile(r"[^0-9.,]*[1-9][0-9]{0,2}([.,])[0-9]{3}")
_DECLARE = 'Add decimal = "," or decimal = "." under [forces]'


def ambiguity(text: str) -> tuple[str, str]:
    mark = "comma" if "," in text else "point"
    return f"{quoted(text)} is ambiguous: the {mark} may mark decimals or thousands", _DECLARE


class NumberReader:
    """1,500 is never guessed at. 1.500 is 1.5, unless the table as a whole suggests decimal commas."""

    def __init__(self, decimal: str | None, delimiter: str) -> None:
        self._decimal, self._delimiter = decimal, delimiter
        self._marks = set(decimal or "")  # those that can only be decimal marks
        self.last_was_doubtful = False  # a number like 1.500; to be reset by the caller

    def plain(self, text: str) -> float | None:
        """A number that leaves no doubt, with a decimal mark that the table is already known to use."""
        simple = _SIMPLE.fullmatch(text)
        if simple and (not simple[1] or (simple[1] in self._marks and (self._decimal or len(simple[2]) != 3))):
            return float(text.replace(",", "."))
        return None

    def read(self, text: str, in_metres: bool) -> float:
        simple = _SIMPLE.fullmatch(text)
        if grouped := _THREE_DECIMALS.fullmatch(text):
            return self._three_decimals(text, grouped[1], in_metres)
        value = float(text.replace(",", ".")) if simple else parse_number(text)
        mark = text[max(text.rfind(","), text.rfind("."))]
        if mark in ".," and text.count(mark) == 1:
            if self._decimal and mark != self._decimal:
                cause = f"{quoted(text)} does not have the declared decimal mark"
                raise refusal(cause, f'Correct it, or decimal = "{self._decimal}" under [forces]')
            self._marks.add(mark)
        return value

    def _three_decimals(self, text: str, mark: str, in_metres: bool) -> float:
        if self._decimal and mark != self._decimal:
            return parse_number(text.replace(mark, ""))
        if not (self._decimal or in_metres):  # no member is 5 700 m long
            if mark == ",":
                raise refusal(*ambiguity(text))
            self.last_was_doubtful = True
        return float(text.replace(",", ".")) if _SIMPLE.fullmatch(text) else parse_number(text, comma_is_decimal=True)

    @property
    def point_may_mark_thousands(self) -> bool:
        """Known once the whole table is read. Semicolons come from countries with a decimal comma."""
        return "," in self._marks or (self._delimiter == ";" and "." not in self._marks)
