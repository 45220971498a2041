"""What each of several processes does to one archive, and the check of what they leave."""

import json
import random
import time
from collections import Counter
from pathlib import Path

from django.core.exceptions import ValidationError
from django.db.models import Count, F

from accounts.models import User
from classification.models import Entry
from classification.nested_sets import misnumbered
from descriptions.actions.charts import save_in_chart, shift_in_chart
from descriptions.actions.move import move_card, shift_card
from descriptions.actions.save import create_card
from descriptions.cards import Place
from descriptions.method import State
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.search.query import search

TURNS = ("file", "entry", "inside", "move", "move entry", "move", "shift", "shift entry") * 3


def work(seed, crowd):
    """Starts when all are ready. Choices are read outside the lock, so many are out of date."""
    Path(f"ready-{seed}").touch()
    deadline = time.monotonic() + 120
    while len(list(Path().glob("ready-*"))) < crowd and time.monotonic() < deadline:
        time.sleep(0.02)
    chance, done = random.Random(seed), Counter()
    for number, turn in enumerate(TURNS):
        try:
            _take(turn, f"{seed}.{number}", chance)
            done[turn] += 1
        except ValidationError as refusal:
            assert "inside itself" in refusal.messages[0] or "cannot hang" in refusal.messages[0]
    print(json.dumps(done))


def _take(turn, code, chance):
    by = User.command_line()
    entry, other = chance.choices(list(Entry.objects.exclude(parent=None)), k=2)
    files = Card.objects.filter(format=2).order_by("pk")[:6]
    holder = chance.choice(list(files))
    card = chance.choice([*files, *Card.objects.filter(format=7)[:6]])
    within = Place(holder.entry_id, holder.pk)
    if turn in ("file", "inside"):
        format, place = (2, Place(entry.pk)) if turn == "file" else (7, within)
        create_card(format, place, {el.title: f"Multitud {code}"}, by=by, aim=State.DRAFT)
    elif turn == "entry":
        save_in_chart(Entry(parent=entry, code=code, name=code), by=by)
    elif turn == "move":
        move_card(card.uuid, to=chance.choice((within, within, Place(entry.pk))), by=by)
    elif turn == "move entry":
        entry.parent = other
        save_in_chart(entry, by=by)
    elif turn == "shift":
        shift_card(card.uuid, up=chance.random() < 0.5, by=by)
    else:
        shift_in_chart(entry, up=chance.random() < 0.5, by=by)


def inspect():
    def alike(nodes, *columns):
        return nodes.order_by().values(*columns).annotate(n=Count("pk")).filter(n__gt=1).count()

    units = Card.objects.filter(format__gte=2)
    faults = {
        "misnumbered": [*misnumbered(Card.objects.all()), *misnumbered(Entry.objects.all())],
        "astray": units.exclude(parent=None).exclude(entry=F("parent__entry")).count(),
        "cards in one place": alike(units, "entry", "parent", "position"),
        "entries in one place": alike(Entry.objects, "parent", "position"),
    }
    counts = {"units": units.count(), "entries": Entry.objects.count()}
    counts |= {"indexed": search("multitud").total}
    print(json.dumps(counts | {name: fault for name, fault in faults.items() if fault}))
