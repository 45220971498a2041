"""Which fonds each row belongs to, and the stored cards that rows name by id."""

import re
from collections.abc import Sequence
from uuid import UUID

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from classification.models import LONGEST_CODE, Entry
from descriptions.cards import CardData
from descriptions.method import Format
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.storage.rows import read_cards
from descriptions.validation.findings import quoted
from exchange import targets
from exchange.importing.drafts import Draft
from exchange.importing.options import Options
from exchange.importing.places.chart_plan import ChartPlan, lineage
from exchange.importing.places.formats import relevel
from exchange.importing.term_plan import TermPlan
from history.database import batches
from tables.folding import fold, key_of, one_line

_UUID = re.compile(r"[0-9a-f]{8}(?:-?[0-9a-f]{4}){3}-?[0-9a-f]{12}", re.IGNORECASE)


def uuid_in(draft: Draft, target: str) -> UUID | None:
    return UUID(text) if _UUID.fullmatch(text := draft.text(target)) else None


def find_stored(drafts: Sequence[Draft]) -> None:
    """Cards named by their permanent id: as the row's own, or as its parent."""
    own = {d: uuid for d in drafts if targets.ID in d.cells and (uuid := uuid_in(d, targets.ID))}
    above = {
        d: uuid
        for d in drafts
        if targets.PARENT in d.cells and not d.parent and (uuid := uuid_in(d, targets.PARENT))
    }
    stored: dict[UUID, CardData] = {}
    for batch in batches({*own.values(), *above.values()}):
        stored |= {card.uuid: card for card in read_cards(Card.objects.filter(uuid__in=batch))}
    for draft, uuid in own.items():
        draft.stored = draft.stored or stored.get(uuid)
    for draft, uuid in above.items():
        draft.holder = stored.get(uuid)


class FondsFinder:
    def __init__(self, options: Options, chart: ChartPlan, terms: TermPlan, may_add: bool) -> None:
        self._given, self._name = one_line(options.fonds), one_line(options.fonds_name)
        self._chart, self._terms, self._may_add = chart, terms, may_add
        self._cited: dict[tuple[str, str], Entry | None] = {}
        if len(self._given) > LONGEST_CODE:
            raise ValidationError(_("The fonds' code is too long. Use a short one, such as FMC."))

    def assign(self, drafts: Sequence[Draft]) -> None:
        """The drafts come parents first. Rows that describe a fonds go ahead of those citing it."""
        roots = [draft for draft in drafts if not draft.parent and not draft.failed]
        for draft in sorted(roots, key=lambda draft: draft.format != Format.FONDS):
            draft.fonds = self._of_root(draft)
        described = {d.fonds.pk: d.fonds for d in roots if d.fonds and d.format == Format.FONDS}
        homeless = [draft for draft in roots if not draft.fonds and not draft.failed]
        if homeless and len(homeless) == len(roots):
            raise ValidationError(
                _("The file does not say which fonds it belongs to. Choose one (--fonds CODE).")
            )
        for draft in homeless:
            if len(described) == 1 and el.fonds_code.code not in draft.origin.targets:
                [draft.fonds] = described.values()
            else:
                message = _("This row has no fonds. Fill in its code, or choose one for the file.")
                draft.fail("missing", el.fonds_code, message)
        for draft in drafts:
            if draft.parent:
                draft.fonds = draft.parent.fonds

    def _of_root(self, draft: Draft) -> Entry | None:
        code, name = draft.text(el.fonds_code.code), draft.text(el.fonds_name.code)
        if card := draft.holder or (None if code else draft.stored):
            return lineage(self._chart.entry(card.entry_id))[-1]
        if code or (name and not self._given):
            return self._named(draft, code, name)
        if self._given:
            return self._chart.fonds(self._given) or self._add(draft, self._given, self._name)
        heads_the_file = draft.origin.listed or (not draft.is_unit and not draft.level)
        if draft.format == Format.FONDS or (heads_the_file and not draft.format_given):
            relevel(draft, Format.FONDS)
            name = draft.text(el.title.code)
            code = draft.text(targets.CODE)
            code = code if 0 < len(code) <= 40 else self._made_up_code(name)
            return self._chart.fonds(code) or self._add(draft, code, name)
        return None

    def _named(self, draft: Draft, code: str, name: str) -> Entry | None:
        if fonds := self._cited.get((code, name)):
            return fonds
        decided = self._terms.decide(el.fonds_code, code) if code else ""
        fonds = self._chart.fonds(decided) if code else self._chart.fonds_called(name)
        describes = draft.format == Format.FONDS or key_of(decided) == key_of(self._given) != ""
        element, text = (el.fonds_code, decided) if code else (el.fonds_name, name)
        if fonds is None and (describes or self._terms.may_add(element, text)):
            fonds = self._add(draft, decided or self._made_up_code(name), name)
        elif fonds is None:
            message = _(
                "There is no fonds “%(value)s”. Create it, or let the import add it (--add-terms)."
            )
            draft.fail("not-in-table", element, message % {"value": quoted(text)}, text)
        self._cited[code, name] = fonds
        return fonds

    def _add(self, draft: Draft, code: str, name: str) -> Entry | None:
        if self._may_add and len(code) <= LONGEST_CODE:
            return self._chart.add_fonds(code, name)
        message = _("The fonds “%(value)s” cannot be created here. Ask an administrator for it.")
        draft.fail("not-in-table", el.fonds_code, message % {"value": quoted(code)}, code)
        return None

    def _made_up_code(self, name: str) -> str:
        """The name's initials: the same again for the same name, and for no other."""
        words = [word for word in re.findall(r"[^\W_]+", fold(name)) if len(word) > 2]
        stem = "".join(word[0] for word in words[:6]) if len(words) > 1 else "".join(words)[:8]
        stem = code = stem.upper() or "FONS"
        number = 1
        while (taken := self._chart.fonds(code)) and key_of(taken.name) != key_of(name or code):
            number += 1
            code = f"{stem}{number}"
        return code
