from django.urls import path

from exchange.transfers import views

app_name = "transfers"
urlpatterns = [
    path("", views.transfer_list, name="list"),
    path("send/", views.send, name="send"),
    path("<int:pk>/", views.transfer_page, name="transfer"),
    path("<int:pk>/ask/", views.ask, name="ask"),
    path("<int:pk>/fetch/", views.fetch, name="fetch"),
    path("<int:pk>/metadata/", views.metadata, name="metadata"),
    path("fetched/<int:pk>/", views.fetched, name="fetched"),
]
