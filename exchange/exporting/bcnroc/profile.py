"""The fields of BCNROC's metadata profile. `identifier.uri` is not here: DSpace assigns it.

The profile does not say which fields are obligatory. The four marked so are an assumption.
"""

from functools import partial

from django.utils.translation import pgettext_lazy

from exchange.exporting.dublin_core import dublin_core
from exchange.values.fields import DateField, Field, LinkField, Profile

_List = partial(Field, many=True)
_Own = partial(Field, handed_down=False)  # true of one item, and not of all that it holds
_OwnList = partial(_Own, many=True)

# fmt: off
_USUAL = (
    _Own("title", pgettext_lazy("BCNROC", "Title"), obligatory=True),
    _Own("type", pgettext_lazy("BCNROC", "Type of content"), obligatory=True),
    DateField("date.created", pgettext_lazy("BCNROC", "Date of approval or creation"),
              obligatory=True, handed_down=False),
    _List("rights", pgettext_lazy("BCNROC", "Conditions of use"), obligatory=True),
    LinkField("rights.uri", pgettext_lazy("BCNROC", "More about the rights of use"),
              example="https://creativecommons.org/licenses/by/4.0/"),
    DateField("date.issued", pgettext_lazy("BCNROC", "Date of publication")),
    _List("publisher", pgettext_lazy("BCNROC", "Published by")),
    _List("subject.category", pgettext_lazy("BCNROC", "Thematic category")),
    _List("subject.forma", pgettext_lazy("BCNROC", "Type of document")),
    _List("identifier.entitat", pgettext_lazy("BCNROC", "Type of entity")),
)
_CONTENT = (
    _OwnList("title.alternative", pgettext_lazy("BCNROC", "Other titles")),
    _List("contributor.author", pgettext_lazy("BCNROC", "Author")),
    _List("contributor.other", pgettext_lazy("BCNROC", "Contributor")),
    _Own("description.abstract", pgettext_lazy("BCNROC", "Abstract")),
    _OwnList("description.tableofcontents", pgettext_lazy("BCNROC", "Contains")),
    _List("description", pgettext_lazy("BCNROC", "Note")),
    _List("subject", pgettext_lazy("BCNROC", "Subject")),
    _List("subject.programme", pgettext_lazy("BCNROC", "Municipal plan or programme")),
    _List("identifier.mandat", pgettext_lazy("BCNROC", "Term of government")),
    _List("coverage.spatial", pgettext_lazy("BCNROC", "Geographical coverage")),
    _List("coverage.temporal", pgettext_lazy("BCNROC", "Temporal coverage")),
    _List("language", pgettext_lazy("BCNROC", "Language"), example="cat"),
    _List("provenance", pgettext_lazy("BCNROC", "Provenance")),
    Field("accrualPeriodicity", pgettext_lazy("BCNROC", "Periodicity")),
    Field("accrualPolicy", pgettext_lazy("BCNROC", "State of the collection")),
)
_RIGHTS = (
    Field("rights.accessRights", pgettext_lazy("BCNROC", "Rights of access")),
    _List("rights.holder", pgettext_lazy("BCNROC", "Holder of the rights"), internal=True),
    Field("rights.notes", pgettext_lazy("BCNROC", "Details of the conditions of use")),
    DateField("rights.valid", pgettext_lazy("BCNROC", "Date on which access control ends")),
    DateField("date.available", pgettext_lazy("BCNROC", "Available")),
    Field("identifier.availability", pgettext_lazy("BCNROC", "Availability of the resource")),
)
_DIGITISATION = (
    _List("format", pgettext_lazy("BCNROC", "Format"), example="application/pdf"),
    _OwnList("format.extent", pgettext_lazy("BCNROC", "Extent")),
    Field("format.medium", pgettext_lazy("BCNROC", "Original format")),
    Field("description.provenance", pgettext_lazy("BCNROC", "Digitisation: technical details")),
    _List("description.sponsorship", pgettext_lazy("BCNROC", "Digitisation: who is responsible")),
    Field("source", pgettext_lazy("BCNROC", "Source")),
)
_IDENTIFIERS = (
    _OwnList("identifier.other", pgettext_lazy("BCNROC", "Other identifiers")),
    _Own("identifier.ab", pgettext_lazy("BCNROC", "City Council ID")),
    _Own("identifier.BG", pgettext_lazy("BCNROC", "Hyperion ID")),
    _OwnList("identifier.isbn", "ISBN"),
    Field("identifier.issn", "ISSN"),
    _Own("identifier.citation", pgettext_lazy("BCNROC", "Citation")),
    _Own("identifier.imagurb", pgettext_lazy("BCNROC", "Shelf mark of a town planning image")),
    Field("identifier.imagurbcd", pgettext_lazy("BCNROC", "CD or DVD number"), internal=True),
)
_REGULATIONS = (
    Field("coverage.vigencia", pgettext_lazy("BCNROC", "In force")),
    DateField("date.valid.inici", pgettext_lazy("BCNROC", "In force from")),
    DateField("date.valid.final", pgettext_lazy("BCNROC", "In force until")),
    DateField("date.review", pgettext_lazy("BCNROC", "Date of review")),
    _OwnList("description.LegislationChanges", pgettext_lazy("BCNROC", "Rules that it affects")),
    _OwnList("description.LegislationChangedBy", pgettext_lazy("BCNROC", "Rules that affect it")),
)
_RELATIONS = (
    _List("relation", pgettext_lazy("BCNROC", "Link")),
    _List("relation.ispartof", pgettext_lazy("BCNROC", "Is part of")),
    _OwnList("relation.haspart", pgettext_lazy("BCNROC", "Has part")),
    _OwnList("relation.isformatof", pgettext_lazy("BCNROC", "Is a format of")),
    _OwnList("relation.hasformat", pgettext_lazy("BCNROC", "Has format")),
    _OwnList("relation.isversionof", pgettext_lazy("BCNROC", "Is a version of")),
    _OwnList("relation.hasversion", pgettext_lazy("BCNROC", "Has version")),
    _OwnList("relation.isbasedon", pgettext_lazy("BCNROC", "Is based on")),
    _OwnList("relation.isbasisfor", pgettext_lazy("BCNROC", "Is the basis for")),
    _OwnList("relation.references", pgettext_lazy("BCNROC", "References")),
    _OwnList("relation.isreferencedby", pgettext_lazy("BCNROC", "Referenced by")),
    _OwnList("relation.replaces", pgettext_lazy("BCNROC", "Replaces")),
    _OwnList("relation.isreplacedby", pgettext_lazy("BCNROC", "Replaced by")),
    _OwnList("relation.requires", pgettext_lazy("BCNROC", "Requires")),
    _OwnList("relation.isrequiredby", pgettext_lazy("BCNROC", "Required by")),
)
# fmt: on

BCNROC = Profile(
    "bcnroc",
    "BCNROC",
    (
        (pgettext_lazy("BCNROC", "Usual fields"), _USUAL),
        (pgettext_lazy("BCNROC", "Content"), _CONTENT),
        (pgettext_lazy("BCNROC", "Rights and availability"), _RIGHTS),
        (pgettext_lazy("BCNROC", "Format and digitisation"), _DIGITISATION),
        (pgettext_lazy("BCNROC", "Identifiers"), _IDENTIFIERS),
        (pgettext_lazy("BCNROC", "Regulations"), _REGULATIONS),
        (pgettext_lazy("BCNROC", "Relations"), _RELATIONS),
    ),
    dublin_core,
)
