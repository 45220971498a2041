"""The forms of the steps before the review. Each reads the choices, and gives them back changed."""

from dataclasses import replace
from typing import Any, cast

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from classification.lookup import find_fonds
from classification.models import LONGEST_CODE, LONGEST_NAME, Entry
from descriptions.centres import centres_of
from descriptions.method import Format
from exchange import targets
from exchange.importing.options import Options
from exchange.importing.places.formats import format_named
from tables.catalogue import CENTRES
from tables.folding import one_line
from tables.vocabulary import Vocabulary

FROM_THE_FILE, NEW = "file", "new"


class FondsForm(forms.Form):
    fonds = forms.ChoiceField(
        label=_("Fonds that the rows go to"),
        error_messages={"required": _("Choose the fonds that the rows go to.")},
    )
    code = forms.CharField(
        label=_("Code of the new fonds"), max_length=LONGEST_CODE, required=False
    )
    name = forms.CharField(
        label=_("Name of the new fonds"), max_length=LONGEST_NAME, required=False
    )
    file_may_name_it = True

    def __init__(
        self, data: Any, options: Options, by: User, *, named_by_file: bool = False
    ) -> None:
        self._every = {
            str(one.pk): one for one in Entry.objects.filter(parent=None).order_by("code")
        }
        stored = find_fonds(options.fonds) if options.fonds else None
        is_the_first = by.is_administrator and not self._every
        initial = {"fonds": FROM_THE_FILE if named_by_file else NEW if is_the_first else ""}
        if stored:
            initial = {"fonds": str(stored.pk)}
        elif options.fonds:
            initial = {"fonds": NEW, "code": options.fonds, "name": options.fonds_name}
        super().__init__(data, initial=initial)
        choices = [("", gettext("Choose a fonds…"))]
        choices += [(pk, str(fonds)) for pk, fonds in self._every.items()]
        choices += [(NEW, gettext("A new fonds…"))] if by.is_administrator else []
        if self.file_may_name_it:
            choices += [(FROM_THE_FILE, gettext("The one that the file itself names"))]
        cast(forms.ChoiceField, self.fields["fonds"]).choices = choices

    def clean_code(self) -> str:
        code = one_line(self.cleaned_data["code"])
        if self.cleaned_data.get("fonds") != NEW:
            return ""
        if not code:
            raise ValidationError(gettext("Give the new fonds a short code, such as FMC."))
        if taken := find_fonds(code):
            message = gettext(
                "“%(name)s” has this code already. Choose that fonds, or another code."
            )
            raise ValidationError(message % {"name": taken.name})
        return code

    def applied_to(self, options: Options) -> Options:
        given = self.cleaned_data
        stored = self._every.get(given["fonds"])
        name = one_line(given["name"]) if given["fonds"] == NEW else ""
        return replace(options, fonds=stored.code if stored else given["code"], fonds_name=name)


class GeneralForm(forms.Form):
    format = forms.ChoiceField(label=_("What the rows describe"), required=False)
    centre = forms.ChoiceField(label=_("Centre that holds them"), required=False)
    add_terms = forms.BooleanField(
        label=_("Add new values to the archive's own tables"),
        help_text=_(
            "Chart entries, buildings, producers and descriptors. Otherwise you decide about each "
            "value in the review."
        ),
        required=False,
    )

    def __init__(self, data: Any, options: Options, by: User) -> None:
        centre = Vocabulary().find(CENTRES, options.centre) if options.centre else None
        initial = {
            "format": format_named(options.defaults.get(targets.FORMAT, "")),
            "centre": centre.notation if centre else "",
            "add_terms": options.add_terms,
        }
        super().__init__(data, initial=initial)
        cast(forms.ChoiceField, self.fields["format"]).choices = [
            ("", gettext("As the level and type of each row imply")),
            *((one.value, f"{one.value} · {one.label}") for one in Format),
        ]
        cast(forms.ChoiceField, self.fields["centre"]).choices = [
            ("", gettext("The one that holds the fonds")),
            *((one.notation, f"{one.short_code} · {one.name}") for one in centres_of(by)),
        ]
        if not by.is_administrator:
            del self.fields["add_terms"]

    def applied_to(self, options: Options) -> Options:
        given = self.cleaned_data
        defaults = {to: text for to, text in options.defaults.items() if to != targets.FORMAT}
        defaults |= {targets.FORMAT: given["format"]} if given["format"] else {}
        add_terms = given.get("add_terms", False)
        return replace(options, centre=given["centre"], add_terms=add_terms, defaults=defaults)
