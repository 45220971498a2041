from typing import Any

from django.db import migrations

# The search index, which Django's models cannot describe. See descriptions.search.tokens.
STATEMENTS = {
    "sqlite": [
        "CREATE VIRTUAL TABLE descriptions_search USING fts5(facts, words,"
        " earliest UNINDEXED, latest UNINDEXED, weight UNINDEXED,"
        " tokenize='ascii', detail=none, columnsize=0)",
        # A batch of an import becomes one segment, and segments merge half as often.
        "INSERT INTO descriptions_search (descriptions_search, rank)"
        " VALUES ('hashsize', 16000000), ('automerge', 8)",
    ],
    "postgresql": [
        "CREATE TABLE descriptions_search (rowid bigint PRIMARY KEY, earliest integer,"
        ' latest integer, weight integer NOT NULL, facts text COLLATE "C" NOT NULL,'
        ' words text COLLATE "C" NOT NULL)',
        "CREATE INDEX descriptions_search_tokens ON descriptions_search"
        " USING gin (array_to_tsvector(string_to_array(facts || rtrim(words), ' ')))",
    ],
}


def create(apps: Any, editor: Any) -> None:
    for statement in STATEMENTS[editor.connection.vendor]:
        editor.execute(statement)


def drop(apps: Any, editor: Any) -> None:
    editor.execute("DROP TABLE descriptions_search")


class Migration(migrations.Migration):
    dependencies = [("descriptions", "0002_links_without_rowid")]
    operations = [migrations.RunPython(create, drop)]
