"""The type that all the PDFs share."""

from exchange.exporting.printing.lines import ACCENT, SOFT, Face, Style

TEXT = Style(Face.SANS, 9.5)
LABEL = Style(Face.SANS_BOLD, 9.5, SOFT)
REMARK = Style(Face.SANS_ITALIC, 9.5, SOFT)
RUBRIC = Style(Face.SANS, 8.5, SOFT, leading=TEXT.height)
AREA = Style(Face.SANS_BOLD, 8.5, ACCENT)
FACTS = Style(Face.SANS_BOLD, 8.5, SOFT)
CENTRE = Style(Face.SANS_BOLD, 11, ACCENT)
LEAD = Style(Face.SANS, 13)
UNIT = Style(Face.SERIF_BOLD, 11.5)
ENTRIES = tuple(Style(Face.SERIF_BOLD, size, ACCENT) for size in (19, 16, 13.5))
