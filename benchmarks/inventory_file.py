"""A seeded inventory with 20 filled elements a row: files, each followed by its documents."""

import csv
import random
from collections.abc import Iterator
from itertools import accumulate, product
from pathlib import Path

COLUMNS = (
    *("1.1.2", "1.1.5", "1.3.1", "1.4.1", "1.4.2", "1.5.1", "1.5.2", "2.1", "2.3.1", "2.3.2"),
    *("2.3.4", "2.4.1", "2.4.2", "2.5.1", "2.6.1", "2.6.5", "2.7.2", "2.9.1", "2.9.3", "3.1"),
)
_SYLLABLES = "ca rre llí ob ur ba nis te mo sen gu à pla ri"
_ENDINGS = ("", "s", "ció", "ment", "r", "es", "at")


def rows(count: int) -> Iterator[list[str]]:
    """Words follow Zipf's law over 19,000 forms. No title or summary repeats."""
    chance = random.Random(1)
    syllables = _SYLLABLES.split()
    words = ["".join(parts) for parts in product(syllables, syllables, syllables, _ENDINGS)]
    chance.shuffle(words)
    weights = list(accumulate(1 / rank for rank in range(1, len(words) + 1)))

    def phrase(length: int) -> str:
        return " ".join(chance.choices(words, cum_weights=weights, k=length)).capitalize()

    file, entry = "", ""
    for number in range(count):
        year, is_file = chance.randint(1850, 2000), not file or chance.random() < 0.6
        if is_file:
            file, entry = f"{year}/{number}", f"Q{chance.randint(100, 199)}"
        yield [
            *(str(number), file, entry, "Textual", chance.choice(("Impresos", "Manuscrits"))),
            *(f"Dipòsit {chance.randint(1, 3)}", f"Caixa {number // 12}"),
            *("Expedient" if is_file else "Document", f"{phrase(8)} {number}"),
            f"{chance.choice(words[:2000]).title()}, {chance.choice(words[:40]).title()}",
            f"Negociat de {chance.choice(words[:60])}",
            f"{chance.randint(1, 28)}/{chance.randint(1, 12)}/{year}",
            f"{chance.randint(1, 28):02}.{chance.randint(1, 12):02}.{year + chance.randint(1, 4)}",
            *(phrase(20), "Paper", chance.choice(("Català", "Castellà", "Català; Castellà"))),
            f"{chance.randint(2, 200)} fulls",
            "; ".join(word.upper() for word in chance.sample(words[:500], 2)),
            *(f"{chance.choice(words[:1500]).upper()}, c.", "Transferència"),
        ]


def write(path: Path, count: int) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(COLUMNS)
        writer.writerows(rows(count))
