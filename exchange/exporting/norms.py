"""ISAD(G) and NODAC: their areas and elements, each under its own number and label."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from django.utils.translation import gettext_lazy, pgettext_lazy
from django_stubs_ext import StrOrPromise

from exchange.exporting.crosswalk import Row


@dataclass(frozen=True, eq=False)
class Norm:
    key: str
    name: str
    title: StrOrPromise
    column: Callable[[Row], str]  # of the crosswalk
    labels: Mapping[str, StrOrPromise]  # by number, in the norm's order


ISADG = Norm(
    "isadg",
    "ISAD(G)",
    gettext_lazy("General International Standard Archival Description"),
    lambda row: row.isadg,
    {
        "3.1": pgettext_lazy("ISAD(G)", "Identity statement area"),
        "3.1.1": pgettext_lazy("ISAD(G)", "Reference code(s)"),
        "3.1.2": pgettext_lazy("ISAD(G)", "Title"),
        "3.1.3": pgettext_lazy("ISAD(G)", "Date(s)"),
        "3.1.4": pgettext_lazy("ISAD(G)", "Level of description"),
        "3.1.5": pgettext_lazy("ISAD(G)", "Extent and medium of the unit of description"),
        "3.2": pgettext_lazy("ISAD(G)", "Context area"),
        "3.2.1": pgettext_lazy("ISAD(G)", "Name of creator(s)"),
        "3.2.2": pgettext_lazy("ISAD(G)", "Administrative / biographical history"),
        "3.2.3": pgettext_lazy("ISAD(G)", "Archival history"),
        "3.2.4": pgettext_lazy("ISAD(G)", "Immediate source of acquisition or transfer"),
        "3.3": pgettext_lazy("ISAD(G)", "Content and structure area"),
        "3.3.1": pgettext_lazy("ISAD(G)", "Scope and content"),
        "3.3.2": pgettext_lazy("ISAD(G)", "Appraisal, destruction and scheduling information"),
        "3.3.3": pgettext_lazy("ISAD(G)", "Accruals"),
        "3.3.4": pgettext_lazy("ISAD(G)", "System of arrangement"),
        "3.4": pgettext_lazy("ISAD(G)", "Conditions of access and use area"),
        "3.4.1": pgettext_lazy("ISAD(G)", "Conditions governing access"),
        "3.4.2": pgettext_lazy("ISAD(G)", "Conditions governing reproduction"),
        "3.4.3": pgettext_lazy("ISAD(G)", "Language / scripts of material"),
        "3.4.4": pgettext_lazy("ISAD(G)", "Physical characteristics and technical requirements"),
        "3.4.5": pgettext_lazy("ISAD(G)", "Finding aids"),
        "3.5": pgettext_lazy("ISAD(G)", "Allied materials area"),
        "3.5.1": pgettext_lazy("ISAD(G)", "Existence and location of originals"),
        "3.5.2": pgettext_lazy("ISAD(G)", "Existence and location of copies"),
        "3.5.3": pgettext_lazy("ISAD(G)", "Related units of description"),
        "3.5.4": pgettext_lazy("ISAD(G)", "Publication note"),
        "3.6": pgettext_lazy("ISAD(G)", "Notes area"),
        "3.6.1": pgettext_lazy("ISAD(G)", "Note"),
        "3.7": pgettext_lazy("ISAD(G)", "Description control area"),
        "3.7.1": pgettext_lazy("ISAD(G)", "Archivist's note"),
        "3.7.2": pgettext_lazy("ISAD(G)", "Rules or conventions"),
        "3.7.3": pgettext_lazy("ISAD(G)", "Date(s) of descriptions"),
    },
)

NODAC = Norm(
    "nodac",
    "NODAC",
    gettext_lazy("Standards of Archival Description in Catalonia"),
    lambda row: row.nodac,
    {
        "1": pgettext_lazy("NODAC", "Identity statement area"),
        "1.1": pgettext_lazy("NODAC", "Reference code"),
        "1.2": pgettext_lazy("NODAC", "Level of description"),
        "1.3": pgettext_lazy("NODAC", "Title"),
        "1.4": pgettext_lazy("NODAC", "Date(s)"),
        "1.5": pgettext_lazy("NODAC", "Volume and medium"),
        "2": pgettext_lazy("NODAC", "Context area"),
        "2.1": pgettext_lazy("NODAC", "Name(s) of the producer(s)"),
        "2.2": pgettext_lazy("NODAC", "History of the producer(s)"),
        "2.3": pgettext_lazy("NODAC", "Archival history"),
        "2.4": pgettext_lazy("NODAC", "Acquisition details"),
        "3": pgettext_lazy("NODAC", "Content and structure area"),
        "3.1": pgettext_lazy("NODAC", "Scope and content"),
        "3.2": pgettext_lazy("NODAC", "Information on appraisal, selection and destruction"),
        "3.3": pgettext_lazy("NODAC", "Accruals"),
        "3.4": pgettext_lazy("NODAC", "System of arrangement"),
        "4": pgettext_lazy("NODAC", "Conditions of access and use area"),
        "4.1": pgettext_lazy("NODAC", "Conditions of access"),
        "4.2": pgettext_lazy("NODAC", "Conditions of reproduction"),
        "4.3": pgettext_lazy("NODAC", "Languages and scripts of the documents"),
        "4.4": pgettext_lazy("NODAC", "Physical characteristics and technical requirements"),
        "4.5": pgettext_lazy("NODAC", "Finding aids"),
        "5": pgettext_lazy("NODAC", "Related documentation area"),
        "5.1": pgettext_lazy("NODAC", "Existence and location of originals"),
        "5.2": pgettext_lazy("NODAC", "Existence and location of reproductions"),
        "5.3": pgettext_lazy("NODAC", "Related documentation"),
        "5.4": pgettext_lazy("NODAC", "Bibliography"),
        "6": pgettext_lazy("NODAC", "Notes area"),
        "6.1": pgettext_lazy("NODAC", "Notes"),
        "7": pgettext_lazy("NODAC", "Description control area"),
        "7.1": pgettext_lazy("NODAC", "Authorship and date(s)"),
        "7.2": pgettext_lazy("NODAC", "Sources"),
        "7.3": pgettext_lazy("NODAC", "Rules or conventions"),
    },
)

NORMS = {norm.key: norm for norm in (ISADG, NODAC)}
