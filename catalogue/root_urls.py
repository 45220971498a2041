"""What crawlers look for at the root of the site."""

from django.urls import URLPattern

urlpatterns: list[URLPattern] = []
