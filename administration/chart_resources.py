"""The fonds organisation chart and a classification chart as spreadsheets."""

from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from administration.resources import SheetResource
from classification.lookup import find_fonds
from classification.models import Entry, FondsGroup, Subdivision
from descriptions.actions.charts import save_in_chart
from exchange.importing.charts import import_chart
from exchange.importing.charts.report import ChartReport
from history.models import Action, ChangeSet
from tables.folding import key_of, one_line

STEP = " > "


class FondsResource(SheetResource):
    """The fonds, each with the path of groups above it."""

    action = Action.CHART
    headings = {"code": _("code"), "name": _("name"), "group": _("group of fonds")}
    other_headings = {"name": _("fonds"), "group": _("group")}
    advice = _(
        "One fonds a row, found by its code. Write its group as a path, such as"
        " “Public fonds > Local government”; groups that do not exist yet are created."
    )

    class Meta:
        model = Entry
        fields = ("code", "name", "group")

    def __init__(self) -> None:
        super().__init__()
        self.title = gettext("Quadre d'organització de fons")
        self.seen: set[str] = set()

    def get_queryset(self) -> Any:
        fonds = Entry.objects.filter(parent=None).select_related("group")
        return fonds.order_by("group__tree_id", "group__lft", "position")

    def dehydrate_group(self, fonds: Entry) -> str:
        groups = fonds.group.get_ancestors(include_self=True) if fonds.group else ()
        return STEP.join(map(str, groups))

    def get_instance(self, instance_loader: Any, row: dict[str, str]) -> Entry | None:
        return find_fonds(row["code"])

    def import_instance(self, instance: Entry, row: dict[str, str], **kwargs: Any) -> None:
        if row["code"] and key_of(row["code"]) in self.seen:
            message = gettext("An earlier row already has “%(name)s”. Make the two rows one.")
            raise ValidationError(message % {"name": row["code"]})
        self.seen.add(key_of(row["code"]))
        instance.code, instance.name = instance.code or row["code"], row["name"] or instance.name
        instance.path = list(filter(None, map(one_line, row["group"].split(STEP))))
        instance.full_clean(validate_constraints=False)

    def skip_row(self, instance: Entry, original: Any, row: Any, errors: Any = None) -> bool:
        if errors or instance.image() != instance.stored_image():
            return False
        group, missing = _follow(instance.path)
        return not instance.path or (not missing and group == instance.group)

    def store(self, item: Entry, by: User, within: ChangeSet) -> None:
        group, missing = _follow(item.path)
        for name in missing:
            group = FondsGroup(name=name, parent=group)
            save_in_chart(group, by=by, within=within)
        item.group = group or item.group
        if item.pk is None:
            item.position = ""  # chosen when planning, before the rows above it were there
        save_in_chart(item, by=by, within=within)


def _follow(path: list[str]) -> tuple[FondsGroup | None, list[str]]:
    """The last group of a path that exists, and the names that come after it."""
    group = None
    for depth, name in enumerate(path):
        for child in FondsGroup.objects.filter(parent=group):
            if key_of(name) in (key_of(child.name), key_of(str(child))):
                group = child
                break
        else:
            return group, path[depth:]
    return group, []


class ChartResource(SheetResource):
    """A classification chart. Charts come in many shapes, so `import_chart` does the reading."""

    advice = _(
        "Other layouts are read too: dotted codes, paths, a column for each level, no headings."
        " An entry is found by its code, and none is ever deleted."
    )
    headings = {
        "code": _("code"),
        "name": _("name"),
        "level": _("level"),
        "parent": _("parent code"),
    }

    class Meta:
        model = Entry
        fields = ("code", "name", "level", "parent")

    def __init__(self, fonds: Entry, by: User) -> None:
        super().__init__()
        self.fonds, self.by, self.title = fonds, by, str(fonds)

    def get_queryset(self) -> Any:
        entries = Entry.objects.filter(fonds=self.fonds.pk).exclude(parent=None)
        return entries.select_related("parent").order_by("lft")

    def dehydrate_parent(self, entry: Entry) -> str:
        return "" if entry.parent.is_fonds else str(entry.parent.code)

    def after_export(self, queryset: Any, dataset: Any, **kwargs: Any) -> None:
        subdivisions = Subdivision.objects.filter(entry__fonds=self.fonds.pk)
        level = gettext("subdivision").capitalize()
        for one in subdivisions.select_related("entry").order_by("entry__lft", "code"):
            dataset.append(
                [one.code, one.name, level, "" if one.entry.is_fonds else one.entry.code]
            )

    def import_file(self, path: Path, name: str, **choices: Any) -> ChartReport:
        """The fonds need not be stored yet."""
        code, fonds_name = self.fonds.code, self.fonds.name
        return import_chart(path, code, by=self.by, name=name, fonds_name=fonds_name, **choices)
