from django.urls import path

from descriptions.bulk import choosing, previewing

app_name = "bulk"
urlpatterns = [
    path("edit/", choosing.edit, name="edit"),
    path("move/", choosing.move, name="move"),
    path("delete/", choosing.delete, name="delete"),
    path("<int:pk>/", previewing.plan_page, name="plan"),
    path("<int:pk>/apply/", previewing.apply, name="apply"),
    path("<int:pk>/again/", previewing.again, name="again"),
    path("<int:pk>/cards/<slug:outcome>/", previewing.cards, name="cards"),
]
