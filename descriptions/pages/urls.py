from django.urls import path, re_path

from descriptions.pages import (
    charting,
    deleting,
    history,
    home,
    moving,
    ordering,
    reading,
    tree,
)

urlpatterns = [
    path("", home.home, name="home"),
    path("archive/", reading.archive, name="archive"),
    re_path(r"^tree/(?P<node>[eu][0-9]{1,18})/$", tree.branch, name="branch"),
    path("fonds/new/", charting.new_entry, name="fonds-new"),
    path("entries/<int:pk>/", reading.entry, name="entry"),
    path("entries/<int:pk>/new/", charting.new_entry, name="entry-new"),
    path("entries/<int:pk>/shift/", ordering.shift_entry, name="entry-shift"),
    path("cards/<uuid:uuid>/", reading.card, name="card"),
    path("cards/<uuid:uuid>/contents/", reading.contents, name="card-contents"),
    path("cards/<uuid:uuid>/shift/", ordering.shift_unit, name="card-shift"),
    path("cards/<uuid:uuid>/move/", moving.move, name="card-move"),
    path("cards/<uuid:uuid>/move/targets/", moving.targets, name="card-targets"),
    path("cards/<uuid:uuid>/delete/", deleting.delete, name="card-delete"),
    path("cards/<uuid:uuid>/history/", history.history, name="card-history"),
    path("cards/<uuid:uuid>/history/<int:change>/revert/", history.revert, name="card-revert"),
    path("targets/", moving.targets_of_several, name="targets"),
    path("deleted/", deleting.deleted, name="deleted"),
    path("deleted/<int:change>/restore/", deleting.restore, name="restore"),
    path("changes/<int:pk>/undo/", history.undo, name="undo"),
]
