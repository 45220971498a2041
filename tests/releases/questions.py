"""What is asked of a stored archive. Every later release must give the answers stored with it.

It goes through commands and actions, so it may follow the code; the answers never change.
"""

import hashlib
import json
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory

from django.core.management import call_command
from django.test import Client

from accounts.models import User
from aida.startup import prepare_archive
from catalogue.models import Catalogue
from descriptions.actions.delete import deleted_cards, restore_card
from descriptions.actions.undo import undo
from descriptions.files.listing import files_of
from descriptions.files.originals import read_original
from descriptions.models import Card
from descriptions.quality.models import Fault
from exchange.transfers.models import Transfer
from exchange.values.models import ExchangeValue
from history.models import Action, ChangeSet
from safekeeping.models import Schedule
from safekeeping.verifying import problems_found

PASSWORD = "lligall-de-prova"
AUTHENTICATOR_KEY = "0123456789abcdef0123456789abcdef01234567"
SEARCHES = ("planol", "北京", "Paperr", '"padro d\'habitants"')


def ask(token):
    """Prints the answers. It leaves the archive changed."""
    prepare_archive()
    answers = {
        "problems": problems_found(),
        "export": _export(),
        "searches": {query: _search(query) for query in SEARCHES},
        "history": [
            (one.pk, one.action, one.status, one.author, one.made_at, one.undoes_id)
            for one in ChangeSet.objects.order_by("pk")
        ],
        "users": [_user(one) for one in User.objects.order_by("pk")],
        "token": _with_token(token),
        "files": _files(),
        "transfers": [
            (one.card_uuid, one.format, one.state, one.digest, one.events.count())
            for one in Transfer.objects.order_by("pk")
        ],
        "exchange values": sorted(ExchangeValue.objects.values_list("profile", "field", "text")),
        "dismissed": list(Fault.objects.filter(dismissed=True).values_list("kind", "count")),
        "logo": hashlib.sha256(Catalogue.current().logo).hexdigest(),
        "schedule": list(Schedule.objects.values_list("every", "weekday", "at", "keep")),
        "going back": _go_back(),
        "problems afterwards": problems_found(),
    }
    print(json.dumps(answers, default=str))


def _export():
    with TemporaryDirectory() as folder:
        call_command("export", "json", "-o", path := Path(folder, "all.json"), stderr=StringIO())
        return json.loads(path.read_text("utf-8"))


def _search(query):
    call_command("search", query, "--json", stdout=(printed := StringIO()))
    return sorted(card["id"] for card in json.loads(printed.getvalue())["results"])


def _user(user):
    devices = user.totpdevice_set.all()
    return {
        "who": (user.username, user.role, user.is_active),
        "centres": [centre.code for centre in user.centres.all()],
        "password": user.check_password(PASSWORD),
        "authenticator": [device.bin_key.hex() == AUTHENTICATOR_KEY for device in devices],
        "recovery codes": user.recovery_codes.count(),
        "identities": [identity.subject for identity in user.identities.all()],
        "searches": [saved.name for saved in user.saved_searches.all()],
    }


def _with_token(token):
    client = Client(SERVER_NAME="localhost", headers={"Authorization": f"Token {token}"})
    return client.get("/api/v1/cards/").status_code


def _files():
    return sorted(
        (
            card,
            one.name,
            hashlib.sha256(b"".join(read_original(one.original))).hexdigest(),
            one.signed.name if one.signed else "",
            [signature.signer for signature in one.original.signatures],
        )
        for card, files in files_of(list(Card.objects.values_list("pk", flat=True))).items()
        for one in files
    )


def _go_back():
    by, sets = User.command_line(), ChangeSet.objects.filter(undone_by=None)
    restored = restore_card(deleted_cards().latest("pk").pk, by=by).card
    undone = [
        undo(sets.filter(**which).latest("pk").pk, by=by).count
        for which in ({"action": Action.MERGE}, {"label": "nota.txt"}, {"label": "inventari.csv"})
    ]
    return {"restored": restored.uuid, "undone": undone, "files": _files(), "export": _export()}
