"""Did you mean…? Near words, taken from the very cards that the same search could find.

So there is no dictionary to keep, and the public is never offered a word of a hidden card.
"""

import string
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from rapidfuzz import process
from rapidfuzz.distance import OSA

from descriptions.method import IN_FORMAT
from descriptions.search import dialect
from descriptions.search.criteria import Criteria
from descriptions.search.entries import entry_texts, matching_entries
from descriptions.search.grammar import Clause, Sought, parse, wanted
from descriptions.search.matches import Matches
from descriptions.search.narrowing import matches_of
from descriptions.search.text_matching import holding
from descriptions.search.tokens import SAMPLES, searched_zones
from descriptions.search.words import placed_words
from descriptions.surroundings import describe_each

MOST_WORDS, MOST_CORRECTED = 8, 2
SHORTEST, LONGEST, FORGIVING = 4, 24, 7  # from this many letters on, a word may have two slips
_CARDS_READ = 150
_TEXT = "hit.rowid, substr(hit.words, 1, 20000)"


def did_you_mean(criteria: Criteria, *, public: bool = False) -> str:
    """The text with its unknown words corrected, if that finds something. Otherwise ""."""
    clauses = wanted(parse(criteria.text))
    typed = [word for clause in clauses for one in clause.options for word in _whole_words(one)]
    if criteria.problems or len(typed) > MOST_WORDS:
        return ""
    within, zones = matches_of(replace(criteria, text=""), public=public), searched_zones(public)
    unknown = [
        word
        for word in dict.fromkeys(typed)
        if word.isalpha()
        and SHORTEST <= len(word) <= LONGEST
        and not (within & holding([Clause((Sought(word, (word,)),))], zones)).exists()
    ]
    if not 0 < len(unknown) <= MOST_CORRECTED:
        return ""
    known = [c for c in clauses if not any(set(one.words) & set(unknown) for one in c.options)]
    within &= holding(known, zones)
    chart = [] if public else [text for _pk, text in entry_texts(criteria)]
    meant = {word: _nearest(word, within, zones, chart) for word in unknown}
    text = criteria.text
    for word, start, end in reversed(list(placed_words(text))):
        text = text[:start] + (meant.get(word) or text[start:end]) + text[end:]
    corrected = replace(criteria, text=text)
    if text == criteria.text:
        return ""
    finds = matches_of(corrected, public=public).exists()
    return text if finds or matching_entries(corrected, public=public) else ""


def _whole_words(sought: Sought) -> tuple[str, ...]:
    return sought.words[:-1] if sought.prefix else sought.words


def _nearest(word: str, within: Matches, zones: Sequence[str], chart: list[str]) -> str:
    """Look among the cards with a word one slip away; then, those with one that starts alike."""
    slips = _one_slip_from(word)
    searches = [Matches.with_any(zone + slip for slip in slips) for zone in zones]
    # A sample soon shows a common word, whose every card PostgreSQL would try against every slip.
    searches = [search.sample(SAMPLES[-1]) for search in searches[:3]] + searches
    start = dialect.any_of(dialect.token(zone + word[:SHORTEST], prefix=True) for zone in zones)
    searches += [Matches((start,)), Matches()] if len(word) >= FORGIVING else []
    for search in searches:
        cards = dict((within & search).rows(_TEXT, f"LIMIT {_CARDS_READ}"))
        seen = Counter(" ".join(cards.values()).split())
        counts = Counter[str]()
        for token, count in seen.items():
            counts[token[1:]] += count * (token[0] in zones)
        if best := _closest(word, +counts):
            pk = next(
                pk for pk, text in cards.items() if any(f" {z}{best} " in text for z in zones)
            )
            return _as_written(best, pk)
    return _closest(word, Counter(" ".join(chart).split()))


def _one_slip_from(word: str) -> list[str]:
    letters = string.ascii_lowercase
    found = set()
    for head, tail in ((word[:cut], word[cut:]) for cut in range(len(word) + 1)):
        found |= {head + tail[1:], head + tail[1:2] + tail[:1] + tail[2:]}
        found |= {head + letter + rest for letter in letters for rest in (tail, tail[1:])}
    return sorted(found - {word})


def _closest(word: str, counts: Counter[str]) -> str:
    slips = 2 if len(word) >= FORGIVING else 1
    near = process.extract(word, list(counts), scorer=OSA.distance, score_cutoff=slips, limit=None)
    ranked = [(distance, -counts[one], one) for one, distance, _n in near if one.isalpha()]
    return min(ranked)[2] if ranked else ""


def _as_written(word: str, pk: int) -> str:
    """With its accents, as a card that has it spells it."""
    for text in _texts(pk):
        for found, start, end in placed_words(text):
            if found == word:
                return text[start:end].lower()
    return word


def _texts(pk: int) -> Iterable[str]:
    for one in describe_each([pk]):
        for element in IN_FORMAT[one.card.format]:
            yield from one.get(element)
