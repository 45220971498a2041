"""A component's dates, from what they say and from their normalised form."""

import re
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from descriptions.dates import AidaDate, Period, Supposed, Unreadable
from exchange.date_wording import Undated, read_dates
from exchange.date_wording.meaning import LIKELY_YEARS
from exchange.ead.nodes import Node
from exchange.ead.text import line_of

DATE_TAGS = ("unitdate", "unitdatestructured")

_ISO = re.compile(r"(\d{4})(?:-?(\d\d)(?:-?(\d\d))?)?(?:T[\d:.+Z-]*)?", re.ASCII)


@dataclass(frozen=True, slots=True)
class Dating:
    period: Period | None = None
    wording: str = ""
    lossy: bool = False
    problem: str = ""
    bulk: bool = False


def read_dating(nodes: list[Node]) -> Dating:
    """One period round all the dates. Bulk dates count only if there are no others."""
    written = [node for node in nodes if node.tag == "unitdate"]
    structured = [_structured(node) for node in nodes if node.tag != "unitdate"]
    if len(written) == len(structured) and not any(node.get("normal") for node in written):
        # EAD3 often says each date twice, for people and for machines.
        pairs = zip(written, structured, strict=True)
        datings = [_written(node, each.period, each.wording) for node, each in pairs]
        datings += [replace(each, period=None) for each in structured if each.lossy]
    else:
        datings = [_written(node, *_normal(node)) for node in written]
        said = {each.period for each in datings}
        datings += [each for each in structured if each.lossy or each.period not in said]
    return _together([each for each in datings if each.wording])


def _together(datings: list[Dating]) -> Dating:
    if len(datings) < 2:
        return datings[0] if datings else Dating()
    dated = [each for each in datings if each.period]
    main = [each for each in dated if not each.bulk] or dated
    periods = [each.period for each in main if each.period]
    period = None
    if periods:
        start = min((each.start for each in periods), key=lambda date: date.earliest)
        period = Period(start, max((each.end for each in periods), key=lambda date: date.latest))
    wordings = dict.fromkeys(each.wording for each in datings)
    lossy = len(wordings) > 1 or any(each.lossy for each in datings)
    problem = next((each.problem for each in datings if each.problem), "")
    return Dating(period, "; ".join(wordings), lossy, problem)


def _written(node: Node, normal: Period | None, as_normalised: str) -> Dating:
    text = line_of(Node(node.tag, {}, node.content))
    if text:
        dating = _from_text(text, normal, as_normalised)
    elif normal:
        dating = Dating(normal, as_normalised)
    else:
        dating = _from_text(as_normalised, None, "")
    return _qualified(dating, node)


def _qualified(dating: Dating, node: Node) -> Dating:
    if node.get("certainty").lower() not in ("", "certain", "exact") and dating.period:
        dating = replace(dating, period=_supposed(dating.period))
    if dating.wording and node.get("type", "unitdatetype") == "bulk":
        wording = dating.wording + " (bulk)" * ("bulk" not in dating.wording.lower())
        dating = replace(dating, wording=wording, lossy=True, bulk=True)
    return dating


def _from_text(text: str, normal: Period | None, as_normalised: str) -> Dating:
    """The text wins: a normalised form is often padded out to whole days, or left over."""
    both = f"{text} (normal: {as_normalised})"
    try:
        reading = read_dates(text)
    except Undated:
        return Dating(normal and _supposed(normal), text, True)
    except Unreadable as error:
        if normal and _agrees(normal, text):
            return Dating(normal, text, True)
        return Dating(None, both if as_normalised else text, True, str(error))
    period = reading.period
    if normal is None or _overlap(period, normal, closely=not reading.lossy):
        return Dating(period, text, reading.lossy)
    if _month_first(text) == normal:
        return Dating(normal, text, True)
    problem = _("The date and its normalised form disagree. The date was read as it is written.")
    return Dating(period, both, True, problem)


def _overlap(period: Period, normal: Period, *, closely: bool) -> bool:
    if period.start.earliest > normal.end.latest or normal.start.earliest > period.end.latest:
        return False
    if not closely or period.start.supposed or period.end.supposed:
        return True
    return period.start.year == normal.start.year and period.end.year == normal.end.year


def _agrees(normal: Period, text: str) -> bool:
    """Whether every year in a text that could not be read lies within the period."""
    years = map(int, re.findall(r"(?<![0-9])[0-9]{4}(?![0-9])", text))
    return all(normal.start.year - 1 <= year <= normal.end.year + 1 for year in years)


def _month_first(text: str) -> Period | None:
    try:
        return read_dates(text, month_first=True).period
    except Unreadable:
        return None


def _normal(node: Node) -> tuple[Period | None, str]:
    normal = node.get("normal")
    ends = normal.split("/") if "/" in normal else re.split(r"(?<=^\d{4})-(?=\d{4}$)", normal)
    return (_period(ends[0], ends[-1]) if len(ends) <= 2 else None), normal


def _period(start: str, end: str) -> Period | None:
    """None for what is impossible or stands for "unknown": 8450/1781, 0000/9999."""
    try:
        return Period(_iso(start), _iso(end))
    except Unreadable:
        return None


def _iso(text: str) -> AidaDate:
    date = _ISO.fullmatch(text.strip())
    if not date or int(date[1]) not in LIKELY_YEARS:
        raise Unreadable
    return AidaDate(int(date[1]), int(date[2] or 0), int(date[3] or 0))


def _supposed(period: Period) -> Period:
    return Period(*(replace(date, supposed=Supposed.ALL) for date in (period.start, period.end)))


def _structured(node: Node) -> Dating:
    datings = []
    for each in node.descendants("datesingle", "daterange"):
        if each.tag == "datesingle":
            datings.append(_structured_end(each))
            continue
        start, end = (
            _together([_structured_end(child) for child in each.children(tag)])
            for tag in ("fromdate", "todate")
        )
        wording = f"{start.wording}-{end.wording}"
        if start.period and end.period and start.period.start.earliest <= end.period.end.latest:
            period = Period(start.period.start, end.period.end)
            problem = start.problem or end.problem
            datings.append(Dating(period, wording, start.lossy or end.lossy, problem))
        elif wording != "-":
            datings.append(replace(_from_text(wording, None, ""), lossy=True))
    dating, text = _together(datings), line_of(node)
    if set(re.findall(r"\w+", text)) - set(re.findall(r"\w+", dating.wording)):
        dating = replace(dating, wording=text, lossy=True)
    return _qualified(dating, node)


def _structured_end(node: Node) -> Dating:
    standard = node.get("standarddate")
    if standard:
        return _written(node, _period(standard, standard), standard)
    first, last = node.get("notbefore"), node.get("notafter")
    bounds = _period(first, last)
    return _written(node, bounds and _supposed(bounds), f"{first}/{last}" if first or last else "")
