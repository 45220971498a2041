"""What AtoM's ISAD(G) template does unlike any other sheet."""

from itertools import zip_longest

from descriptions.method import elements as el
from exchange import targets
from exchange.importing.drafts import Cell, Draft, Hint
from tables.folding import fold

ISO_COLUMNS = ("eventStartDates", "eventEndDates", "creationDatesStart", "creationDatesEnd")
# Lists for an element that takes one value.
JOINED_COLUMNS = ("physicalObjectName", "physicalObjectLocation", "alternativeIdentifiers")
_PRODUCING = ("creac", "creat", "acumul", "accumul", "produc", "null")


def bar_list(text: str) -> list[str]:
    return [item for part in text.split("|") if (item := part.strip()) and item != "NULL"]


def sort_actors(draft: Draft) -> None:
    """Only the actor of a creation or an accumulation is a producer. Others are named."""
    actors = draft.cells.get(el.producers.code, ())
    kinds = draft.text(targets.kept_target("eventTypes"))
    if len(actors) != 1 or actors[0].column != "eventActors" or not kinds:
        return
    del draft.cells[el.producers.code]
    for actor, kind in zip_longest(actors[0].text.split("|"), kinds.split("|"), fillvalue=""):
        producing = not kind.strip() or fold(kind.strip()).startswith(_PRODUCING)
        target = (el.producers if producing else el.names).code
        named = tuple(Cell("eventActors", name, Hint.WHOLE) for name in bar_list(actor))
        if named:
            draft.cells[target] = draft.cells.get(target, ()) + named
