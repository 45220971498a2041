"""Cut the wording of a date into numbers, known words and marks."""

import re
import unicodedata
from dataclasses import dataclass

from exchange.date_wording.vocabulary import LONGEST_PHRASE, ORDINAL_ENDINGS, ROMANS, WORDS, Kind


@dataclass(slots=True)
class Token:
    kind: Kind
    value: int = 0
    text: str = ""
    supposed: bool = False
    in_parentheses: bool = False
    parts: int = 0  # For "second half": 2. Zero for the vague "early", "mid" and "late".


_PIECE = re.compile(
    r"""
      (?P<time>t?(?<![\d:])(?:[01]?\d|2[0-4])(?::[0-5]\d){1,2}(?:\.\d+)?(?!\d)
               (?:\ ?(?:[ap]\.?m\b|h\b|utc))?(?:z|\ ?[+-]\d\d:?00(?!\d))?|\d\d?h\d\d(?!\d))
    | (?P<grouped>(?<![\d.])[12]\.\d{3}(?!\d))
    | (?P<float>\d{4}[.,]0(?![\d./-]))
    | (?P<hundred>(?<![\d./-])(?:1\d|20)(?:--|\?\?|xx|uu|__|\.\.\.?)(?![a-z\d]))
    | (?P<decade>(?:1\d|20)\d(?:0'?s|[-?xu_*])(?![a-z\d]))
    | (?P<word>[789]bre|[a-z]+)
    | (?P<number>\d+)(?P<ending>[a-z]*)
    | (?P<blank>(?<![\d)\]])(?:\?\??|--|__)(?=[./][\d?_-]|-(?:\d\d?|\?\??)-|\ [a-z])
               |(?<=-)\?\??(?=-\d))
    | (?P<mark>\.{2,}|[^\s'"*])
    """,
    re.VERBOSE | re.ASCII,
)
_PARTLY_BRACKETED = re.compile(r"\[\d{1,3}\]\d{1,3}(?!\d)|(?<!\d)\d{1,3}\[[\d?-]{1,3}\]")
_PLAIN = str.maketrans(
    dict.fromkeys("‐‑‒–—―−", "-") | dict.fromkeys("’‘´`«»“”", "'") | {"°": "o", "¿": "?"}
)
_MARKS = (
    {"-": Kind.DASH, "/": Kind.SLASH, ".": Kind.DOT, "?": Kind.DOUBT, "&": Kind.AND}
    | dict.fromkeys(",;|:", Kind.COMMA)
    | dict.fromkeys("~±≈", Kind.ABOUT)
    | {"<": Kind.BEFORE, ">": Kind.AFTER, "→": Kind.TO}
)
_BETWEEN_WORDS = (".", "-", "/")


def tokenize(text: str) -> list[Token]:
    text = re.sub(r"(?<=\d)\.(?=[ºª°]|er\b)", "", text)
    decomposed = unicodedata.normalize("NFKD", text.translate(_PLAIN))
    cased = "".join(each for each in decomposed if not unicodedata.combining(each))
    cased = _PARTLY_BRACKETED.sub(lambda found: f"[{re.sub(r'[][]', '', found[0])}]", cased)
    cased = re.sub(r"(?<=\d)\s*\n\s*(?=\d)", ";", cased.strip())
    pieces = list(_PIECE.finditer(cased.lower()))
    tokens: list[Token] = []
    bracketed = parenthesised = False
    index = 0
    while index < len(pieces):
        piece, length = pieces[index], 1
        found: list[Token] = []
        if piece[0] in ("[", "]"):
            bracketed = piece[0] == "["
        elif piece[0] in ("(", ")"):
            parenthesised = piece[0] == "("
        elif piece["word"]:
            token, length = _word(pieces, index, cased, tokens[-1] if tokens else None)
            found = [token]
        else:
            found = _figures(piece)
        for token in found:
            token.supposed |= bracketed
            token.in_parentheses = parenthesised
        tokens += found
        index += length
    return tokens


def _figures(piece: re.Match[str]) -> list[Token]:
    text = piece[0]
    digits = re.sub(r"\D", "", text)
    if piece["time"]:
        return [Token(Kind.REMARK if int(digits) else Kind.FILLER, text=text)]
    if piece["grouped"] or piece["float"]:
        return [Token(Kind.YEAR, int(digits[:4]), digits[:4])]
    if piece["hundred"]:
        return [Token(Kind.HUNDRED, int(digits) * 100, text, supposed=True)]
    if piece["decade"]:
        return [Token(Kind.DECADE, int(digits[:3]) * 10, text, supposed=len(digits) == 3)]
    if piece["blank"]:
        return [Token(Kind.NUMBER, 0, "00")]
    if piece["mark"]:
        kind = Kind.DASH if text.startswith("..") else _MARKS.get(text, Kind.UNKNOWN)
        return [Token(kind, text=text)]
    ending = piece["ending"]
    if len(digits) <= 2 and ending in ORDINAL_ENDINGS:
        return [Token(Kind.ORDINAL, int(digits), text)]
    glued = [Token(*WORDS.get((ending,), (Kind.UNKNOWN, 0)), ending)] if ending else []
    return [*_number(digits), *glued]


def _number(digits: str) -> list[Token]:
    """Eight digits are 19700503 or, if that cannot be, 03051970."""
    if len(digits) == 8:
        year_first = int(digits[4:6]) <= 12
        cuts = (4, 6) if year_first else (2, 4)
        pieces = digits[: cuts[0]], digits[cuts[0] : cuts[1]], digits[cuts[1] :]
        first, second, third = (_number(piece)[0] for piece in pieces)
        return [first, Token(Kind.DOT), second, Token(Kind.DOT), third]
    kind = Kind.NUMBER if len(digits) <= 2 else Kind.YEAR if len(digits) <= 4 else Kind.UNKNOWN
    return [Token(kind, int(digits), digits)]


def _word(
    pieces: list[re.Match[str]], index: int, cased: str, previous: Token | None
) -> tuple[Token, int]:
    """The longest known phrase that starts here, and how many pieces it takes."""
    piece = pieces[index]
    word, written = piece[0], cased[piece.start() : piece.end()]
    rest = piece.string[piece.end() :]
    phrase: list[str] = []
    token, length = Token(Kind.UNKNOWN, text=written), 1
    for count, later in enumerate(pieces[index : index + 2 * LONGEST_PHRASE], 1):
        if later["word"]:
            phrase.append(later[0])
            if meaning := WORDS.get(tuple(phrase)):
                token, length = Token(*meaning, " ".join(phrase)), count
        elif later[0] not in _BETWEEN_WORDS:
            break
    after = previous.kind if previous else None
    if word == "des" and length > 1 and (after == Kind.NUMBER or rest.startswith(".")):
        return Token(Kind.MONTH, 12, word), 1
    if word in ("a", "d") and length == 1 and re.match(r"\. ?\d{3}", rest):
        return Token(Kind.UNKNOWN, text=f"{written}."), 1  # Any, abans, data or després?
    if word == "an" and re.match(r" \d{3}", rest):
        return Token(Kind.FILLER, text=word), 1
    if written == "v" and re.match(r"\.? ?\d{3}", rest) and not _is_separator(previous):
        return Token(Kind.ABOUT, text=word), 1
    if word == "i" and re.match(r"[-/.]\d", rest):
        return Token(Kind.ROMAN, 1, word), 1
    if token.kind == Kind.UNKNOWN and length == 1:
        return _roman(word) or token, 1
    if word in ("pre", "post") and rest.startswith("-"):
        return token, 2
    return token, length


def _is_separator(token: Token | None) -> bool:
    return token is not None and token.kind in (Kind.DOT, Kind.SLASH, Kind.DASH, Kind.NUMBER)


def _roman(word: str) -> Token | None:
    if word in ROMANS:
        return Token(Kind.ROMAN, ROMANS[word], word)
    century = re.fullmatch(r"s([ivx]+)|([ivx]+)(?:e|eme|th)", word)
    number = ROMANS.get(century[1] or century[2]) if century else None
    return Token(Kind.CENTURY, number, word) if number else None
