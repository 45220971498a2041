from django.urls import path, re_path

from descriptions.bulk import choosing, grid, past, previewing

app_name = "bulk"
urlpatterns = [
    path("", past.changes, name="changes"),
    path("undoing/<int:changeset>/", past.undoing, name="undoing"),
    re_path(r"^grid/(?P<node>[eu][0-9]{1,18})/$", grid.page, name="grid"),
    path("grid/review/", grid.review, name="grid-review"),
    path("grid/saved/", grid.saved, name="grid-saved"),
    path("edit/", choosing.edit, name="edit"),
    path("move/", choosing.move, name="move"),
    path("delete/", choosing.delete, name="delete"),
    path("<int:pk>/", previewing.plan_page, name="plan"),
    path("<int:pk>/apply/", previewing.apply, name="apply"),
    path("<int:pk>/again/", previewing.again, name="again"),
    path("<int:pk>/cards/<slug:outcome>/", previewing.cards, name="cards"),
]
