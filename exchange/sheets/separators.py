"""Which character separates the cells of a text file."""

import csv
import io
from collections import Counter
from itertools import islice

SEPARATORS = "\t;,|"
# A character that tidy text never has, for a file of one column.
NO_SEPARATOR = "\x1f"
_SAMPLE_ROWS = 300


def detect_separator(sample: str) -> str:
    """The separator that gives the most regular table. A tie goes to the one with more columns."""
    scores = {each: _score(sample, each) for each in SEPARATORS if each in sample}
    best = max(scores, key=scores.__getitem__, default=None)
    return best if best and scores[best][0] > 0 else NO_SEPARATOR


def _score(sample: str, separator: str) -> tuple[float, int]:
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator)
    rows = list(islice((row for row in reader if "".join(row).strip()), _SAMPLE_ROWS))
    split = [row for row in rows if len(row) > 1]
    if not split:
        return 0, 0
    width, regular = Counter(map(len, split)).most_common(1)[0]
    later_cells = [cell for row in split for cell in row[1:]]
    as_in_prose = sum(cell.startswith(" ") for cell in later_cells) / len(later_cells)
    # One column of sentences or of "Surname, Name", under a header without the separator.
    if len(rows[0]) == 1 and separator != "\t":
        irregular = width == 2 or regular < 0.8 * len(split)
        if (as_in_prose > 0.8 and irregular) or len(split) < len(rows) / 5:
            return 0, 0
    quoted_by_others = tuple(f'{other}"' for other in SEPARATORS if other != separator)
    miscut = sum(any(mark in cell for mark in quoted_by_others for cell in row) for row in rows)
    score = (2 * len(split) + regular - miscut / 2) / len(rows) - as_in_prose / 2
    return max(round(score + (width > 2) / 4, 2), 0.01), width
