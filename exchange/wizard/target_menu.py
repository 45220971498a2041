"""The menu of what a column can feed. A wide file shows it a hundred times, so it is drawn once."""

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from descriptions.method import elements as el
from exchange import targets

_AREAS = (el.identification_area, el.description_area, el.administration_area, el.notes_area)
_APART = dict.fromkeys(targets.LEVEL_COLUMNS, "level") | dict.fromkeys(targets.OWN, "export")
_OPTION = '<option value="{}">{}</option>'


class TargetMenu:
    def __init__(self) -> None:
        labels = {"": _("General")} | {area.code: area.label for area in _AREAS}
        labels |= {"level": _("One column for each level"), "export": "AIDA"}
        groups: dict[str, list[tuple[str, str]]] = {key: [] for key in labels}
        for target, label in targets.target_choices().items():
            key = _APART.get(target, target[0] if target[0].isdigit() else "")
            groups[key].append((target, label))
        self._options = format_html_join(
            "",
            '<optgroup label="{}">{}</optgroup>',
            ((labels[key], format_html_join("", _OPTION, some)) for key, some in groups.items()),
        )

    def choosing(self, target: str) -> SafeString:
        option = format_html('<option value="{}"', target)
        return mark_safe(self._options.replace(option, f"{option} selected"))
