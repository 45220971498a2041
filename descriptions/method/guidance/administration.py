"""Guidance for area 3, which says how the material came in and how it may be used."""

from django.utils.translation import gettext_lazy as _

from descriptions.method.guidance.entry import Guidance

ADMINISTRATION = {
    "3.1": Guidance(
        _(
            "How the material came to the archive. Choose only the way here: a transfer's number "
            "goes in 3.1.1."
        ),
        "Donació",
    ),
    "3.1.1": Guidance(
        _(
            "Only for material that came by transfer: the transfer's number, a slash and the year "
            "in four digits."
        ),
        "6/2014",
    ),
    "3.1.2": Guidance(
        _(
            "The day on which the material reached the archive, as dd.mm.yyyy, with zeros for an "
            "unknown day or month."
        ),
        "00.09.1998",
    ),
    "3.1.3": Guidance(
        _(
            "The office, body or person that handed the material over, who need not be its "
            "producer. Leave out a name that is confidential."
        ),
        "Solanes i Vidal, Núria",
    ),
    "3.2.1": Guidance(
        _(
            "What the appraisal decided for this grouping: to keep all of it, keep part of it or "
            "destroy it."
        ),
        "Conservació permanent",
    ),
    "3.2.2": Guidance(
        _(
            "The code of the retention rule that applies to this grouping, if your archive has a "
            "retention schedule."
        ),
        "U210.2",
    ),
    "3.3": Guidance(
        _("Say on what terms the material may be consulted and reproduced."),
    ),
    "3.3.1": Guidance(
        _(
            "Whether the material may be consulted, and on what terms. For a temporary "
            "restriction, add a comma and its first and last dates, joined by a hyphen."
        ),
        "Sotmès a condicions de reserva particulars, 01.06.2010-31.05.2040",
    ),
    "3.3.2": Guidance(
        _(
            "The code of the access rule that applies to the material, if your archive has "
            "codified its rules."
        ),
        "AC-03",
    ),
    "3.3.3": Guidance(
        _(
            "Whether the material may be copied and published. Choose the general condition and "
            "add any particulars after a comma."
        ),
        "No publicable sense permís, de la família Solanes",
    ),
    "3.3.4": Guidance(
        _(
            "Who holds the copyright now, which may not be the author. Write a person as “Surname, "
            "Name”, or “Desconegut” if it cannot be found."
        ),
        "Ajuntament de Vilabruna",
    ),
    "3.4.1": Guidance(
        _(
            "Each exhibition that has shown the material or a copy of it, as “Title (dates: "
            "place). Organiser”."
        ),
        "L'any de l'aiguat (17.10.2015-10.01.2016: Vilabruna, Can Rovira). Arxiu Municipal de "
        "Vilabruna",
    ),
    "3.4.2": Guidance(
        _(
            "Each publication that reproduces the material, as “SURNAME, Name. Title. Place: "
            "Publisher, year. Pages”. Works that only discuss it go in 4.2.3."
        ),
        "GUAL, Teresa. Vilabruna en imatges. Vilabruna: Ajuntament, 2004. p. 58",
    ),
}
