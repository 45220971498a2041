"""Opening the public catalogue, and giving it the archive's name and logo."""

import hashlib
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import admin, messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from administration.editing import ActionAdmin
from catalogue.logo import redrawn
from catalogue.models import Catalogue
from classification.models import Entry
from descriptions.publishing.rules import public_cards
from history.database import write_lock
from tables.folding import one_line, paragraphs

WITHHELD_NAMED = 30


class CatalogueForm(forms.ModelForm[Catalogue]):
    new_logo = forms.FileField(
        label=_("Logo"),
        required=False,
        help_text=_("A PNG, JPEG or WebP picture. It is shown on white."),
        widget=forms.FileInput({"accept": "image/png,image/jpeg,image/webp,image/gif"}),
    )
    no_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    class Meta:
        model = Catalogue
        fields = ("opened", "archive_name", "welcome", "contact_email", "visiting")
        widgets = {name: forms.Textarea({"rows": 3}) for name in ("welcome", "visiting")}
        help_texts = {
            "opened": _("Anyone can then read and harvest the public cards, without signing in."),
            "welcome": _("Shown on the front page, above the search box."),
            "contact_email": _("Readers and harvesters write to it."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.instance.logo_digest:
            del self.fields["no_logo"]

    def clean_archive_name(self) -> str:
        return one_line(self.cleaned_data["archive_name"])

    def clean_welcome(self) -> str:
        return paragraphs(self.cleaned_data["welcome"])

    def clean_visiting(self) -> str:
        return paragraphs(self.cleaned_data["visiting"])

    def clean_new_logo(self) -> bytes | None:
        upload = self.cleaned_data["new_logo"]
        return redrawn(upload) if upload else None

    def save(self, commit: bool = True) -> Catalogue:
        if logo := self.cleaned_data["new_logo"]:
            self.instance.logo = logo
            self.instance.logo_digest = hashlib.sha256(logo).hexdigest()[:16]
        elif self.cleaned_data.get("no_logo"):
            self.instance.logo, self.instance.logo_digest = None, ""
        return super().save(commit)


@admin.register(Catalogue)
class CatalogueAdmin(ActionAdmin[Catalogue]):
    section = "catalogue"

    def get_urls(self) -> list[URLPattern]:
        return [self.route("", self.settings_view, "changelist")]

    def settings_view(self, request: HttpRequest) -> HttpResponse:
        sent = (request.POST, request.FILES) if request.method == "POST" else ()
        form = CatalogueForm(*sent, instance=Catalogue.current())
        if form.is_valid():
            with write_lock():
                is_open = form.save().is_open
            if is_open:
                messages.success(request, gettext("Saved. The catalogue is open to the public."))
            else:
                messages.success(request, gettext("Saved. The catalogue is closed to the public."))
            return redirect(request.path)
        return self.page(
            request,
            "catalogue",
            title=gettext("Public catalogue"),
            form=form,
            catalogue=Catalogue.current(),
            forced_open=settings.PUBLIC_CATALOGUE,
            public=public_cards().count(),
            withheld=Entry.objects.filter(withheld=True)[:WITHHELD_NAMED],
        )
