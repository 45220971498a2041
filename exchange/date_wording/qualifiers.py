"""Apply the words that qualify a date to its tokens, and leave only what the grammar reads."""

from dataclasses import dataclass
from itertools import pairwise

from exchange.date_wording import refusals
from exchange.date_wording.tokens import Token
from exchange.date_wording.vocabulary import LAST, Kind

_DATED = frozenset("YDHC")
_VALUES = _DATED | frozenset("nMrPS")
_LINKS = frozenset("-/.,>&|")
_OPENERS = {Kind.SINCE, Kind.AFTER}
_CLOSERS = {Kind.UNTIL, Kind.BEFORE}


@dataclass(slots=True)
class Phrase:
    tokens: list[Token]
    lossy: bool = False
    open_start: bool = False
    open_end: bool = False

    def has(self, *kinds: Kind) -> bool:
        return any(token.kind in kinds for token in self.tokens)

    def drop(self, *kinds: Kind) -> None:
        self.tokens = [token for token in self.tokens if token.kind not in kinds]


def qualify(tokens: list[Token]) -> Phrase:
    phrase = Phrase(tokens)
    if phrase.has(Kind.ERA):
        raise refusals.other_calendar()
    _set_remarks_apart(phrase)
    phrase.drop(Kind.FILLER)
    _drop_full_stops(phrase)
    _read_fractions(phrase)
    _read_centuries(phrase)
    if not any(token.kind in _DATED for token in phrase.tokens):
        valued = any(token.kind in _VALUES and token.value for token in phrase.tokens)
        raise refusals.no_year() if valued else refusals.Undated()
    phrase.lossy |= phrase.has(Kind.UNDATED, Kind.REMARK, Kind.ABOUT)
    phrase.drop(Kind.UNDATED, Kind.REMARK)
    _read_decades(phrase)
    _spread_doubt(phrase)
    _read_ends(phrase)
    return phrase


def _set_remarks_apart(phrase: Phrase) -> None:
    """Unknown words may stand in parentheses, or be a place: "Reus, 3 de maig de 1970"."""
    tokens = phrase.tokens
    unknown = [index for index, token in enumerate(tokens) if token.kind == Kind.UNKNOWN]
    if not unknown:
        return
    figures = [i for i, token in enumerate(tokens) if token.kind in _DATED or token.kind in "nM"]
    stops = [i for i, token in enumerate(tokens) if token.kind in ",."]
    first, last = (figures[0], figures[-1]) if figures else (-1, len(tokens))
    start = max((i for i in stops if i < first and tokens[i].text == ","), default=-1)
    end = min((i for i in stops if i > last), default=len(tokens))
    for index in unknown:
        token = tokens[index]
        place = not start < index < end and token.text.istitle()
        if not figures or not token.text.isalpha() or not (place or token.in_parentheses):
            raise refusals.unknown_word(token.text)
    if any(tokens[i].in_parentheses and tokens[j].in_parentheses for i in unknown for j in figures):
        raise refusals.unknown_word(tokens[unknown[0]].text)
    phrase.lossy = True
    phrase.tokens = [
        token
        for index, token in enumerate(tokens)
        if token.kind in (Kind.DOUBT, Kind.ABOUT, Kind.PRESENT, *_OPENERS, *_CLOSERS)
        or not (
            (token.in_parentheses and index not in figures)
            or (index <= start and unknown[0] < start)
            or (index >= end and unknown[-1] > end)
        )
    ]


def _drop_full_stops(phrase: Phrase) -> None:
    """A point counts only between figures. Elsewhere it ends an abbreviation or a sentence."""
    kinds = " " + "".join(token.kind for token in phrase.tokens) + " "
    phrase.tokens = [
        token
        for before, token, after in zip(kinds, phrase.tokens, kinds[2:], strict=False)
        if token.kind != Kind.DOT or (before in "nrY" and after in "nrY")
    ]


def _read_fractions(phrase: Phrase) -> None:
    """An ordinal counts halves, thirds or quarters if one follows, and is a number if not."""
    for token, following in pairwise(phrase.tokens):
        if token.kind == Kind.ORDINAL and following.kind == Kind.FRACTION:
            token.kind, token.parts, following.kind = Kind.PART, following.value, Kind.FILLER
            token.value = token.parts if token.value == LAST else token.value
            if not 1 <= token.value <= token.parts:
                raise refusals.not_a_date()
        elif token.kind == Kind.PART and following.kind == Kind.DASH and token.text == "mid":
            following.kind = Kind.FILLER
    phrase.drop(Kind.FILLER)


def _read_centuries(phrase: Phrase) -> None:
    """One word serves every century of a range: s. XIX-XX, 18th-19th centuries."""
    named = phrase.has(Kind.CENTURY_WORD, Kind.CENTURY)
    if not phrase.has(Kind.YEAR, Kind.NUMBER):
        named |= any(each.kind == Kind.ROMAN and each.value > 12 for each in phrase.tokens)
    by_roman = phrase.has(Kind.ROMAN, Kind.CENTURY)
    for token in phrase.tokens:
        if token.kind == Kind.ORDINAL and token.value > 0:
            token.kind = Kind.NUMBER
        countable = token.kind == Kind.ROMAN or (token.kind == Kind.NUMBER and not by_roman)
        if named and countable and 1 <= token.value <= 21 and not phrase.has(Kind.MONTH):
            token.kind = Kind.CENTURY
        elif token.kind == Kind.ROMAN and token.text == "xx":
            token.kind, token.value = Kind.NUMBER, 0
    if phrase.has(Kind.CENTURY):
        phrase.drop(Kind.CENTURY_WORD)


def _read_decades(phrase: Phrase) -> None:
    """`Anys 1950` is a decade, and `anys 1950-1955` is not."""
    if not phrase.has(Kind.DECADE_WORD, Kind.YEARS_WORD):
        return
    word = next(i for i, token in enumerate(phrase.tokens) if token.kind in "dy")
    figures = [token for token in phrase.tokens[word:] if token.kind in "Yn"]
    if not phrase.has(Kind.MONTH) and all(token.value % 10 == 0 for token in figures):
        phrase.lossy |= len(figures) > 1
        for token in figures:
            token.kind = Kind.DECADE if token.kind == Kind.YEAR else token.kind
    elif phrase.has(Kind.DECADE_WORD) and len(figures) < 2:
        raise refusals.not_a_date()
    if not figures and not phrase.has(Kind.DECADE):
        phrase.lossy = True
    phrase.drop(Kind.DECADE_WORD, Kind.YEARS_WORD)


def _spread_doubt(phrase: Phrase) -> None:
    """`ca.` covers what follows it and `?` what precedes it, unless brackets confine them."""
    tokens = phrase.tokens
    for index, token in enumerate(tokens):
        if token.kind not in (Kind.ABOUT, Kind.DOUBT):
            continue
        before = [each for each in tokens[:index] if each.kind in _VALUES]
        after = tokens[index + 1 :]
        leads = not before or (token.kind == Kind.ABOUT and after and after[0].kind not in _LINKS)
        covered = after if leads else before
        if token.supposed and any(each.supposed for each in covered):
            continue
        for each in covered:
            each.supposed = True
    if phrase.has(Kind.OR):
        for token in tokens:
            token.supposed = True
    phrase.drop(Kind.ABOUT, Kind.DOUBT)


def _read_ends(phrase: Phrase) -> None:
    """Turn "between", "from" and "until" into a plain range, or note which end is missing."""
    if phrase.has(Kind.AFTER, Kind.BEFORE):
        phrase.lossy = True
        for token in phrase.tokens:
            token.supposed = True
    if phrase.has(Kind.BETWEEN):
        phrase.lossy = True
        for token in phrase.tokens:
            token.kind = Kind.TO if token.kind == Kind.AND else token.kind
    present = phrase.has(Kind.PRESENT)
    phrase.drop(Kind.BETWEEN, Kind.PRESENT)
    tokens = phrase.tokens
    values = [index for index, token in enumerate(tokens) if token.kind in _VALUES]
    outside = tokens[: values[0]] + tokens[values[-1] + 1 :]
    before, after = (
        {token.kind for token in side} for side in (tokens[: values[0]], tokens[values[-1] + 1 :])
    )
    if any(token.kind not in _LINKS | _OPENERS | _CLOSERS for token in outside):
        raise refusals.not_a_date()
    phrase.tokens = _single_links(tokens[values[0] : values[-1] + 1])
    # "From 1950 to 1960" has both of its ends.
    closed = phrase.has(Kind.TO) or (
        Kind.SINCE in before and sum(token.kind in _DATED for token in phrase.tokens) > 1
    )
    phrase.open_start = bool(_CLOSERS & (before | after) or before & {Kind.DASH, Kind.SLASH})
    phrase.open_end = (
        present
        or bool(after & {Kind.DASH, Kind.SLASH, Kind.TO, *_OPENERS})
        or bool(before & _OPENERS and not closed)
    )


def _single_links(tokens: list[Token]) -> list[Token]:
    """Of several links in a row keep the one that says most. Two years in a row are a list."""
    kept: list[Token] = []
    for token in tokens:
        previous = kept[-1] if kept else token
        token.kind = Kind.TO if token.kind in _CLOSERS else token.kind
        if kept and token.kind in _LINKS and previous.kind in _LINKS:
            if token.kind != Kind.COMMA:
                kept[-1] = token
            continue
        if kept and previous.kind in _DATED and token.kind in _DATED:
            kept.append(Token(Kind.COMMA))
        kept.append(token)
    return kept
