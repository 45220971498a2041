from django.urls import path

from exchange.values import views

app_name = "exchange-values"
urlpatterns = [
    path("cards/<uuid:uuid>/", views.card_values, name="card"),
    path("entries/<int:pk>/", views.entry_values, name="entry"),
]
