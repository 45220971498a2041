from django.db import models

from history.models import ChangeSet


class ImportedRow(models.Model):
    """The row that an import wrote a card from. Rows are only added: the latest one counts."""

    changeset = models.ForeignKey(ChangeSet, models.CASCADE, related_name="+")
    # Plain numbers, so that the row outlives a deletion and is there again after a restoration.
    card_id = models.BigIntegerField()
    fonds_id = models.BigIntegerField(db_index=True)
    inventory = models.BigIntegerField()  # the change set that first imported its file
    key = models.BigIntegerField()
    digest = models.BigIntegerField()
    fingerprint = models.BinaryField()

    def __str__(self) -> str:
        return f"row of card {self.card_id}"
