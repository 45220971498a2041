"""Adding a fonds or a chart entry from the workspace. The admin has the rest of the chart."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from classification.levels import GROUPING_LEVELS, Level, may_hang
from classification.models import LONGEST_CODE, LONGEST_NAME, Entry, FondsGroup
from descriptions.actions.charts import save_in_chart
from descriptions.method import Format
from descriptions.pages.outcomes import say_done
from descriptions.pages.trails import chart_trails
from descriptions.validation.findings import quoted


class EntryForm(forms.Form):
    """Only collects: the chart's own rules judge the entry when it is saved."""

    code = forms.CharField(
        label=gettext_lazy("Code"),
        max_length=LONGEST_CODE,
        widget=forms.TextInput({"autofocus": True, "autocomplete": "off"}),
    )
    name = forms.CharField(
        label=gettext_lazy("Name"),
        max_length=LONGEST_NAME,
        widget=forms.TextInput({"autocomplete": "off"}),
    )

    def __init__(self, data: Any, level_above: str | None) -> None:
        super().__init__(data)
        if level_above:
            levels = [level for level in GROUPING_LEVELS if may_hang(level, level_above)]
            usual = Level.SECTION if level_above == Level.FONDS else Level.SERIES
            self.fields["level"] = forms.ChoiceField(
                label=_("Level"), choices=[(one.value, one.label) for one in levels], initial=usual
            )
            self.fields["code"].help_text = _("Its classification code, such as Q127.")
            return
        self.fields["code"].help_text = _("A short one, such as FMC: every reference code has it.")
        if FondsGroup.objects.exists():
            self.fields["group"] = forms.ModelChoiceField(
                FondsGroup.objects.all(),
                label=_("Group of fonds"),
                required=False,
                empty_label=_("No group"),
            )

    def add_refusal(self, refusal: ValidationError) -> None:
        for field, errors in refusal.update_error_dict({}).items():
            self.add_error(field if field in self.fields else None, ValidationError(errors))


@allow(Role.ADMINISTRATOR)
@require_http_methods(["GET", "HEAD", "POST"])
def new_entry(request: SignedInRequest, pk: int | None = None) -> HttpResponse:
    """Below an entry or, with none, a fonds."""
    parent = None if pk is None else get_object_or_404(Entry, pk=pk)
    above = chart_trails([parent])[parent.pk] if parent else []
    level_above = next((row.level for row in reversed(above) if row.level), None)
    form = EntryForm(request.POST if request.method == "POST" else None, level_above)
    if form.is_valid():
        entry = Entry(parent=parent, **form.cleaned_data)
        try:
            changeset = save_in_chart(entry, by=request.user)
        except ValidationError as refusal:
            form.add_refusal(refusal)
        else:
            text = _("“%(name)s” has been created.") % {"name": quoted(str(entry))}
            describing = request.POST.get("then") == "describe"
            say_done(request, text, None if describing else changeset)
            if describing:
                format = Format.GROUPING if parent else Format.FONDS
                return redirect(f"{reverse('card-new')}?entry={entry.pk}&format={format.value}")
            if request.POST.get("then") == "another":
                return redirect(request.path)
            return redirect("entry", entry.pk)
    return render(request, "pages/new_entry.html", {"form": form, "parent": parent, "above": above})
