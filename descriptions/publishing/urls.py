from django.urls import path

from descriptions.publishing import views

app_name = "publishing"
urlpatterns = [
    path("publish/", views.publish, name="publish"),
    path("withdraw/", views.withdraw, name="withdraw"),
]
