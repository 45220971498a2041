from typing import Any

from django.db import migrations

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
    for statement in STATEMENTS[editor.connection.vendor]:
        editor.execute(statement)


def drop(apps: Any, editor: Any) -> None:
    editor.execute("DROP TABLE descriptions_search")


class Migration(migrations.Migration):
    dependencies = [("descriptions", "0001_initial")]
    operations = [migrations.RunPython(create, drop)]
