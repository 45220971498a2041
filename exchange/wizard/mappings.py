"""Saving the choices of an import, and fitting them to the next file."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from django.core.exceptions import PermissionDenied, ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.actions.permissions import check_writer
from exchange.importing.headers.columns import name_key
from exchange.importing.headers.layout import column_index
from exchange.importing.options import Options
from exchange.wizard.models import LONGEST_MAPPING_NAME, Mapping, Upload
from exchange.wizard.preview import Preview
from history.database import write_lock
from tables.folding import key_of, one_line

_SHARED_TO_BE_OFFERED = 0.7
_MOST_EARLIER = 30


def checked_name(name: str) -> str:
    if not 0 < len(name := one_line(name)) <= LONGEST_MAPPING_NAME:
        message = _("Give the mapping a name, of %(count)d characters at most.")
        raise ValidationError(message % {"count": LONGEST_MAPPING_NAME})
    return name


def save_mapping(name: str, options: Options, columns: Sequence[str], *, by: User) -> Mapping:
    """One that has this name already is replaced."""
    check_writer(by)
    name = checked_name(name)
    with write_lock():
        mapping = Mapping.objects.filter(key=key_of(name)).first() or Mapping(owner_id=by.pk)
        if not mapping.may_be_changed_by(by):
            message = _("A colleague has a mapping called “%(name)s”. Choose another name.")
            raise ValidationError(message % {"name": mapping.name})
        mapping.name, mapping.key, mapping.columns = name, key_of(name), list(columns)
        mapping.choices = options.as_json()
        mapping.save()
    return mapping


def delete_mapping(mapping: Mapping, *, by: User) -> None:
    if not mapping.may_be_changed_by(by):
        raise PermissionDenied(_("Only its author or an administrator may delete a mapping."))
    mapping.delete()


def find_mapping(name: str) -> Mapping:
    if mapping := Mapping.objects.filter(key=key_of(name)).first():
        return mapping
    names = ", ".join(Mapping.objects.values_list("name", flat=True)[:40]) or "–"
    message = _("There is no mapping “%(name)s”. The saved ones are: %(names)s.")
    raise ValidationError(message % {"name": name, "names": names})


def earlier_choices(upload: Upload, columns: Sequence[str], *, by: User) -> Upload | None:
    """The latest file reviewed with these columns, or the finding aid of this name."""
    others = Upload.objects.filter(owner=by, is_finding_aid=upload.is_finding_aid)
    reviewed = others.exclude(pk=upload.pk).filter(review__isnull=False).defer("review")
    alike = [
        other
        for other in reviewed.order_by("-changed_at")[:_MOST_EARLIER]
        if (
            other.name == upload.name
            if upload.is_finding_aid
            else _shared(columns, other.choices["columns"]) >= _SHARED_TO_BE_OFFERED
        )
    ]
    return max(alike, key=lambda other: other.name == upload.name, default=None)


def mapping_of(upload: Upload) -> Mapping:
    """Its choices as a mapping that is not saved."""
    return Mapping(name=upload.name, choices=upload.choices, columns=list(upload.options.columns))


def best_fitting(mappings: Iterable[Mapping], columns: Sequence[str]) -> Mapping | None:
    """The one made for most nearly these columns, and of equals the latest."""
    best = max(
        mappings, key=lambda one: (_shared(columns, one.columns), one.saved_at), default=None
    )
    return best if best and _shared(columns, best.columns) >= _SHARED_TO_BE_OFFERED else None


def _shared(columns: Iterable[str], others: Iterable[str]) -> float:
    ours, theirs = set(map(name_key, columns)), set(map(name_key, others))
    return len(ours & theirs) / (len(ours | theirs) or 1)


def fitted(mapping: Mapping, preview: Preview) -> tuple[Options, list[str]]:
    """The mapping less the sheets and columns that this file lacks, and a warning for each."""
    options = Options.from_json(mapping.choices)
    if not preview.sheets:
        return replace(options, sheets=[], header_row=None, columns={}, keys=[]), []
    here = {key_of(sheet.name): sheet.name for sheet in preview.sheets}
    lacking = [name for name in options.sheets if key_of(name) not in here]
    options.sheets = [here[key_of(name)] for name in options.sheets if name not in lacking]
    warnings = [_("The file has no sheet “%(name)s”.") % {"name": name} for name in lacking]
    headers = [layout.header for layout in preview.chosen(options)]
    named = {*options.columns, *options.keys}
    absent = [
        name for name in sorted(named) if all(column_index(one, name) is None for one in headers)
    ]
    # Without a key column, the rows would be matched to other cards than the user meant.
    if len(absent) * 2 > max(len(named), len(mapping.columns)) or set(absent) & set(options.keys):
        message = _("The mapping “%(name)s” does not fit: the file lacks the columns %(columns)s.")
        raise ValidationError(message % {"name": mapping.name, "columns": ", ".join(absent[:20])})
    options.columns = {name: to for name, to in options.columns.items() if name not in absent}
    warnings += [_("The file has no column “%(name)s”.") % {"name": name} for name in absent]
    return options, warnings
