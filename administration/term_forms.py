from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tables.catalogue import CENTRES, Table
from tables.models import Term
from tables.vocabulary import Vocabulary


class TermForm(forms.ModelForm[Term]):
    class Meta:
        model = Term
        fields = ("name", "code", "group", "definition", "variants", "status")
        widgets = {
            "name": forms.TextInput({"autofocus": True}),
            "definition": forms.Textarea({"rows": 4}),
            "variants": forms.Textarea({"rows": 3}),
            "status": forms.RadioSelect,
        }
        help_texts = {
            "name": _("A new name reaches every card that uses the term."),
            "group": _("A heading under which it is listed, if the table has them."),
            "status": _("A retired term stays on its cards, but is no longer offered."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        table = self.instance.support_table
        if not self.instance.pk:
            self.fields["name"].help_text = ""
        if self.instance.status != Term.Status.PROPOSED:
            status: Any = self.fields["status"]
            status.choices = [one for one in Term.Status.choices if one[0] != Term.Status.PROPOSED]
        if table is CENTRES:
            self.fields["code"].help_text = _("In full, as in ESP724/CAT/0801930008/AMDS.")
        if table.closed:
            self.fields["name"].disabled = self.fields["status"].disabled = True
            self.fields["name"].help_text = _("The method fixes this table's terms.")


class MergeForm(forms.Form):
    into = forms.CharField(
        label=_("The term that stays"),
        help_text=_("One of those above, or another of the same table."),
        widget=forms.TextInput({"list": "candidates", "autocomplete": "off", "autofocus": True}),
    )

    def __init__(self, table: Table, data: Any, proposed: str) -> None:
        super().__init__(data, initial={"into": proposed})
        self.table = table

    def clean_into(self) -> Term:
        vocabulary, text = Vocabulary(), self.cleaned_data["into"]
        if term := vocabulary.find(self.table, text):
            return term
        message = gettext("This table has no such term.")
        if close := vocabulary.close_matches(self.table, text):
            message += " " + gettext("The closest are: %(terms)s.") % {"terms": "; ".join(close)}
        raise ValidationError(message)
