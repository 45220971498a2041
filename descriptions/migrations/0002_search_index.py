from typing import Any

from django.db import migrations

# What Django's models cannot say: the search index and, on SQLite, links stored in their primary
# key, which saves one tree of three for every value that a card links to a term.
STATEMENTS = {
    "sqlite": [
        "CREATE VIRTUAL TABLE descriptions_search USING fts5(title, body, tokenize='ascii')",
    ],
    "postgresql": [
        "CREATE TABLE descriptions_search (rowid bigint PRIMARY KEY, words tsvector NOT NULL)",
        "CREATE INDEX descriptions_search_words ON descriptions_search USING gin (words)",
    ],
}


def create(apps: Any, editor: Any) -> None:
    if editor.connection.vendor == "sqlite":
        with editor.connection.cursor() as cursor:
            cursor.execute(
                "SELECT sql FROM sqlite_master WHERE tbl_name = 'descriptions_termlink'"
                " AND sql IS NOT NULL ORDER BY type DESC"
            )
            table, *indexes = (sql for (sql,) in cursor.fetchall())
        for statement in ("DROP TABLE descriptions_termlink", f"{table} WITHOUT ROWID", *indexes):
            editor.execute(statement)
    for statement in STATEMENTS[editor.connection.vendor]:
        editor.execute(statement)


def drop(apps: Any, editor: Any) -> None:
    editor.execute("DROP TABLE descriptions_search")


class Migration(migrations.Migration):
    dependencies = [("descriptions", "0001_initial")]
    operations = [migrations.RunPython(create, drop)]
