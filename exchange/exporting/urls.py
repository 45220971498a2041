from django.urls import path

from exchange.exporting import views

urlpatterns = [
    path("cards/<uuid:uuid>/as/<slug:norm>/", views.card_norm, name="card-norm"),
    path("cards/<uuid:uuid>/export/<slug:format>/", views.card_export, name="card-export"),
    path("entries/<int:pk>/export/<slug:format>/", views.entry_export, name="entry-export"),
]
