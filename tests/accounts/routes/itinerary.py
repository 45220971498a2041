"""Every route, with real objects in its address, and who may use it. A new route goes here.

It is written from what each role is meant to do, and not derived from the routes' own rules.
"""

import json

from django.contrib.contenttypes.models import ContentType

from accounts import links
from accounts.models import User
from descriptions.quality.models import Kind
from tests.accounts.routes.stops import (
    ADMINISTRATORS,
    ANYONE,
    ARCHIVISTS,
    NOBODY,
    OWNER,
    OWNER_ALONE,
    SIGNED_IN,
    answers,
    shows,
    takes,
)
from tests.archive import AMDS


def below(start, *ends):
    return [start + end for end in ends]


def reading(s):
    card, entry = f"/cards/{s.card.uuid}/", f"/entries/{s.series.pk}/"
    yield shows(SIGNED_IN, "/", "/archive/", f"/tree/e{s.series.pk}/", entry)
    yield shows(SIGNED_IN, *below(card, "", "contents/", "history/", "as/isadg/"))
    yield shows(SIGNED_IN, "/search/?q=obres", "/terms/", "/terms/subjects/")
    yield takes(SIGNED_IN, "/search/saved/", {"name": "Obres", "query": "q=obres"})
    yield takes(OWNER_ALONE, f"/search/saved/{s.search.pk}/forget/")


def describing(s):
    card, entry = f"/cards/{s.card.uuid}/", f"/entries/{s.series.pk}/"
    draft = {"do": "draft", "2.3.1": "Un altre títol", "version": s.card.version}
    yield shows(OWNER, *below(card, "edit/", "move/", "move/targets/", "delete/"))
    yield shows(ARCHIVISTS, *below(card, "duplicate/", "next/"))  # a copy goes to one's own centre
    yield shows(ARCHIVISTS, f"/cards/new/?entry={s.series.pk}", "/targets/", "/deleted/")
    yield shows(
        ARCHIVISTS, "/form/terms/subjects/", f"/form/charts/{s.fonds.pk}/", "/form/session/"
    )
    new = f"/cards/new/?format=2&entry={s.series.pk}"
    inside = f"/cards/new/?format=7&parent={s.card.uuid}"
    for form in (*below(card, "edit/", "duplicate/", "next/"), new, inside):
        yield takes(OWNER, form, draft | {"centre": s.card.centre_id})
    yield takes(OWNER, new, draft | {"uuid": s.card.uuid})
    yield takes(OWNER, f"{card}move/", {"to": f"e{s.other_series.pk}"})
    yield takes(OWNER, f"{card}shift/", {"way": "up"})
    yield takes(OWNER, f"{card}delete/")
    yield takes(ARCHIVISTS, "/form/terms/subjects/propose/", {"name": "PONTS"})
    yield shows(ADMINISTRATORS, "/fonds/new/", f"{entry}new/")
    yield takes(ADMINISTRATORS, f"{entry}shift/", {"way": "down"})


def history(s):
    yield takes(OWNER, f"/cards/{s.card.uuid}/history/{s.change.pk}/revert/")
    yield takes(OWNER, f"/deleted/{s.deletion.pk}/restore/")
    yield takes(OWNER, f"/cards/{s.deleted.uuid}/edit/", {"do": "restore"})
    yield takes(OWNER, f"/changes/{s.edit.pk}/undo/")
    yield shows(OWNER_ALONE, f"/bulk/undoing/{s.edit.pk}/")


def many_cards(s):
    ticked, plan = {"card": s.card.uuid}, f"/bulk/{s.plan.pk}/"
    yield shows(ARCHIVISTS, "/bulk/", f"/bulk/grid/e{s.series.pk}/", "/bulk/grid/saved/")
    for page in ("/bulk/edit/", "/bulk/move/", "/publishing/publish/", "/publishing/withdraw/"):
        yield shows(ARCHIVISTS, f"{page}?card={s.card.uuid}")
    setting = {"preview": "", "element": "2.3.1", "way": "set", "value": "Nou"}
    yield takes(OWNER, "/bulk/edit/", ticked | setting)
    yield takes(OWNER, "/bulk/move/", ticked | {"to": f"e{s.other_series.pk}"})
    yield takes(OWNER, "/bulk/delete/", ticked)
    typed = {str(s.card.uuid): {"2.3.1": [s.archive.read(s.card).label, "Nou"]}}
    yield takes(OWNER, "/bulk/grid/review/", {"rows": json.dumps(typed)})
    yield takes(OWNER, "/publishing/publish/", ticked | {"confirmed": ""})
    yield takes(OWNER, "/publishing/withdraw/", {"card": s.public.uuid, "confirmed": ""})
    yield shows(OWNER_ALONE, plan, f"{plan}cards/changes/")
    yield takes(OWNER_ALONE, f"{plan}apply/") + takes(OWNER_ALONE, f"{plan}again/")


def quality(s):
    kept, dates = (f"/quality/findings/{s.faults[kind]}/" for kind in (Kind.VALUE, Kind.DATES))
    lack = f"/quality/missing/{s.fonds.pk}/2.3.4/"
    yield shows(SIGNED_IN, "/quality/", "/quality/dates/", kept, lack)
    yield shows(
        SIGNED_IN, *below("/quality/below/", f"entries/{s.series.pk}/", f"cards/{s.card.uuid}/")
    )
    yield takes(OWNER, kept, {"how": "discard"})
    yield takes(OWNER, lack, {"to": "2.3.4", "value": "Serveis tècnics"})
    yield takes(OWNER, f"{dates}widen/") + takes(OWNER, f"{dates}dismiss/")


def imports(s):
    upload, done = f"/imports/{s.upload.pk}/", f"/imports/done/{s.imported.pk}/"
    yield shows(ARCHIVISTS, "/imports/", "/imports/templates/2/")
    yield takes(ARCHIVISTS, "/imports/", {"file": s.sheet()})
    yield shows(OWNER, *below(upload, "", "sheets/", "columns/", "defaults/", "review/"))
    yield shows(OWNER, *below(upload, "problems/", "changes/"), done, f"{done}undo/")
    yield takes(OWNER, f"{upload}mapping/use/", {"mapping": s.mapping.pk})
    yield takes(OWNER, f"{upload}mapping/save/", {"name": "Una altra"})
    for address in (f"{upload}discard/", f"{done}undo/", f"{done}again/"):
        yield takes(OWNER, address)
    yield takes(OWNER, f"/imports/mappings/{s.mapping.pk}/delete/")


def exports_and_jobs(s):
    job = f"/jobs/{s.job.pk}/"
    yield shows(SIGNED_IN, f"/export/?card={s.card.uuid}", "/jobs/")
    yield shows(
        SIGNED_IN, f"/cards/{s.card.uuid}/export/json/", f"/entries/{s.series.pk}/export/csv/"
    )
    yield shows(OWNER, f"/export/{s.export.pk}/", job, f"{job}status/")
    yield shows(OWNER_ALONE, f"/export/{s.export.pk}/file/")
    yield takes(OWNER, f"{job}cancel/")


def files(s):
    card, file = f"/cards/{s.card.uuid}/files/", f"/files/{s.file.pk}/"
    views, under = ("", "original", "thumbnail", "pages/1"), f"?entry={s.series.pk}"
    yield shows(SIGNED_IN, card, *below(file, *views))
    yield shows(ANYONE, *below(f"/catalogue/digital/{s.public_file.pk}/", *views))
    yield shows(NOBODY, *below(f"/catalogue/digital/{s.file.pk}/", *views))
    yield takes(OWNER, f"{card}upload/", {"files": s.sheet()})
    yield takes(OWNER, f"{card}send/?name=acta.txt&changeset={s.edit.pk}", b"Acta")
    yield takes(OWNER, f"/cards/{s.document.uuid}/files/describe/", {"element": "2.6.17"})
    yield takes(OWNER, f"{file}edit/", {"name": "nou.txt"}) + takes(OWNER, f"{file}remove/")
    yield shows(ARCHIVISTS, f"/files/folder/{under}")
    yield answers(ARCHIVISTS, f"/files/folder/preview/{under}", b'[["97-2.pdf", 10]]')

    listed = f"/api/v1{card}"
    one = f"{listed}{s.file.pk}/"
    yield shows(SIGNED_IN, listed, one, f"{one}content/") + takes(
        OWNER, listed, {"file": s.sheet()}
    )
    yield takes(OWNER, one, {"name": "nou.txt"}, "PATCH") + takes(OWNER, one, method="DELETE")


def transfers(s):
    """No service is set up, so those who may deal with it get only as far as being told that."""
    transfer = f"/transfers/{s.transfer.pk}/"
    yield shows(ARCHIVISTS, "/transfers/", transfer, "/api/v1/transfers/", f"/api/v1{transfer}")
    for address in ("/transfers/send/", *below(transfer, "ask/", "fetch/", "metadata/")):
        yield answers(OWNER, address, {"transfer": s.transfer.pk})
    yield shows(OWNER_ALONE, f"/transfers/fetched/{s.fetched.pk}/")
    of_card, of_entry = below(
        "/exchange-values/", f"cards/{s.card.uuid}/", f"entries/{s.series.pk}/"
    )
    yield shows(SIGNED_IN, of_card, of_entry)
    yield takes(OWNER, of_card, {"source": "Llegat"}) + takes(OWNER, of_entry, {"source": "Llegat"})


def catalogue(s):
    entry = f"/catalogue/entries/{s.series.pk}/"
    public, closed = (f"/catalogue/cards/{one.uuid}/" for one in (s.public, s.card))
    yield shows(ANYONE, *below("/catalogue/", "", "search/?q=obres", "language/es/", "logo.png"))
    yield shows(ANYONE, entry, f"{entry}files/ead", public, f"{public}files/ead")
    yield shows(
        ANYONE, "/robots.txt", "/sitemap.xml", *below("/catalogue/sitemap", ".xml", "-0.xml")
    )
    yield shows(
        ANYONE, *below("/oai", "?verb=Identify", "/?verb=ListRecords&metadataPrefix=oai_dc")
    )
    yield shows(NOBODY, closed, f"{closed}files/ead")


def api(s):
    v1 = "/api/v1/"
    card, entry = f"{v1}cards/{s.card.uuid}/", f"{v1}entries/{s.series.pk}/"
    term, edit = f"{v1}terms/{s.proposal.pk}/", f"{v1}changesets/{s.edit.pk}/"
    plan, job = f"{v1}bulk/{s.plan.pk}/", f"{v1}jobs/{s.job.pk}/"
    yield shows(ANYONE, f"{v1}docs/", f"{v1}schema/") + shows(NOBODY, "/api/v0/")
    yield shows(SIGNED_IN, *below(v1, "", "me/", "method/", "cards/", "search/?q=obres", "jobs/"))
    yield shows(
        SIGNED_IN, *below(v1, "fonds/", "entries/", "tables/", "tables/subjects/", "terms/")
    )
    yield shows(
        SIGNED_IN, card, f"{card}history/", entry, term, *below(v1, "exports/", "exports/csv/")
    )

    titled = {"elements": {"2.3.1": "Un altre títol"}}
    place = {"1.2.1": "FMC", "1.3.1": "Q127"}
    yield takes(OWNER, f"{v1}cards/", {"format": 2, "centre": AMDS, "elements": place})
    yield takes(OWNER, f"{v1}cards/", {"format": 7, "parent": s.card.uuid} | titled)
    yield takes(OWNER, card, titled, "PATCH") + takes(OWNER, card, method="DELETE")
    yield takes(OWNER, card, {"elements": place, "state": "draft"}, "PUT")
    yield takes(OWNER, f"{card}move/", {"fonds": "FMC", "entry": "Q128"})
    yield takes(OWNER, f"{card}publish/") + takes(OWNER, f"{v1}cards/{s.public.uuid}/withdraw/")
    for values in (f"{holder}exchange-values/iarxiu/" for holder in (card, entry)):
        yield shows(SIGNED_IN, values) + takes(
            OWNER, values, {"values": {"suport": "Paper"}}, "PATCH"
        )

    yield takes(OWNER, f"{card}revert/", {"change": s.change.pk})
    yield takes(OWNER, f"{v1}cards/{s.deleted.uuid}/restore/")
    yield shows(ARCHIVISTS, f"{v1}changesets/", edit, f"{edit}changes/")
    yield takes(OWNER, f"{edit}undo/")

    yield takes(ADMINISTRATORS, f"{v1}entries/", {"code": "NOU", "name": "Fons nou"})
    yield takes(ADMINISTRATORS, entry, {"name": "Obres"}, "PATCH")
    yield takes(ADMINISTRATORS, f"{v1}entries/{s.other_series.pk}/", method="DELETE")
    yield takes(ARCHIVISTS, f"{v1}terms/", {"table": "subjects", "name": "PONTS"})
    yield takes(ADMINISTRATORS, term, {"status": "accepted"}, "PATCH")
    yield takes(ADMINISTRATORS, term, method="DELETE") + takes(ADMINISTRATORS, f"{term}reject/")
    yield takes(
        ADMINISTRATORS, f"{v1}terms/{s.archive.subject.pk}/merge/", {"terms": [s.proposal.pk]}
    )

    deleting = {"selection": {"cards": [s.card.uuid]}, "operation": "delete"}
    yield takes(OWNER, f"{v1}bulk/", deleting)
    yield shows(OWNER_ALONE, plan, f"{plan}cards/") + takes(OWNER_ALONE, f"{plan}apply/")
    yield takes(OWNER, f"{v1}imports/", {"file": s.sheet(), "fonds": "FMC", "centre": AMDS})
    chart = s.sheet("quadre.csv", "Codi,Nom\nQ900,Hisenda\n")
    yield takes(ADMINISTRATORS, f"{v1}imports/charts/", {"file": chart, "fonds": "FMC"})
    yield takes(SIGNED_IN, f"{v1}exports/csv/")
    yield shows(OWNER, job) + takes(OWNER, f"{job}cancel/")
    yield shows(OWNER_ALONE, f"{v1}jobs/{s.export.pk}/file/")


def accounts(s):
    ways_in = ("sign-in/", "password/forgotten/", "language/")
    yield shows(ANYONE, *below("/accounts/", *ways_in))
    yield shows(ANYONE, links.new_password_path(User.objects.get(username="outsider")))
    yield answers(ANYONE, "/accounts/sign-out/")
    yield shows(ANYONE, *below("/accounts/sign-in/", "code/", "two-step/"))
    yield shows(NOBODY, links.set_up_path(), links.demo_path(s.owner))
    yield shows(NOBODY, *below("/accounts/provider/", "", "return/"))
    yield shows(SIGNED_IN, *below("/accounts/", "security/", "password/"), "/api/tokens/")
    yield shows(SIGNED_IN, *below("/accounts/two-step/", "", "off/", "codes/"))
    yield takes(SIGNED_IN, "/api/tokens/") + takes(OWNER_ALONE, f"/api/tokens/{s.token.pk}/revoke/")


def administration(s):
    kept = {
        "classification/fondsgroup/": s.group,
        "classification/fonds/": s.fonds,
        "classification/entry/": s.series,
        "classification/subdivision/": s.subdivision,
        "tables/term/": s.proposal,
        "accounts/user/": s.owner,
    }
    pages = ["", "status/", "login/", "password_change/", "password_change/done/", "jsi18n/"]
    pages += ["tables/", "catalogue/catalogue/", "accounts/securityevent/"]
    for start, item in kept.items():
        pages += [start, *below(f"{start}{item.pk}/", "", "change/", "history/", "delete/")]
    pages += below("classification/", "fondsgroup/add/", "fonds/add/")
    pages += [f"classification/entry/add/?parent={s.series.pk}", "accounts/user/add/"]
    pages += [f"classification/subdivision/add/?entry={s.series.pk}"]
    pages += below("tables/term/", *below("", "add/?table=subjects", "import/?table=subjects"))
    pages += below("tables/term/", "export/?table=subjects", f"merge/?term={s.proposal.pk}")
    pages += below("classification/fonds/", "import/", "import-chart/", "export/")
    pages += below(f"classification/fonds/{s.fonds.pk}/", "chart/", "import/", "export/")
    pages += below("history/changeset/", "", f"{s.edit.pk}/change/")
    pages += below("safekeeping/backup/", "", f"download/{s.backup}")
    pages += [f"r/{ContentType.objects.get_for_model(s.job).pk}/{s.job.pk}/"]
    yield shows(ADMINISTRATORS, *below("/admin/", *pages))
    yield shows(NOBODY, "/admin/autocomplete/")  # Django's own, which no form here uses
    yield answers(ADMINISTRATORS, "/admin/logout/")

    user = f"/admin/accounts/user/{s.outsider.pk}/"
    promotion = {"username": "outsider", "role": "administrator", "is_active": "on"}
    yield takes(ADMINISTRATORS, f"{user}change/", promotion) + takes(
        ADMINISTRATORS, f"{user}delete/"
    )
    yield takes(ADMINISTRATORS, f"{user}withdraw/", {"withdraw": "sessions"})
    yield answers(ADMINISTRATORS, f"{user}link/")
    yield answers(
        ADMINISTRATORS, "/admin/accounts/securityevent/policy/", {"required_of": "nobody"}
    )
    yield takes(ADMINISTRATORS, f"/admin/history/changeset/{s.edit.pk}/undo/")
    yield takes(ADMINISTRATORS, "/admin/safekeeping/backup/make/")


def itinerary(scene):
    parts = [reading, describing, history, many_cards, quality, imports, exports_and_jobs]
    parts += [files, transfers, catalogue, api, accounts, administration]
    return [stop for part in parts for stops in part(scene) for stop in stops]
