from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Catalogue",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("opened", models.BooleanField(default=False, verbose_name="open to the public")),
                (
                    "archive_name",
                    models.CharField(
                        blank=True, max_length=200, verbose_name="name of the archive"
                    ),
                ),
                (
                    "welcome",
                    models.TextField(blank=True, max_length=2000, verbose_name="words of welcome"),
                ),
                (
                    "contact_email",
                    models.EmailField(blank=True, max_length=254, verbose_name="e-mail address"),
                ),
                (
                    "visiting",
                    models.TextField(
                        blank=True, max_length=2000, verbose_name="address and opening hours"
                    ),
                ),
                ("logo", models.BinaryField(null=True)),
                ("logo_digest", models.CharField(blank=True, editable=False, max_length=16)),
            ],
            options={
                "verbose_name": "public catalogue",
                "verbose_name_plural": "public catalogue",
            },
        ),
    ]
