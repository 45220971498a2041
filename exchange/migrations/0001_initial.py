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
