import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import tables.catalogue
import tables.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Term",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "table",
                    models.CharField(
                        choices=tables.catalogue.table_choices, max_length=30, verbose_name="table"
                    ),
                ),
                ("name", models.CharField(max_length=400, verbose_name="name")),
                ("code", models.CharField(blank=True, max_length=100, verbose_name="code")),
                ("group", models.CharField(blank=True, max_length=100, verbose_name="group")),
                ("definition", models.TextField(blank=True, verbose_name="definition")),
                (
                    "variants",
                    models.TextField(
                        blank=True,
                        help_text="One a line. The form and imports take them for this term.",
                        verbose_name="variant spellings",
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("accepted", "Accepted"),
                            ("proposed", "Proposed"),
                            ("retired", "Retired"),
                        ],
                        default="accepted",
                        max_length=10,
                        verbose_name="status",
                    ),
                ),
                ("origin", models.CharField(blank=True, editable=False, max_length=400)),
                (
                    "proposed_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="proposed by",
                    ),
                ),
            ],
            options={
                "verbose_name": "term",
                "verbose_name_plural": "terms",
            },
        ),
        migrations.CreateModel(
            name="Spelling",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("table", models.CharField(max_length=30)),
                ("key", tables.fields.BytewiseField()),
                (
                    "term",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="spellings",
                        to="tables.term",
                    ),
                ),
            ],
        ),
        migrations.AddIndex(
            model_name="term",
            index=models.Index(fields=["table", "status"], name="terms_of_table"),
        ),
        migrations.AddConstraint(
            model_name="spelling",
            constraint=models.UniqueConstraint(fields=("table", "key"), name="one_term_a_spelling"),
        ),
    ]
