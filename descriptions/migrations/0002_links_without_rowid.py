from typing import Any

from django.db import migrations


def create(apps: Any, editor: Any) -> None:
    """On SQLite, store links in their primary key: one tree of three fewer for every value."""
    if editor.connection.vendor == "sqlite":
        with editor.connection.cursor() as cursor:
            cursor.execute(
                "SELECT sql FROM sqlite_master WHERE tbl_name = 'descriptions_termlink'"
                " AND sql IS NOT NULL ORDER BY type DESC"
            )
            table, *indexes = (sql for (sql,) in cursor.fetchall())
        for statement in ("DROP TABLE descriptions_termlink", f"{table} WITHOUT ROWID", *indexes):
            editor.execute(statement)


class Migration(migrations.Migration):
    dependencies = [("descriptions", "0001_initial")]
    operations = [migrations.RunPython(create, migrations.RunPython.noop)]
