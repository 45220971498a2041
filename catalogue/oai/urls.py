from django.urls import path

from catalogue.oai.views import oai

# Harvesters do not all follow a redirect, least of all for a POST.
urlpatterns = [path("oai", oai, name="oai"), path("oai/", oai)]
