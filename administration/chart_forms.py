from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from classification.levels import GROUPING_LEVELS
from classification.models import Entry, FondsGroup, Subdivision

INDENT = "\N{EM SPACE}"


def _choose_among(field: Any, nodes: Any, nowhere: Any = None) -> None:
    field.queryset, field.empty_label, field.required = nodes, nowhere, nowhere is None
    field.label_from_instance = lambda node: f"{INDENT * node.depth}{node}"


def _outside(nodes: Any, node: Any) -> Any:
    """Those that the node could hang from."""
    return nodes.exclude(pk__in=node.get_descendants(include_self=True)) if node.pk else nodes


class NodeForm(forms.ModelForm[Any]):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["name" if self.instance.pk else "code"].widget.attrs["autofocus"] = True


class GroupForm(NodeForm):
    class Meta:
        model = FondsGroup
        fields = ("code", "name", "parent")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        groups = _outside(FondsGroup.objects.all(), self.instance)
        _choose_among(self.fields["parent"], groups, _("No group"))


class FondsForm(NodeForm):
    class Meta:
        model = Entry
        fields = ("code", "name", "group", "withheld")
        help_texts = {"code": _("It is part of the reference code of every card, such as FMC.")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        _choose_among(self.fields["group"], FondsGroup.objects.all(), _("No group"))


class EntryForm(NodeForm):
    level = forms.ChoiceField(
        label=_("Level"),
        required=False,
        choices=[("", _("Not decided yet")), *((one.value, one.label) for one in GROUPING_LEVELS)],
    )

    class Meta:
        model = Entry
        fields = ("code", "name", "level", "parent", "withheld")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        chart = Entry.objects.filter(fonds=self.instance.fonds_id).order_by("lft")
        _choose_among(self.fields["parent"], _outside(chart, self.instance))


class SubdivisionForm(NodeForm):
    class Meta:
        model = Subdivision
        fields = ("code", "name")
