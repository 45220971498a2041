"""What the survey has found. All of it follows from the cards, except the dismissals."""

from hashlib import blake2b

from django.conf import settings
from django.db import models
from django.utils import timezone


class Kind(models.TextChoices):
    MISSING = "missing"  # cards that lack the same elements
    COLUMN = "column"  # cards with something kept aside from one column
    VALUE = "value"  # those of them with one value
    DATES = "dates"  # cards outside the dates of one card above them
    NUMBER = "number"  # cards with one number in one place
    CONTENT = "content"  # cards that say the same
    EXPIRY = "expiry"  # carriers that expire on one date
    TERMS = "terms"  # two terms of a table


def key_for(*parts: object) -> int:
    """The same parts give the same key on any machine. It has 18 digits at most."""
    return int.from_bytes(blake2b(ascii(parts).encode(), digest_size=8).digest()) >> 5


class Survey(models.Model):
    """How far the survey has followed the history. There is one row."""

    through = models.BigIntegerField(default=0)  # the last Change taken into account
    # A few changes may reach many cards, and then take several turns.
    until = models.BigIntegerField(default=0)  # the last Change in hand
    card = models.BigIntegerField(default=0)  # the last of their cards that is done
    tables = models.JSONField(default=list)  # those whose terms have yet to be compared

    def __str__(self) -> str:
        return f"survey through change {self.through}"

    @property
    def place(self) -> tuple[int, int, int]:
        return self.through, self.until, self.card


class Surveyed(models.Model):
    """What one card adds to faults and tallies, so that it can be taken out again."""

    id = models.BigIntegerField(primary_key=True)  # the card's
    fonds = models.BigIntegerField()
    entry = models.BigIntegerField()  # the one above it; 0 above a fonds
    centre = models.BigIntegerField()
    starts = models.IntegerField(null=True)  # see `bounds.Reach`
    ends = models.IntegerField(null=True)
    amounts = models.TextField()
    faults = models.TextField()

    class Meta:
        indexes = (
            models.Index(fields=["entry", "centre", "starts"], name="surveyed_by_start"),
            models.Index(fields=["entry", "centre", "ends"], name="surveyed_by_end"),
        )

    def __str__(self) -> str:
        return f"card {self.pk} as surveyed"


class Tally(models.Model):
    """A sum over the cards of one centre that hang from an entry or, with 0, are in the fonds."""

    id = models.BigIntegerField(primary_key=True)  # the key for the next four
    fonds = models.BigIntegerField()
    entry = models.BigIntegerField(db_index=True)
    centre = models.BigIntegerField()
    measure = models.TextField()
    amount = models.BigIntegerField()

    def __str__(self) -> str:
        return f"{self.measure}: {self.amount}"


class Fault(models.Model):
    """One finding: something wrong, or probably wrong, that several cards may share."""

    id = models.BigIntegerField(primary_key=True)  # the key for what it is about
    fonds = models.BigIntegerField()  # 0 for terms
    kind = models.CharField(max_length=10, choices=Kind.choices)
    within = models.BigIntegerField()  # for a value, its column's fault; or else 0
    subject = models.TextField()  # element codes, or a table's key
    column = models.TextField()
    value = models.TextField()
    count = models.BigIntegerField()
    dismissed = models.BooleanField()

    class Meta:
        indexes = (
            models.Index(
                fields=["fonds", "kind", "within", "dismissed", "-count", "id"],
                name="faults_by_size",
            ),
        )

    def __str__(self) -> str:
        return f"{self.kind} {self.subject} {self.value}"


class Member(models.Model):
    """A card that has a fault. One with no duplicate has a row too, where its twin will find it."""

    pk = models.CompositePrimaryKey("fault", "card")
    fault = models.BigIntegerField()
    card = models.BigIntegerField()

    def __str__(self) -> str:
        return f"card {self.card} has fault {self.fault}"


class Dismissal(models.Model):
    """Someone said that a finding is no fault. It returns if more cards join it."""

    id = models.BigIntegerField(primary_key=True)  # the fault's
    count = models.BigIntegerField()
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"dismissal of {self.pk}"
