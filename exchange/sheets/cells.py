"""A cell is text. Three kinds of text remember what the spreadsheet knew about them."""

import re
import unicodedata

from django.utils.translation import gettext as _

from exchange import limits
from exchange.sheets.mojibake import repair


class Number(str):
    """A numeric cell with decimals. Its point is a decimal point: 1.234 is less than 2."""

    __slots__ = ()


class CalendarDate(str):
    """A date cell, as dd.mm.yyyy. Its day comes first whatever the rest of the column does."""

    __slots__ = ()


class Faulty(str):
    """What a cell shows in place of a value: an error such as #REF!, or a bare formula."""

    __slots__ = ()

    @property
    def reason(self) -> str:
        if self.startswith("="):
            return _(
                "The cell has a formula without its result. Open the file in a spreadsheet "
                "program and save it again."
            )
        return _("The cell shows an error instead of a value. Correct it in the spreadsheet.")


NOTHING = frozenset({"NULL", "null", "\\N"})
ERRORS = frozenset(
    {"#REF!", "#N/A", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}
    | {"#¡REF!", "#N/D", "#¡VALOR!", "#VALOR!", "#¿NOMBRE?", "#¡DIV/0!", "#VALEUR!", "#NOM?"}
)
SPECIAL = NOTHING | ERRORS

# Control and invisible characters, combining accents, and how text encoded twice begins.
UNTIDY = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\xc2-\xc5\xe2\u0300-\u036f\u200b\u2028\u2029\ufeff\ufffe\uffff]"
)
_BREAKS = re.compile("\r\n|[\r\x0b\x0c\x1c-\x1f\x85\u2028\u2029]")
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f\u200b\ufeff\ufffe\uffff]")


def normalise(text: str) -> str:
    """Trim a text and give it one spelling of line breaks and accents."""
    if len(text) > limits.CELL_CHARACTERS:
        raise limits.too_long()
    if UNTIDY.search(text):
        text = _INVISIBLE.sub("", _BREAKS.sub("\n", repair(text)))
        text = unicodedata.normalize("NFC", text)
    return text.strip()


def tidy(text: str) -> str:
    """A cell's text, normalised. What stands for no value is empty."""
    text = normalise(text)
    if text in SPECIAL:
        return Faulty(text) if text in ERRORS else ""
    return text


def column_letter(index: int) -> str:
    """The letters that a spreadsheet shows above a column: 0 is A, 26 is AA."""
    rest, last = divmod(index, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + last)
