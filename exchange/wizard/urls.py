from django.urls import path

from exchange.wizard import downloads, listing, results, reviewing, steps

urlpatterns = [
    path("", listing.imports, name="imports"),
    path("templates/<int:format>/", downloads.blank, name="import-template"),
    path("mappings/<int:pk>/delete/", listing.delete_mapping, name="mapping-delete"),
    path("<int:pk>/", reviewing.resume, name="import"),
    path("<int:pk>/sheets/", steps.sheets, name="import-sheets"),
    path("<int:pk>/columns/", steps.columns, name="import-columns"),
    path("<int:pk>/defaults/", steps.defaults, name="import-defaults"),
    path("<int:pk>/review/", reviewing.review, name="import-review"),
    path("<int:pk>/problems/", downloads.problems, name="import-problems"),
    path("<int:pk>/changes/", downloads.changes, name="import-changes"),
    path("<int:pk>/mapping/use/", steps.use_mapping, name="mapping-use"),
    path("<int:pk>/mapping/save/", listing.save_mapping, name="mapping-save"),
    path("<int:pk>/discard/", listing.discard, name="import-discard"),
    path("done/<int:pk>/", results.result, name="import-result"),
    path("done/<int:pk>/undo/", results.undo, name="import-undo"),
    path("done/<int:pk>/again/", results.again, name="import-again"),
]
