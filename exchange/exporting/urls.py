from django.urls import path

from exchange.exporting import views

urlpatterns = [
    path("export/", views.export, name="export"),
    path("export/<int:pk>/", views.export_job, name="export-job"),
    path("export/<int:pk>/file/", views.export_file, name="export-file"),
    path("cards/<uuid:uuid>/as/<slug:norm>/", views.card_norm, name="card-norm"),
    path("cards/<uuid:uuid>/export/<slug:format>/", views.card_export, name="card-export"),
    path("entries/<int:pk>/export/<slug:format>/", views.entry_export, name="entry-export"),
]
