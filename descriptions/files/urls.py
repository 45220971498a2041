from django.urls import path

from descriptions.files.pages import changing, folder, reading

app_name = "files"
urlpatterns = [
    path("cards/<uuid:uuid>/files/", reading.files, name="list"),
    path("cards/<uuid:uuid>/files/upload/", changing.upload, name="upload"),
    path("cards/<uuid:uuid>/files/send/", changing.send, name="send"),
    path("cards/<uuid:uuid>/files/describe/", changing.describe, name="describe"),
    path("files/folder/", folder.folder, name="folder"),
    path("files/folder/preview/", folder.preview, name="preview"),
    path("files/<int:pk>/", reading.view, name="view"),
    path("files/<int:pk>/original", reading.original, name="original"),
    path("files/<int:pk>/thumbnail", reading.picture, name="thumbnail"),
    path("files/<int:pk>/pages/<int:page>", reading.picture, name="page"),
    path("files/<int:pk>/edit/", changing.edit, name="edit"),
    path("files/<int:pk>/remove/", changing.remove, name="remove"),
]
