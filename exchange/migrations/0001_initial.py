import uuid

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("history", "0001_initial"),
        ("jobs", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Receipt",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("card_id", models.BigIntegerField(unique=True, verbose_name="card")),
                ("values", models.JSONField(blank=True, default=dict)),
                ("baseline", models.JSONField(blank=True, default=dict)),
                ("files", models.JSONField(blank=True, default=list)),
            ],
            options={
                "verbose_name": "description received from iArxiu",
                "verbose_name_plural": "descriptions received from iArxiu",
            },
        ),
        migrations.CreateModel(
            name="ExchangeValue",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("card_id", models.BigIntegerField(blank=True, null=True, verbose_name="card")),
                (
                    "entry_id",
                    models.BigIntegerField(blank=True, null=True, verbose_name="chart entry"),
                ),
                ("profile", models.CharField(max_length=30, verbose_name="exchange format")),
                ("field", models.CharField(max_length=100, verbose_name="field")),
                ("text", models.TextField(verbose_name="value")),
            ],
            options={
                "verbose_name": "exchange value",
                "verbose_name_plural": "exchange values",
                "constraints": [
                    models.UniqueConstraint(
                        fields=("card_id", "profile", "field"), name="once_a_card"
                    ),
                    models.UniqueConstraint(
                        fields=("entry_id", "profile", "field"), name="once_an_entry"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("card_id__isnull", True), ("entry_id__isnull", True), _connector="XOR"
                        ),
                        name="one_holder",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="ImportedRow",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("card_id", models.BigIntegerField()),
                ("fonds_id", models.BigIntegerField(db_index=True)),
                ("inventory", models.BigIntegerField()),
                ("key", models.BigIntegerField()),
                ("digest", models.BigIntegerField()),
                ("fingerprint", models.BinaryField()),
                (
                    "changeset",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="history.changeset",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Mapping",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100)),
                ("key", models.TextField(unique=True)),
                ("choices", models.JSONField()),
                ("columns", models.JSONField(default=list)),
                ("saved_at", models.DateTimeField(auto_now=True)),
                (
                    "owner",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["key"],
            },
        ),
        migrations.CreateModel(
            name="Transfer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "format",
                    models.CharField(
                        choices=[("iarxiu", "iArxiu"), ("archiva", "@rchivA")], max_length=20
                    ),
                ),
                ("card_uuid", models.UUIDField(db_index=True)),
                ("reference_code", models.TextField()),
                ("title", models.TextField()),
                ("identifier", models.TextField(blank=True, db_index=True)),
                ("destination", models.TextField(blank=True)),
                ("file_name", models.TextField()),
                ("size", models.BigIntegerField()),
                ("documents", models.IntegerField()),
                ("digest", models.CharField(max_length=128)),
                ("algorithm", models.CharField(max_length=20)),
                ("kept_as", models.TextField(blank=True)),
                ("made_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("packaged", "Packaged"),
                            ("sending", "Being sent"),
                            ("unconfirmed", "Not confirmed"),
                            ("queued", "In the queue"),
                            ("accepted", "Accepted"),
                            ("refused", "Refused"),
                        ],
                        default="packaged",
                        max_length=20,
                    ),
                ),
                ("endpoint", models.TextField(blank=True)),
                ("code", models.CharField(blank=True, max_length=20)),
                ("sent_at", models.DateTimeField(null=True)),
                ("asked_at", models.DateTimeField(null=True)),
                ("ask_at", models.DateTimeField(db_index=True, null=True)),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="TransferEvent",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("sending", "Sending began"),
                            ("answered", "The service answered"),
                            ("unanswered", "No answer"),
                        ],
                        max_length=20,
                    ),
                ),
                ("made_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("code", models.CharField(blank=True, max_length=20)),
                ("text", models.TextField(blank=True)),
                (
                    "transfer",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="events",
                        to="exchange.transfer",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ("pk",),
            },
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.TextField()),
                ("token", models.UUIDField(default=uuid.uuid4, unique=True)),
                ("is_finding_aid", models.BooleanField(default=False)),
                ("choices", models.JSONField(default=dict)),
                ("review", models.JSONField(null=True)),
                ("changed_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "changeset",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="upload",
                        to="history.changeset",
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="jobs.job",
                    ),
                ),
                (
                    "owner",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
    ]
