import datetime

import django.core.validators
import django.utils.timezone
from django.db import migrations, models

import safekeeping.models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Backup",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "occasion",
                    models.CharField(
                        choices=[
                            ("command", "From the command line"),
                            ("requested", "On request"),
                            ("scheduled", "Scheduled"),
                            ("before-upgrade", "Before an upgrade, without files"),
                            ("before-restore", "Before a restore"),
                        ],
                        max_length=20,
                    ),
                ),
                ("made_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "outcome",
                    models.CharField(
                        choices=[
                            ("unfinished", "Not finished"),
                            ("good", "Complete"),
                            ("incomplete", "Some files are missing or corrupt"),
                            ("failed", "Failed"),
                        ],
                        default="unfinished",
                        max_length=20,
                    ),
                ),
                ("name", models.TextField(blank=True)),
                ("trouble", models.TextField(blank=True)),
            ],
            options={
                "verbose_name": "backup",
                "verbose_name_plural": "backups",
            },
        ),
        migrations.CreateModel(
            name="Schedule",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "every",
                    models.CharField(
                        choices=[("never", "Never"), ("day", "Every day"), ("week", "Every week")],
                        default="never",
                        max_length=10,
                        verbose_name="how often",
                    ),
                ),
                (
                    "weekday",
                    models.PositiveSmallIntegerField(
                        choices=safekeeping.models.weekdays,
                        default=6,
                        verbose_name="day of the week",
                    ),
                ),
                ("at", models.TimeField(default=datetime.time(2, 0), verbose_name="time of day")),
                (
                    "keep",
                    models.PositiveSmallIntegerField(
                        default=7,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(365),
                        ],
                        verbose_name="how many to keep",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Verification",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("made_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("problems", models.BigIntegerField()),
            ],
        ),
    ]
