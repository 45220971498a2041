import django.db.models.deletion
import django.db.models.expressions
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import classification.positions
import descriptions.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("classification", "0001_initial"),
        ("history", "0001_initial"),
        ("jobs", "0001_initial"),
        ("tables", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Bookmark",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("change_id", models.BigIntegerField(default=0)),
                ("unfinished", models.JSONField(default=list)),
                ("edition", models.BigIntegerField(default=0)),
                ("chart_change_id", models.BigIntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name="Doubt",
            fields=[
                ("card_id", models.BigIntegerField(primary_key=True, serialize=False)),
            ],
        ),
        migrations.CreateModel(
            name="Member",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "fault",
                        "card",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("fault", models.BigIntegerField()),
                ("card", models.BigIntegerField()),
            ],
        ),
        migrations.CreateModel(
            name="Original",
            fields=[
                ("sha256", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("sha1", models.CharField(max_length=40)),
                ("sha512", models.CharField(max_length=128)),
                ("size", models.BigIntegerField()),
                ("media_type", models.CharField(max_length=100)),
                ("signature_facts", models.JSONField(blank=True, default=list)),
                ("received_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "verbose_name": "original",
                "verbose_name_plural": "originals",
            },
        ),
        migrations.CreateModel(
            name="Survey",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("through", models.BigIntegerField(default=0)),
                ("until", models.BigIntegerField(default=0)),
                ("card", models.BigIntegerField(default=0)),
                ("tables", models.JSONField(default=list)),
            ],
        ),
        migrations.CreateModel(
            name="Tally",
            fields=[
                ("id", models.BigIntegerField(primary_key=True, serialize=False)),
                ("fonds", models.BigIntegerField()),
                ("entry", models.BigIntegerField(db_index=True)),
                ("centre", models.BigIntegerField()),
                ("measure", models.TextField()),
                ("amount", models.BigIntegerField()),
            ],
        ),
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
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="held_cards",
                        to="tables.term",
                    ),
                ),
                (
                    "entry",
                    models.ForeignKey(
                        db_index=False,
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
            name="Dismissal",
            fields=[
                ("id", models.BigIntegerField(primary_key=True, serialize=False)),
                ("count", models.BigIntegerField()),
                ("made_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Fault",
            fields=[
                ("id", models.BigIntegerField(primary_key=True, serialize=False)),
                ("fonds", models.BigIntegerField()),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("missing", "Missing"),
                            ("column", "Column"),
                            ("value", "Value"),
                            ("dates", "Dates"),
                            ("number", "Number"),
                            ("content", "Content"),
                            ("expiry", "Expiry"),
                            ("terms", "Terms"),
                        ],
                        max_length=10,
                    ),
                ),
                ("within", models.BigIntegerField()),
                ("subject", models.TextField()),
                ("column", models.TextField()),
                ("value", models.TextField()),
                ("count", models.BigIntegerField()),
                ("dismissed", models.BooleanField()),
            ],
            options={
                "indexes": [
                    models.Index(
                        fields=["fonds", "kind", "within", "dismissed", "-count", "id"],
                        name="faults_by_size",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Attachment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("card_id", models.BigIntegerField(verbose_name="card")),
                ("name", models.CharField(max_length=255, verbose_name="name")),
                ("position", models.PositiveIntegerField()),
                ("signs", models.CharField(blank=True, max_length=64)),
                (
                    "original",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attachments",
                        to="descriptions.original",
                    ),
                ),
            ],
            options={
                "verbose_name": "digital file",
                "verbose_name_plural": "digital files",
            },
        ),
        migrations.CreateModel(
            name="Plan",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("made_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("planning", "Planning"),
                            ("ready", "Ready"),
                            ("applying", "Applying"),
                            ("applied", "Applied"),
                        ],
                        default="planning",
                        max_length=10,
                    ),
                ),
                ("label", models.TextField()),
                ("selection", models.JSONField()),
                ("operation", models.JSONField()),
                ("back", models.TextField(blank=True)),
                ("counts", models.JSONField(default=dict)),
                ("lowered", models.BigIntegerField(default=0)),
                ("samples", models.JSONField(default=list)),
                (
                    "changeset",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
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
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="PlannedCard",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("serial", models.BigIntegerField(null=True)),
                (
                    "outcome",
                    models.CharField(
                        choices=[
                            ("changes", "Will change"),
                            ("stays", "Stay as they are"),
                            ("refused", "Cannot be changed"),
                            ("foreign", "Belong to other centres"),
                            ("stale", "Changed by someone else meanwhile"),
                        ],
                        max_length=10,
                        null=True,
                    ),
                ),
                ("reason", models.TextField(null=True)),
                ("findings", models.JSONField(null=True)),
                ("version", models.PositiveIntegerField(null=True)),
                ("digest", models.BigIntegerField(null=True)),
                (
                    "card",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="descriptions.card",
                    ),
                ),
                (
                    "plan",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lines",
                        to="descriptions.plan",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Record",
            fields=[
                ("card_id", models.BigIntegerField(primary_key=True, serialize=False)),
                ("uuid", models.UUIDField(unique=True)),
                ("fonds_id", models.BigIntegerField()),
                ("fonds_code", models.TextField()),
                ("stamped_at", models.DateTimeField()),
                ("deleted", models.BooleanField()),
                ("face", models.CharField(max_length=32)),
                ("edition", models.BigIntegerField()),
            ],
            options={
                "indexes": [
                    models.Index(fields=["stamped_at", "card_id"], name="records_by_date"),
                    models.Index(fields=["fonds_id", "card_id"], name="records_of_fonds"),
                ],
            },
        ),
        migrations.CreateModel(
            name="SavedSearch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=120, verbose_name="name")),
                ("query", models.TextField()),
                (
                    "user",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="saved_searches",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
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
            name="Surveyed",
            fields=[
                ("id", models.BigIntegerField(primary_key=True, serialize=False)),
                ("fonds", models.BigIntegerField()),
                ("entry", models.BigIntegerField()),
                ("centre", models.BigIntegerField()),
                ("starts", models.IntegerField(null=True)),
                ("ends", models.IntegerField(null=True)),
                ("amounts", models.TextField()),
                ("faults", models.TextField()),
            ],
            options={
                "indexes": [
                    models.Index(fields=["entry", "centre", "starts"], name="surveyed_by_start"),
                    models.Index(fields=["entry", "centre", "ends"], name="surveyed_by_end"),
                ],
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
            index=models.Index(fields=["fonds", "id"], name="cards_in_turn_of_fonds"),
        ),
        migrations.AddIndex(
            model_name="card",
            index=models.Index(fields=["entry", "id"], name="cards_in_turn_of_entry"),
        ),
        migrations.AddIndex(
            model_name="card",
            index=models.Index(fields=["centre", "id"], name="cards_in_turn_of_centre"),
        ),
        migrations.AddIndex(
            model_name="card",
            index=models.Index(fields=["format", "id"], name="cards_in_turn_of_format"),
        ),
        migrations.AddIndex(
            model_name="card",
            index=models.Index(fields=["state", "id"], name="cards_in_turn_of_state"),
        ),
        migrations.AddIndex(
            model_name="card",
            index=models.Index(
                condition=models.Q(("published", True)), fields=["id"], name="published_in_turn"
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
            index=models.Index(
                condition=models.Q(
                    ("published", False),
                    (
                        "rght__gt",
                        django.db.models.expressions.CombinedExpression(
                            models.F("lft"), "+", models.Value(1)
                        ),
                    ),
                ),
                fields=["tree_id", "lft", "rght"],
                name="unpublished_holders",
            ),
        ),
        migrations.AddIndex(
            model_name="card",
            index=models.Index(
                condition=models.Q(("parent", None), ("published", True)),
                fields=["entry", "position"],
                name="published_of_entry",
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
        migrations.AddConstraint(
            model_name="attachment",
            constraint=models.UniqueConstraint(
                fields=("card_id", "original"), name="one_copy_a_card"
            ),
        ),
        migrations.AddIndex(
            model_name="plannedcard",
            index=models.Index(fields=["plan", "outcome", "serial"], name="cards_of_plan"),
        ),
        migrations.AddConstraint(
            model_name="savedsearch",
            constraint=models.UniqueConstraint(fields=("user", "name"), name="one_search_a_name"),
        ),
        migrations.AddIndex(
            model_name="termlink",
            index=models.Index(fields=["term"], name="cards_of_term"),
        ),
    ]
