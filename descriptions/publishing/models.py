from django.db import models


class Record(models.Model):
    """A card that is public or has been, as a harvester knows it. It outlives the card."""

    card_id = models.BigIntegerField(primary_key=True)
    uuid = models.UUIDField(unique=True)
    fonds_id = models.BigIntegerField()
    fonds_code = models.TextField()  # as it was when the card was last public
    stamped_at = models.DateTimeField()  # in whole seconds
    deleted = models.BooleanField()  # withdrawn, deleted, or hidden from above
    face = models.CharField(max_length=32)  # a digest of all that the public saw of it
    edition = models.BigIntegerField()  # the bookmark's, when it was stamped

    class Meta:
        indexes = (
            models.Index(fields=["stamped_at", "card_id"], name="records_by_date"),
            models.Index(fields=["fonds_id", "card_id"], name="records_of_fonds"),
        )

    def __str__(self) -> str:
        return str(self.uuid)


class Doubt(models.Model):
    """A card whose record may be out of date."""

    card_id = models.BigIntegerField(primary_key=True)

    def __str__(self) -> str:
        return f"card {self.card_id}"


class Bookmark(models.Model):
    """How far into history the records have been brought. There is one."""

    change_id = models.BigIntegerField(default=0)
    unfinished = models.JSONField(default=list)  # change sets that were read while still running
    edition = models.BigIntegerField(default=0)  # counts the batches of records written
    chart_change_id = models.BigIntegerField(default=0)  # the last change to a chart or a table

    def __str__(self) -> str:
        return f"change {self.change_id}"
