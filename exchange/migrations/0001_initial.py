import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("history", "0001_initial"),
    ]

    operations = [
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
    ]
