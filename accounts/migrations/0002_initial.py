from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("tables", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="user",
            name="centres",
            field=models.ManyToManyField(
                blank=True,
                limit_choices_to={"table": "centres"},
                related_name="users",
                to="tables.term",
                verbose_name="centres",
            ),
        ),
    ]
