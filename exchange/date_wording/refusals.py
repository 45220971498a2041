"""Why a wording gives no date."""

from django.utils.translation import gettext as _

from descriptions.dates import AidaDate, Unreadable


class Undated(Unreadable):
    """The wording says that there is no date: s/d, Desconeguda."""

    def __init__(self) -> None:
        super().__init__(_("No date is given. If you can estimate one, write it in brackets."))


class OpenEnded(Unreadable):
    """A period with one end only: 1950-, abans de 1900. The other end is None."""

    def __init__(self, start: AidaDate | None, end: AidaDate | None) -> None:
        super().__init__(
            _("The period has only one end. Estimate the other one and write it in brackets.")
        )
        self.start, self.end = start, end


def not_a_date() -> Unreadable:
    return Unreadable(_("This is not a date. Write it as 03.05.1970, 5/1970, 1970 or [1970]."))


def unknown_word(word: str) -> Unreadable:
    if word.isdigit() and len(word) == 5:
        return spreadsheet_number()
    return Unreadable(
        _("“%(word)s” is not understood as part of a date. Leave only the date.") % {"word": word}
    )


def spreadsheet_number() -> Unreadable:
    return Unreadable(
        _(
            "This is a number that a spreadsheet may have put in place of a date. Check the "
            "cell's format, or type the date again."
        )
    )


def no_year() -> Unreadable:
    return Unreadable(
        _("The year is missing or its century is not clear. Write it with four digits.")
    )


def unlikely_year(year: int) -> Unreadable:
    return Unreadable(
        _("The year %(year)d looks like a slip. If it is right, write the date as dd.mm.yyyy.")
        % {"year": year}
    )


def month_or_year() -> Unreadable:
    return Unreadable(
        _("The last number may be a month or a year. Write it as 11/1910 or as 1910-1911.")
    )


def other_calendar() -> Unreadable:
    return Unreadable(_("The date is of another calendar or era. Write its Gregorian equivalent."))
