import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="ChangeSet",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("create", "Creation"),
                            ("edit", "Correction"),
                            ("bulk-edit", "Bulk correction"),
                            ("publish", "Publication"),
                            ("withdraw", "Withdrawal"),
                            ("move", "Relocation"),
                            ("delete", "Deletion"),
                            ("restore", "Restoration"),
                            ("revert", "Return to an earlier version"),
                            ("table", "Change to a table"),
                            ("merge", "Merger of terms"),
                            ("chart", "Change to a chart"),
                            ("import", "Import of a file"),
                            ("attach", "Attachment of files"),
                            ("detach", "Removal of a file"),
                            ("undo", "Undoing"),
                        ],
                        max_length=20,
                        verbose_name="action",
                    ),
                ),
                ("label", models.TextField(blank=True, verbose_name="subject")),
                (
                    "made_at",
                    models.DateTimeField(default=django.utils.timezone.now, verbose_name="date"),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("running", "In progress"),
                            ("done", "Done"),
                            ("interrupted", "Interrupted"),
                        ],
                        default="done",
                        max_length=20,
                        verbose_name="status",
                    ),
                ),
                (
                    "undoes",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="undone_by",
                        to="history.changeset",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="user",
                    ),
                ),
            ],
            options={
                "verbose_name": "change set",
                "verbose_name_plural": "change sets",
            },
        ),
        migrations.CreateModel(
            name="Change",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(max_length=20)),
                ("object_id", models.BigIntegerField()),
                ("before", models.JSONField(null=True)),
                ("after", models.JSONField(null=True)),
                (
                    "changeset",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="changes",
                        to="history.changeset",
                    ),
                ),
            ],
        ),
        migrations.AddIndex(
            model_name="changeset",
            index=models.Index(
                condition=models.Q(("status", "running")), fields=["id"], name="running_sets"
            ),
        ),
        migrations.AddIndex(
            model_name="change",
            index=models.Index(fields=["object_id", "kind"], name="changes_of_object"),
        ),
        migrations.AddIndex(
            model_name="change",
            index=models.Index(
                condition=models.Q(("after__isnull", True)), fields=["id"], name="deletions"
            ),
        ),
    ]
