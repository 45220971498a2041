import django.db.models.deletion
from django.db import migrations, models

import classification.positions
import descriptions.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("classification", "0001_initial"),
        ("tables", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Card",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", classification.positions.PositionField(default="", editable=False)),
                ("tree_id", models.BigIntegerField(default=0, editable=False)),
                ("lft", models.PositiveIntegerField(default=1, editable=False)),
                ("rght", models.PositiveIntegerField(default=2, editable=False)),
                ("depth", models.PositiveIntegerField(default=0, editable=False)),
                ("uuid", models.UUIDField(unique=True)),
                ("version", models.PositiveIntegerField()),
                ("revision", models.BigIntegerField()),
                ("changed_at", models.DateTimeField()),
                (
                    "format",
                    models.PositiveSmallIntegerField(
                        choices=[
                            (0, "Fons documental"),
                            (1, "Agrupació documental"),
                            (2, "Unitat documental composta"),
                            (3, "Document fotogràfic"),
                            (4, "Document audiovisual"),
                            (5, "Document sonor"),
                            (6, "Document visual"),
                            (7, "Document textual"),
                        ]
                    ),
                ),
                ("published", models.BooleanField()),
                ("internal", models.BooleanField()),
                ("kept", models.JSONField(null=True)),
                ("pinned", models.BooleanField()),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("minimum", "Minimum card"),
                            ("complete", "Complete"),
                        ],
                        max_length=10,
                    ),
                ),
                ("has_kept", models.BooleanField()),
                ("earliest", models.IntegerField(null=True)),
                ("latest", models.IntegerField(null=True)),
                ("register_number", models.TextField(null=True)),
                ("register_date", descriptions.fields.AidaDateField(null=True)),
                ("document_number", models.TextField(null=True)),
                ("file_number", models.TextField(null=True)),
                ("original_number", models.TextField(null=True)),
                ("call_numbers", descriptions.fields.LinesField(null=True)),
                ("copy_call_number", models.TextField(null=True)),
                ("access_path", models.TextField(null=True)),
                ("level", models.TextField(null=True)),
                ("title", models.TextField(null=True)),
                ("authors", descriptions.fields.LinesField(null=True)),
                ("depicted_authors", descriptions.fields.LinesField(null=True)),
                ("publisher", models.TextField(null=True)),
                ("addressees", descriptions.fields.LinesField(null=True)),
                ("depicted_period", models.TextField(null=True)),
                ("reproduction_authors", descriptions.fields.LinesField(null=True)),
                ("editions", descriptions.fields.LinesField(null=True)),
                ("start_date", descriptions.fields.AidaDateField(null=True)),
                ("end_date", descriptions.fields.AidaDateField(null=True)),
                ("date_comment", models.TextField(null=True)),
                ("update_date", descriptions.fields.AidaDateField(null=True)),
                ("place_of_dating", models.TextField(null=True)),
                ("reproduction_dates", descriptions.fields.LinesField(null=True)),
                ("summary", models.TextField(null=True)),
                ("shots", models.TextField(null=True)),
                ("scales", descriptions.fields.LinesField(null=True)),
                ("duration", models.TextField(null=True)),
                ("special_effects", models.TextField(null=True)),
                ("copies", descriptions.fields.LinesField(null=True)),
                ("sampling_quality", models.TextField(null=True)),
                ("file_size", models.TextField(null=True)),
                ("linear_metres", models.TextField(null=True)),
                ("extents", descriptions.fields.LinesField(null=True)),
                ("collections", descriptions.fields.LinesField(null=True)),
                ("producer_history", models.TextField(null=True)),
                ("archival_history", models.TextField(null=True)),
                ("transfer_number", models.TextField(null=True)),
                ("acquisition_date", descriptions.fields.AidaDateField(null=True)),
                ("provenance", models.TextField(null=True)),
                ("retention_rule", models.TextField(null=True)),
                ("access_rule", models.TextField(null=True)),
                ("rights_holders", descriptions.fields.LinesField(null=True)),
                ("exhibitions", descriptions.fields.LinesField(null=True)),
                ("publications", descriptions.fields.LinesField(null=True)),
                ("identification_notes", models.TextField(null=True)),
                ("description_notes", models.TextField(null=True)),
                ("related_units", models.TextField(null=True)),
                ("attachments", models.TextField(null=True)),
                ("bibliography", descriptions.fields.LinesField(null=True)),
                ("transcription", models.TextField(null=True)),
                ("related_information", models.TextField(null=True)),
                ("finding_aids", models.TextField(null=True)),
                ("sponsor", models.TextField(null=True)),
                ("project_built", models.TextField(null=True)),
                ("literal_date", models.TextField(null=True)),
                ("technical_notes", models.TextField(null=True)),
                ("expiry_date", descriptions.fields.AidaDateField(null=True)),
                ("administration_notes", models.TextField(null=True)),
                ("missing_documents", models.TextField(null=True)),
                (
                    "centre",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="held_cards",
                        to="tables.term",
                    ),
                ),
                (
                    "entry",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="cards",
                        to="classification.entry",
                    ),
                ),
                (
                    "fonds",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="classification.entry",
                    ),
                ),
                (
                    "parent",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="children",
                        to="descriptions.card",
                    ),
                ),
            ],
            options={
                "verbose_name": "card",
                "verbose_name_plural": "cards",
            },
        ),
        migrations.CreateModel(
            name="SubdivisionLink",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                (
                    "card",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="subdivision_links",
                        to="descriptions.card",
                    ),
                ),
                (
                    "subdivision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="links",
                        to="classification.subdivision",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "cards",
            },
        ),
        migrations.CreateModel(
            name="TermLink",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "card",
                        "element",
                        "position",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("element", models.CharField(max_length=8)),
                ("position", models.PositiveSmallIntegerField()),
                ("text", models.TextField()),
                (
                    "card",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="term_links",
                        to="descriptions.card",
                    ),
                ),
                (
                    "term",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="links",
                        to="tables.term",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "values on cards",
            },
        ),
        migrations.AddIndex(
            model_name="card",
            index=models.Index(
                condition=models.Q(("parent", None)),
                fields=["entry", "position"],
                name="cards_of_entry",
            ),
        ),
        migrations.AddIndex(
            model_name="card",
            index=models.Index(
                condition=models.Q(("parent__isnull", False)),
                fields=["parent", "position"],
                name="cards_of_unit",
            ),
        ),
        migrations.AddIndex(
            model_name="card",
            index=models.Index(fields=["fonds", "state"], name="cards_of_fonds"),
        ),
        migrations.AddIndex(
            model_name="card",
            index=models.Index(
                condition=models.Q(("has_kept", True)), fields=["fonds"], name="cards_with_kept"
            ),
        ),
        migrations.AddIndex(
            model_name="card",
            index=models.Index(fields=["tree_id", "lft"], name="descriptions_card_tree_id_196c"),
        ),
        migrations.AddConstraint(
            model_name="card",
            constraint=models.UniqueConstraint(
                condition=models.Q(("format__lt", 2)),
                fields=("entry", "centre"),
                name="one_card_a_centre",
            ),
        ),
        migrations.AddIndex(
            model_name="termlink",
            index=models.Index(fields=["term"], name="cards_of_term"),
        ),
    ]
