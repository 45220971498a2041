import django.db.models.deletion
import django.db.models.manager
import mptt.fields
from django.db import migrations, models

import classification.positions


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Entry",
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
                ("code", models.CharField(max_length=100, verbose_name="code")),
                ("key", models.TextField(default="", editable=False)),
                ("name", models.CharField(max_length=2000, verbose_name="name")),
                (
                    "level",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("Fons", "Fons"),
                            ("Subfons", "Subfons"),
                            ("Secció", "Secció"),
                            ("Subsecció", "Subsecció"),
                            ("Sèrie", "Sèrie"),
                            ("Subsèrie", "Subsèrie"),
                            ("Grup documental", "Grup documental"),
                        ],
                        max_length=30,
                        verbose_name="level",
                    ),
                ),
                (
                    "withheld",
                    models.BooleanField(
                        default=False,
                        help_text="Nothing in it may be shown to the public.",
                        verbose_name="withheld",
                    ),
                ),
                (
                    "fonds",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="classification.entry",
                    ),
                ),
                (
                    "parent",
                    mptt.fields.TreeForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="children",
                        to="classification.entry",
                        verbose_name="belongs to",
                    ),
                ),
            ],
            options={
                "verbose_name": "chart entry",
                "verbose_name_plural": "chart entries",
            },
        ),
        migrations.CreateModel(
            name="Fonds",
            fields=[],
            options={
                "verbose_name": "fonds",
                "verbose_name_plural": "fonds",
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("classification.entry",),
            managers=[
                ("roots", django.db.models.manager.Manager()),
            ],
        ),
        migrations.CreateModel(
            name="FondsGroup",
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
                ("code", models.CharField(blank=True, max_length=100, verbose_name="code")),
                ("name", models.CharField(max_length=2000, verbose_name="name")),
                (
                    "parent",
                    mptt.fields.TreeForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="children",
                        to="classification.fondsgroup",
                        verbose_name="belongs to",
                    ),
                ),
            ],
            options={
                "verbose_name": "group of fonds",
                "verbose_name_plural": "groups of fonds",
            },
        ),
        migrations.AddField(
            model_name="entry",
            name="group",
            field=mptt.fields.TreeForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="fonds",
                to="classification.fondsgroup",
                verbose_name="group of fonds",
            ),
        ),
        migrations.CreateModel(
            name="Subdivision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=100, verbose_name="code")),
                ("name", models.CharField(max_length=2000, verbose_name="name")),
                (
                    "entry",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="subdivisions",
                        to="classification.entry",
                        verbose_name="chart entry",
                    ),
                ),
            ],
            options={
                "verbose_name": "subdivision",
                "verbose_name_plural": "subdivisions",
            },
        ),
        migrations.AddConstraint(
            model_name="entry",
            constraint=models.UniqueConstraint(
                condition=models.Q(("parent__isnull", True)),
                fields=("key",),
                name="one_fonds_a_code",
            ),
        ),
        migrations.AddConstraint(
            model_name="entry",
            constraint=models.UniqueConstraint(
                condition=models.Q(("parent__isnull", False)),
                fields=("fonds", "key"),
                name="one_entry_a_code",
            ),
        ),
    ]
