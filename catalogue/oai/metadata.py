"""A public card in simple and in qualified Dublin Core."""

from typing import NamedTuple

from catalogue.oai.errors import OaiError
from descriptions.description import Description
from exchange.exporting.characters import escaped
from exchange.exporting.dublin_core import dublin_core

INSTANCE = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
_DC = 'xmlns:dc="http://purl.org/dc/elements/1.1/"'
_TERMS = 'xmlns:dcterms="http://purl.org/dc/terms/"'

# fmt: off
_TAGS = (
    # field                        simple            qualified, where it differs
    ("title",                       "dc:title",       ""),
    ("contributor.author",          "dc:creator",     ""),
    ("contributor.other",           "dc:contributor", ""),
    ("date.created",                "dc:date",        "dcterms:created"),
    ("description.abstract",        "dc:description", "dcterms:abstract"),
    ("description.tableofcontents", "dc:description", "dcterms:tableOfContents"),
    ("description",                 "dc:description", ""),
    ("provenance",                  "dc:description", "dcterms:provenance"),
    ("subject",                     "dc:subject",     ""),
    ("coverage.spatial",            "dc:coverage",    "dcterms:spatial"),
    ("coverage.temporal",           "dc:coverage",    "dcterms:temporal"),
    ("type",                        "dc:type",        ""),
    ("subject.forma",               "dc:type",        ""),
    ("format",                      "dc:format",      ""),
    ("format.extent",               "dc:format",      "dcterms:extent"),
    ("format.medium",               "dc:format",      "dcterms:medium"),
    ("language",                    "dc:language",    ""),
    ("identifier.uri",              "dc:identifier",  ""),
    ("identifier.other",            "dc:identifier",  ""),
    ("publisher",                   "dc:publisher",   ""),
    ("relation.ispartof",           "dc:relation",    "dcterms:isPartOf"),
    ("relation.isreferencedby",     "dc:relation",    "dcterms:isReferencedBy"),
    ("relation",                    "dc:relation",    ""),
    ("rights",                      "dc:rights",      ""),
    ("rights.accessRights",         "dc:rights",      "dcterms:accessRights"),
)
# fmt: on


class MetadataFormat(NamedTuple):
    prefix: str
    namespace: str
    schema: str
    root: str
    qualified: bool

    def write(self, one: Description, address: str) -> str:
        """`address` is that of the card's page in the catalogue."""
        fields = dublin_core(one)
        fields["identifier.uri"] = (address,)
        fields["publisher"] = (*fields.get("publisher", ()), one.centre.name)
        root = f"{self.prefix}:{self.root}"
        lines = [
            f'<{root} xmlns:{self.prefix}="{self.namespace}" {_DC}{f" {_TERMS}" * self.qualified}'
            f' {INSTANCE} xsi:schemaLocation="{self.namespace} {self.schema}">'
        ]
        for name, simple, qualified in _TAGS:
            tag = (self.qualified and qualified) or simple
            lines += [f"<{tag}>{escaped(value)}</{tag}>" for value in fields.get(name, ())]
        return "\n".join([*lines, f"</{root}>"])


FORMATS = (
    MetadataFormat(
        "oai_dc",
        "http://www.openarchives.org/OAI/2.0/oai_dc/",
        "http://www.openarchives.org/OAI/2.0/oai_dc.xsd",
        "dc",
        qualified=False,
    ),
    # Dublin Core has no container of its own for its terms. Aggregators know this one, OCLC's.
    MetadataFormat(
        "oai_qdc",
        "http://worldcat.org/xmlschemas/qdc-1.0/",
        "http://worldcat.org/xmlschemas/qdc/1.0/qdc-1.0.xsd",
        "qualifieddc",
        qualified=True,
    ),
)


def find_format(prefix: str) -> MetadataFormat:
    for format in FORMATS:
        if format.prefix == prefix:
            return format
    offered = " and ".join(format.prefix for format in FORMATS)
    raise OaiError("cannotDisseminateFormat", f"The formats offered here are {offered}.")
