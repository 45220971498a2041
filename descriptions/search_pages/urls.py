from django.urls import path

from descriptions.search_pages import results, saved, terms

urlpatterns = [
    path("search/", results.results, name="search"),
    path("search/saved/", saved.save, name="search-save"),
    path("search/saved/<int:pk>/forget/", saved.forget, name="search-forget"),
    path("terms/", terms.terms, name="terms"),
    path("terms/<slug:table>/", terms.terms, name="terms"),
]
