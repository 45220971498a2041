"""What crawlers look for at the root of the site."""

from django.urls import path

from catalogue import crawlers

urlpatterns = [
    path("robots.txt", crawlers.robots),
    path("sitemap.xml", crawlers.sitemap),
]
