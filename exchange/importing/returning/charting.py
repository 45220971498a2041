"""A row from another archive: the chart that it tells of, and its place in it."""

from django.utils.translation import gettext as _

from descriptions.validation.findings import Finding
from exchange import targets
from exchange.importing.drafts import Draft
from exchange.importing.places.chart_plan import ChartPlan, lineage
from exchange.round_trip.places import Standing, standing_in
from tables.catalogue import CENTRES
from tables.folding import key_of
from tables.vocabulary import Vocabulary


def stand(draft: Draft, chart: ChartPlan, vocabulary: Vocabulary, *, may_edit: bool) -> None:
    if not (cells := draft.cells.get(targets.OWN_PLACE)):
        return
    if (standing := standing_in(cells[0].text)) is None:
        message = _("The cell aida:place is damaged, so the row is placed by its codes alone.")
        draft.note(Finding("unreadable", None, message))
        return
    draft.position, draft.internal = standing.position, standing.internal
    if standing.centre and (centre := vocabulary.find(CENTRES, standing.centre)):
        draft.centre_id = centre.pk
    if standing.chart and may_edit:
        _plan(standing, chart)


def _plan(standing: Standing, chart: ChartPlan) -> None:
    """What the archive has already stays as it is."""
    top, *below = standing.chart
    entry = fonds = chart.fonds(top.code) or chart.add_fonds(top.code, top.name)
    entries = [fonds]
    for step in below:
        level = step.level if step.level and chart.fits(step.level, entry) else ""
        known = chart.coded(fonds, step.code)
        entry = known or chart.add(entry, step.code, step.name, level, listed=True)
        entries.append(entry)
    for step, one in zip(standing.chart, entries, strict=True):
        if step.withheld and one.pk < 0:
            chart.edit(one, withheld=True)
    for added in standing.subdivisions:
        taken = any(key_of(one.code) == key_of(added.code) for one in chart.offered(entry))
        if not taken and " " not in added.code and entries[added.depth] in lineage(entry):
            chart.add_subdivision(entries[added.depth], added.code, added.name)
