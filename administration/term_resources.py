"""The tables as a spreadsheet."""

from copy import copy
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from administration.resources import SheetResource, in_any_language
from descriptions.actions.terms import save_term
from history.models import Action, ChangeSet
from tables.catalogue import TERM_TABLES
from tables.folding import key_of, one_line
from tables.models import Term
from tables.vocabulary import Vocabulary

COLUMNS = ("table", "name", "code", "group", "definition", "variants", "status")


class TermResource(SheetResource):
    """One table, or with no table all of them. An empty cell leaves a value as it is."""

    action = Action.TABLE
    headings = {name: Term._meta.get_field(name).verbose_name for name in COLUMNS}  # type: ignore[union-attr]
    other_headings = {"name": _("term"), "variants": _("variants")}
    advice = _(
        "A term that is already in its table is completed, not repeated. An empty cell leaves"
        " the value as it is. For one table, a bare list of names is enough."
    )

    class Meta:
        model = Term
        fields = COLUMNS

    def __init__(self, table: str = "") -> None:
        super().__init__()
        self.table = TERM_TABLES.get(table)
        self.title = self.table.label if self.table else gettext("Tables")
        self.seen: dict[tuple[str, str], Term] = {}

    def options(self) -> dict[str, str]:
        return {"table": self.table.key if self.table else ""}

    def get_queryset(self) -> Any:
        terms = Term.objects.filter(table=self.table.key) if self.table else Term.objects.all()
        return terms.order_by("table", "pk")

    def dehydrate_table(self, term: Term) -> str:
        return term.support_table.label

    def dehydrate_status(self, term: Term) -> str:
        return term.get_status_display()

    def before_import(self, dataset: Any, **kwargs: Any) -> None:
        self.vocabulary = Vocabulary()
        self.vocabulary.load([self.table] if self.table else TERM_TABLES.values())
        tables = TERM_TABLES.items()
        self.tables = {key: key for key in TERM_TABLES} | in_any_language(
            (_(table.name), key) for key, table in tables
        )
        self.statuses = in_any_language((label, value) for value, label in Term.Status.choices)

    def before_import_row(self, row: dict[str, str], **kwargs: Any) -> None:
        super().before_import_row(row, **kwargs)
        chosen = self.table.key if self.table else ""
        row["table"] = self.tables.get(key_of(row["table"]), "") if row["table"] else chosen
        if not row["table"]:
            message = gettext("Name one of the tables, or import the file from its table's page.")
            raise ValidationError({"table": message})
        if chosen not in ("", row["table"]):
            message = gettext("This row is for another table. Import it from the list of tables.")
            raise ValidationError({"table": message})
        if row["status"] and key_of(row["status"]) not in self.statuses:
            choices = ", ".join(map(str, Term.Status.labels))
            message = gettext("Write one of these: %(choices)s.") % {"choices": choices}
            raise ValidationError({"status": message})

    def get_instance(self, instance_loader: Any, row: dict[str, str]) -> Term | None:
        return copy(self.vocabulary.find(TERM_TABLES[row["table"]], row["name"] or row["code"]))

    def import_instance(self, instance: Term, row: dict[str, str], **kwargs: Any) -> None:
        stored = instance.image()
        instance.table, instance.name = row["table"], instance.name or one_line(row["name"])
        for name in ("code", "group", "definition"):
            setattr(instance, name, row[name] or getattr(instance, name))
        instance.status = self.statuses.get(key_of(row["status"]), instance.status)
        held = instance.variants.splitlines()
        added = (line for line in row["variants"].splitlines() if line not in held)
        instance.variants = "\n".join([*held, *(one for line in added for one in line.split(";"))])
        self.is_unchanged = instance.image() == stored
        if (
            instance.pk is None
            and instance.support_table.own
            and len(instance.spelling_keys()) == 1
        ):
            instance.clean_fields()  # its one spelling was just found free, so spare the query
        elif not self.is_unchanged:
            instance.full_clean(validate_constraints=False)
            self.is_unchanged = instance.image() == stored

    def skip_row(self, instance: Term, original: Any, row: Any, errors: Any = None) -> bool:
        if errors:
            return False
        keys = [(instance.table, key) for key in instance.spelling_keys()]
        earlier = next((self.seen[key] for key in keys if key in self.seen), None)
        if earlier is None:
            self.seen |= dict.fromkeys(keys, instance)
            return self.is_unchanged
        if _adds_nothing(instance, earlier, row):
            return True
        message = gettext("An earlier row already has “%(name)s”. Make the two rows one.")
        raise ValidationError(message % {"name": earlier.name})

    def store(self, item: Term, by: User, within: ChangeSet) -> None:
        save_term(item, by=by, within=within)


def _adds_nothing(term: Term, earlier: Term, row: dict[str, str]) -> bool:
    given = [name for name in ("code", "group", "definition", "status") if row[name]]
    return term.spelling_keys().keys() <= earlier.spelling_keys().keys() and all(
        getattr(term, name) == getattr(earlier, name) for name in given
    )
