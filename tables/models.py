from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from history.models import Tracked
from tables.catalogue import CENTRES, TABLES, Table, table_choices
from tables.fields import BytewiseField
from tables.folding import key_of, one_line, paragraphs

LONGEST_NAME = 400


class Term(Tracked):
    """A value of a support table."""

    class Status(models.TextChoices):
        ACCEPTED = "accepted", _("Accepted")
        PROPOSED = "proposed", _("Proposed")
        RETIRED = "retired", _("Retired")

    table = models.CharField(_("table"), max_length=30, choices=table_choices)
    name = models.CharField(_("name"), max_length=LONGEST_NAME)
    code = models.CharField(_("code"), max_length=100, blank=True)
    group = models.CharField(_("group"), max_length=100, blank=True)
    definition = models.TextField(_("definition"), blank=True)
    variants = models.TextField(
        _("variant spellings"),
        blank=True,
        help_text=_("One a line. The form and imports take them for this term."),
    )
    status = models.CharField(
        _("status"), max_length=10, choices=Status.choices, default=Status.ACCEPTED
    )
    proposed_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("proposed by"),
    )
    # The manual's name for it, by which the code knows a term even after it is renamed.
    origin = models.CharField(max_length=LONGEST_NAME, blank=True, editable=False)

    tracked = (
        *("table", "name", "code", "group", "definition", "variants"),
        *("status", "proposed_by_id", "origin"),
    )

    class Meta:
        verbose_name = _("term")
        verbose_name_plural = _("terms")
        indexes = (models.Index(fields=["table", "status"], name="terms_of_table"),)

    def __str__(self) -> str:
        return self.name

    @property
    def support_table(self) -> Table:
        return TABLES[self.table]

    @property
    def notation(self) -> str:
        """How a card writes it: a centre by its code, any other term by its name."""
        return self.code if self.table == CENTRES.key else self.name

    @property
    def short_code(self) -> str:
        return self.code.rpartition("/")[2]

    def spelling_keys(self) -> dict[str, str]:
        """Every way to write this term, by its key."""
        written = [self.name, self.code, *self.variants.splitlines()]
        if self.table == CENTRES.key:
            written.append(self.short_code)
        return {key_of(text): text for text in written if text}

    def clean(self) -> None:
        self.name, self.code = one_line(self.name), one_line(self.code)
        self.group, self.definition = one_line(self.group), paragraphs(self.definition)
        variants = dict.fromkeys(filter(None, map(one_line, self.variants.splitlines())))
        self.variants = "\n".join(variants)
        if self.table not in TABLES:
            return
        if not self.name:
            raise ValidationError({"name": gettext("A term needs a name.")})
        if self.table == CENTRES.key and not self.code:
            raise ValidationError({"code": gettext("A centre needs a code.")})
        if any(len(variant) > LONGEST_NAME for variant in variants):
            raise ValidationError({"variants": gettext("Write each variant on its own line.")})
        self._check_what_is_fixed()
        self._check_spellings()

    def _check_what_is_fixed(self) -> None:
        before = self.stored_image() or {}
        if before.get("table", self.table) != self.table:
            raise ValidationError(gettext("A term cannot move to another table."))
        fixed = (before.get("name"), before.get("status"))
        if self.support_table.closed and fixed != (self.name, self.status):
            raise ValidationError(
                gettext("The method fixes this table. Add a variant spelling to a term instead.")
            )

    def _check_spellings(self) -> None:
        keys = self.spelling_keys()
        taken = Spelling.objects.filter(table=self.table, key__in=keys).exclude(term_id=self.pk)
        if other := taken.select_related("term").first():
            raise ValidationError(
                gettext("“%(text)s” already stands for “%(term)s”. Use that term, or merge them."),
                code="taken",
                params={"text": keys[other.key], "term": other.term},
            )

    def uses(self) -> dict[str, int]:
        fixed = {gettext("fixed by the method"): 1} if self.support_table.closed else {}
        return super().uses() | fixed

    def derive(self) -> None:
        self.spellings.all().delete()
        Spelling.objects.bulk_create(self.new_spellings())

    def new_spellings(self) -> list["Spelling"]:
        return [Spelling(table=self.table, key=key, term=self) for key in self.spelling_keys()]


class Spelling(models.Model):
    """A term's name, code or variant, folded: the index by which terms are found."""

    table = models.CharField(max_length=30)
    key = BytewiseField()
    term = models.ForeignKey(Term, models.CASCADE, related_name="spellings")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["table", "key"], name="one_term_a_spelling"),
        )

    def __str__(self) -> str:
        return str(self.key)
