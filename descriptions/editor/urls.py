from django.urls import path

from descriptions.editor import lookups, views

urlpatterns = [
    path("cards/new/", views.new, name="card-new"),
    path("cards/<uuid:uuid>/edit/", views.edit, name="card-edit"),
    path("cards/<uuid:uuid>/duplicate/", views.duplicate, name="card-duplicate"),
    path("cards/<uuid:uuid>/next/", views.following, name="card-next"),
    path("form/terms/<slug:table>/", lookups.terms, name="form-terms"),
    path("form/terms/<slug:table>/propose/", lookups.propose, name="form-propose"),
    path("form/charts/<int:fonds_id>/", lookups.entries, name="form-entries"),
    path("form/session/", lookups.session, name="form-session"),
]
