from django.urls import include, path, re_path, register_converter
from django.urls.converters import IntConverter, UUIDConverter

from api import (
    changesets,
    entrance,
    entries,
    exchange_values,
    exports,
    files,
    jobs,
    method,
    search,
    tables,
    terms,
    transfers,
)
from api import token_page as page
from api.bulk import views as bulk
from api.cards import history, publishing
from api.cards import views as cards
from api.imports import views as imports


class Number(IntConverter):
    regex = "[0-9]{1,18}"  # what a key can be


class AnyCaseUUID(UUIDConverter):
    regex = UUIDConverter.regex.replace("a-f", "a-fA-F")


register_converter(Number, "number")
register_converter(AnyCaseUUID, "card")

_v1 = [
    path("", entrance.Index.route(), name="index"),
    path("cards/", cards.Cards.route(), name="cards"),
    path("cards/<card:id>/", cards.OneCard.route(), name="card"),
    path("cards/<card:id>/move/", cards.Moving.route()),
    path("cards/<card:id>/publish/", publishing.Publishing.route()),
    path("cards/<card:id>/withdraw/", publishing.Withdrawing.route()),
    path("cards/<card:id>/history/", history.History.route()),
    path("cards/<card:id>/revert/", history.Reverting.route()),
    path("cards/<card:id>/restore/", history.Restoring.route()),
    path("cards/<card:id>/exchange-values/<slug:name>/", exchange_values.OfCard.route()),
    path("cards/<card:id>/files/", files.Files.route(), name="card-files"),
    path("cards/<card:id>/files/<number:file>/", files.OneFile.route(), name="card-file"),
    path("cards/<card:id>/files/<number:file>/content/", files.Content.route()),
    path("search/", search.Search.route(), name="search"),
    path("fonds/", entries.AllFonds.route(), name="fonds"),
    path("entries/", entries.Entries.route(), name="entries"),
    path("entries/<number:id>/", entries.OneEntry.route(), name="entry"),
    path("entries/<number:id>/exchange-values/<slug:name>/", exchange_values.OfEntry.route()),
    path("tables/", tables.Tables.route(), name="tables"),
    path("tables/<slug:key>/", tables.OneTable.route()),
    path("terms/", terms.Terms.route(), name="terms"),
    path("terms/<number:id>/", terms.OneTerm.route(), name="term"),
    path("terms/<number:id>/merge/", terms.Merging.route()),
    path("terms/<number:id>/reject/", terms.Rejecting.route()),
    path("method/", method.Method.route(), name="method"),
    path("bulk/", bulk.Planning.route(), name="bulk"),
    path("bulk/<number:id>/", bulk.OnePlan.route(), name="plan"),
    path("bulk/<number:id>/cards/", bulk.PlannedCards.route()),
    path("bulk/<number:id>/apply/", bulk.Applying.route()),
    path("changesets/", changesets.ChangeSets.route(), name="changesets"),
    path("changesets/<number:id>/", changesets.OneChangeSet.route()),
    path("changesets/<number:id>/changes/", changesets.Changes.route()),
    path("changesets/<number:id>/undo/", changesets.Undoing.route()),
    path("imports/", imports.Inventories.route(), name="imports"),
    path("imports/charts/", imports.Charts.route()),
    path("exports/", exports.ExportFormats.route(), name="exports"),
    path("exports/<slug:name>/", exports.Export.route()),
    path("jobs/", jobs.Jobs.route(), name="jobs"),
    path("jobs/<number:id>/", jobs.OneJob.route(), name="job"),
    path("jobs/<number:id>/cancel/", jobs.Cancelling.route()),
    path("jobs/<number:id>/file/", jobs.JobFile.route(), name="job-file"),
    path("transfers/", transfers.Transfers.route(), name="transfers"),
    path("transfers/<number:id>/", transfers.OneTransfer.route()),
    path("me/", entrance.Caller.route(), name="me"),
    path("schema/", entrance.Schema.route(), name="schema"),
    path("docs/", entrance.docs, name="docs"),
]

app_name = "api"
urlpatterns = [
    path("v1/", include(_v1)),
    path("tokens/", page.tokens, name="tokens"),
    path("tokens/<number:pk>/revoke/", page.revoke, name="revoke"),
    re_path("^", entrance.elsewhere),
]
