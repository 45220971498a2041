"""The one tree that users see, from fonds to document."""

from collections.abc import Iterator, Sequence

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.safestring import SafeString
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role, User
from descriptions.pages.rows import Row, entry_node
from descriptions.pages.runs import AFTER, BEFORE, ENTRIES, UNITS, Run, fill, runs_of
from descriptions.pages.tree_rows import BRANCH_END, row_opening

AROUND = 25  # siblings shown on each side of the way to the current card
BRANCH = 100  # rows that opening a branch, or asking for more, brings


Piece = tuple[str, SafeString | Run]


def pieces(runs: Sequence[Run], user: User, current: str = "") -> Iterator[Piece]:
    """The tree in reading order. A template that included itself would overflow on a deep one."""
    writer = user.can_write
    for run in runs:
        if run.has_earlier:
            yield "earlier", run
        for row in run.rows:
            yield "html", row_opening(row, current=row.node == current, writer=writer)
            if row.has_children:
                yield from pieces(row.runs, user, current)
                yield "html", BRANCH_END
        if run.has_later:
            yield "later", run


def opened_at(path: Sequence[Row], user: User) -> list[Piece]:
    """The fonds, with each node of a path open and paged to the next one."""
    holders = [entry_node(None), *(row.node for row in path)]
    runs = {holder: runs_of(holder, AROUND) for holder in holders}
    for step in path:
        for run in runs[step.holder]:
            if run.kind == (UNITS if step.uuid else ENTRIES):
                run.key = step.key
    every = [run for held in runs.values() for run in held]
    fill(every, user)
    for run in every:
        for row in run.rows:
            row.runs = runs.get(row.node, [])
    return list(pieces(runs[holders[0]], user, holders[-1]))


@allow(Role.READER)
@require_safe
def branch(request: SignedInRequest, node: str) -> HttpResponse:
    """The rows of a branch that is being opened, or its next page."""
    runs = [
        run.asked_in(request.GET)
        for run in runs_of(node, BRANCH)
        if request.GET.get("of", run.kind) == run.kind
    ]
    fill(runs, request.user)
    for run in runs:  # the tree already shows the side that this page was asked from
        run.has_earlier &= run.side != AFTER
        run.has_later &= run.side != BEFORE
    return render(request, "pages/branch.html", {"tree": pieces(runs, request.user)})
