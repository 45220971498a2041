from django.urls import path, re_path

from descriptions.quality import below, deciding, listing

_KEY = "[0-9]{1,18}"

urlpatterns = [
    path("", listing.summary, name="quality-summary"),
    path("<slug:slug>/", listing.findings, name="quality"),
    re_path(rf"^missing/(?P<fonds_id>{_KEY})/(?P<code>[0-9.]+)/$", deciding.lack, name="lack"),
    re_path(rf"^findings/(?P<key>{_KEY})/$", deciding.fault, name="fault"),
    re_path(rf"^findings/(?P<key>{_KEY})/widen/$", deciding.widen, name="fault-widen"),
    re_path(rf"^findings/(?P<key>{_KEY})/dismiss/$", deciding.set_dismissed, name="fault-dismiss"),
    re_path(rf"^below/entries/(?P<pk>{_KEY})/$", below.entry, name="below-entry"),
    path("below/cards/<uuid:uuid>/", below.card, name="below-card"),
]
