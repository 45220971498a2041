"""API requests at 10,000 cards and at a million: python -m benchmarks.api_requests

The large archive is the small one copied row by row, without its search index. Its later half is
another fonds, and its last card is the only one of its format: the worst cases for a filter.
"""

import argparse
import json
import os
import statistics
from collections.abc import Callable
from typing import Any

import django

from benchmarks.results import machine, print_table, timed
from benchmarks.scratch import FONDS, database_name, fill, scratch_archive

SMALL, ROUNDS = 10_000, 20
LATE = "TARDA"
Work = Callable[[], object]
Send = Callable[..., Any]


def copy_cards(copies: int, late_fonds: int) -> None:
    from django.db import connection, transaction

    from descriptions.models import Card, TermLink
    from history.database import reserve_ids

    last = Card.objects.latest("pk").pk
    is_postgresql = connection.vendor == "postgresql"
    for copy in range(copies):
        with transaction.atomic(), connection.cursor() as cursor:
            shift = reserve_ids(Card, last)[0] - 1
            changed = {name: f"{name} + {shift}" for name in ("id", "parent_id", "tree_id")}
            changed["uuid"] = "gen_random_uuid()" if is_postgresql else "lower(hex(randomblob(16)))"
            changed["card_id"] = f"card_id + {shift}"
            if copy >= copies // 2:
                changed |= dict.fromkeys(("entry_id", "fonds_id"), str(late_fonds))
            for model, key in ((Card, "id"), (TermLink, "card_id")):
                names = [field.column for field in model._meta.concrete_fields if field.column]
                columns = ", ".join(f'"{name}"' for name in names)
                values = ", ".join(changed.get(name, f'"{name}"') for name in names)
                table = model._meta.db_table
                cursor.execute(
                    f"INSERT INTO {table} ({columns}) SELECT {values} FROM {table}"
                    f" WHERE {key} <= {last}" + (" AND format >= 2" if model is Card else "")
                )
    if is_postgresql:
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE")


def sender(key: str) -> Send:
    from django.test import Client

    client = Client(headers={"Authorization": f"Token {key}", "Host": "localhost"})

    def send(method: str, path: str, body: object = None) -> Any:
        data = json.dumps(body) if body else ""
        response = client.generic(method, f"/api/v1/{path}", data, "application/json")
        if response.status_code >= 300:
            raise RuntimeError(response.content)
        return response.json()

    return send


def cases(send: Send, fonds: str, rare_format: int) -> dict[str, Work]:
    from descriptions.models import Card

    def page(query: str) -> Work:
        return lambda: send("GET", f"cards/?{query}")

    def new(format: int) -> Any:
        return send("POST", "cards/", {"format": format, "elements": {"1.2.1": fonds}})

    def bare_page() -> object:
        return list(Card.objects.order_by("pk").values_list()[:100])

    made, edits = new(rare_format), iter(range(10**6))
    card = f"cards/{made['id']}/"
    following = send("GET", f"cards/?fonds={fonds}&page_size=1000")["next"] or ""
    return {
        "Bare read of 100 rows": bare_page,
        "Page of 100": page(""),
        "Page of 100 of a fonds": page(f"fonds={fonds}"),
        "A later page of it": page(following.partition("?")[2].replace("size=1000", "size=100")),
        "Page by centre and format": page(f"centre={made['centre']}&format=7"),
        "Page of a rare format": page(f"format={rare_format}"),
        "Page of a rare state": page("state=minimum"),
        "Read a card": lambda: send("GET", card),
        "Edit a card": lambda: send("PATCH", card, {"elements": {"2.3.1": str(next(edits))}}),
        "Create a card": lambda: new(2),
    }


def medians(works: dict[str, Work]) -> dict[str, float]:
    """In milliseconds."""
    return {
        name: 1000 * statistics.median(timed(work).seconds for _round in range(ROUNDS))
        for name, work in works.items()
    }


def measure_existing() -> None:
    """In a transaction that is rolled back, so the times of the writes leave out the commit."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "aida.settings"
    django.setup()
    from django.db import transaction

    from accounts.models import User
    from api.tokens import issue_token
    from descriptions.models import Card

    with transaction.atomic():
        count, last = Card.objects.count(), Card.objects.latest("pk")
        key = issue_token(User.objects.create_superuser("api-benchmark"))
        times = medians(cases(sender(key), last.fonds.code, 5))
        transaction.set_rollback(True)
    print(f"{database_name()}; {machine()}; median of {ROUNDS}, in ms\n")
    print_table(["Request", f"{count:,} cards"], ([n, f"{ms:.1f}"] for n, ms in times.items()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cards", type=int, default=1_000_000)
    parser.add_argument(
        "--existing", action="store_true", help="measure the archive that the environment names"
    )
    options = parser.parse_args()
    if options.existing:
        return measure_existing()
    copies = max(options.cards // SMALL - 1, 1)
    with scratch_archive() as folder:
        from accounts.models import User
        from api.tokens import issue_token
        from classification.models import Entry
        from descriptions.actions.charts import save_in_chart
        from descriptions.models import Card

        user = User.objects.create_superuser("benchmark")
        key, late = issue_token(user), Entry(code=LATE, name=LATE)
        fill(folder, SMALL)
        save_in_chart(late, by=user)
        small = medians(cases(sender(key), FONDS, 4))
        copy_cards(copies, late.pk)
        count = Card.objects.count()
        large = medians(cases(sender(key), LATE, 5))
        print(f"{database_name()}; {machine()}; median of {ROUNDS}, in ms\n")
        print_table(
            ["Request", f"{SMALL:,} cards", f"{count:,} cards", "Ratio"],
            (
                [n, f"{small[n]:.1f}", f"{ms:.1f}", f"{ms / small[n]:.2f}"]
                for n, ms in large.items()
            ),
        )


if __name__ == "__main__":
    main()
