from django.urls import include, path

from catalogue import crawlers, downloads, front, reading, searching

app_name = "catalogue"
urlpatterns = [
    path("", front.home, name="home"),
    path("search/", searching.search_page, name="search"),
    path("entries/<int:pk>/", reading.entry_page, name="entry"),
    path("entries/<int:pk>/files/<slug:format>", downloads.entry_inventory, name="entry-file"),
    path("cards/<uuid:uuid>/", reading.card_page, name="card"),
    path("cards/<uuid:uuid>/files/<slug:format>", downloads.unit_inventory, name="card-file"),
    path("digital/", include("catalogue.digital")),
    path("language/<slug:code>/", front.choose_language, name="language"),
    path("logo.png", front.logo, name="logo"),
    path("sitemap.xml", crawlers.sitemap, name="sitemap"),
    path("sitemap-<int:number>.xml", crawlers.sitemap_part, name="sitemap-part"),
]
