from django.contrib import admin
from django.urls import URLPattern, URLResolver, include, path

admin.autodiscover()

urlpatterns: list[URLPattern | URLResolver] = [
    path("", include("descriptions.pages.urls")),
    path("", include("descriptions.editor.urls")),
    path("", include("descriptions.search_pages.urls")),
    path("", include("descriptions.files.urls")),
    path("bulk/", include("descriptions.bulk.urls")),
    path("quality/", include("descriptions.quality.urls")),
    path("publishing/", include("descriptions.publishing.urls")),
    path("", include("exchange.exporting.urls")),
    path("imports/", include("exchange.wizard.urls")),
    path("exchange-values/", include("exchange.values.urls")),
    path("transfers/", include("exchange.transfers.urls")),
    path("catalogue/", include("catalogue.urls")),
    path("", include("catalogue.root_urls")),
    path("", include("catalogue.oai.urls")),
    path("api/", include("api.urls")),
    path("accounts/", include("accounts.urls")),
    path("jobs/", include("jobs.urls")),
    path("admin/", admin.site.urls),
]

handler400 = "aida.errors.bad_request"
handler403 = "aida.errors.forbidden"
handler404 = "aida.errors.not_found"
handler500 = "aida.errors.server_error"
