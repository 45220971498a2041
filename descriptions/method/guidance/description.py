"""Guidance for area 2, which says what the material is about, who made it and when."""

from django.utils.translation import gettext_lazy as _

from descriptions.method.guidance.entry import Guidance

DESCRIPTION = {
    "2.1": Guidance(
        _(
            "Where the unit stands in the hierarchy, from the fonds down to the document. Each "
            "format allows only some levels."
        ),
        "Expedient",
    ),
    "2.2": Guidance(
        _(
            "The order in which the contents are kept. For a fonds, you may instead explain in a "
            "few sentences how it is structured."
        ),
        "Cronològic",
    ),
    "2.3.1": Guidance(
        _(
            "Name the material in plain words: what kind of document, from whom, to whom and about "
            "what. If it bears a title worth keeping, add it after a full stop, in quotation marks "
            "and spelt as it stands."
        ),
        "Llicència a Rosa Camps per obrir un forn de pa al carrer Major, 12",
    ),
    "2.3.2": Guidance(
        _(
            "Who wrote, drew, photographed or recorded it, as “Surname, Name (profession)”. Put a "
            "name that you deduce in square brackets; write “Desconegut” if it cannot be found, "
            "and “Anònim” if it was withheld on purpose."
        ),
        "Solanes i Prat, Remei (fotògrafa)",
    ),
    "2.3.3": Guidance(
        _(
            "Who made the work that the image shows, such as the architect of a photographed "
            "building, as “Surname, Name”."
        ),
        "Bruguera i Valls, Eudald (arquitecte)",
    ),
    "2.3.4": Guidance(
        _(
            "The office, body or person whose activity gave rise to the material; it need not be "
            "the author. A document left blank takes its file's."
        ),
        "Ajuntament de Vilabruna. Secretaria",
    ),
    "2.3.5": Guidance(
        _(
            "For published material, “Place : Publisher”. Write [s.l.] for an unknown place and "
            "[s.n.] for an unknown publisher."
        ),
        "Vilabruna : Impremta Fontanals",
    ),
    "2.3.6": Guidance(
        _(
            "The person or body that the document is addressed to. Write a person as “Surname, "
            "Name”, in square brackets if you deduce it."
        ),
        "Rovira i Gual, Baldiri",
    ),
    "2.3.7": Guidance(
        _(
            "When the event shown took place, or the work shown was made, which may be long before "
            "the document. Give one date, or two joined by a hyphen."
        ),
        "17.10.1940-19.10.1940",
    ),
    "2.3.8": Guidance(
        _(
            "The person or laboratory that made the copy or the scan. Write a person as “Surname, "
            "Name”."
        ),
        "Laboratori Llum i Plata",
    ),
    "2.3.9": Guidance(
        _(
            "Which version this is, when there are several. Copy the edition statement, with "
            "numbers in figures; if there is none, explain the difference in parentheses."
        ),
        "3a ed., amb subtítols",
    ),
    "2.3.10": Guidance(
        _(
            "The documents described inside this composite unit. The list is not typed: it changes "
            "as you add or move documents."
        ),
        "Plànol de la façana del mercat",
    ),
    "2.4.1": Guidance(
        _(
            "The date of the oldest document, as dd.mm.yyyy, with zeros for an unknown day or "
            "month and square brackets round what you suppose. If it is undated, give the earliest "
            "likely date."
        ),
        "00.04.[1931]",
    ),
    "2.4.2": Guidance(
        _(
            "The date of the latest document, never before the start date. If there is only one "
            "date, repeat it here."
        ),
        "22.11.1934",
    ),
    "2.4.3": Guidance(
        _(
            "The years where most of the material lies (“Predomina”) or where there is a gap "
            "(“Manca”)."
        ),
        "Manca 1936-1939",
    ),
    "2.4.4": Guidance(
        _(
            "For a fonds or grouping that is still growing, the date of the newest document in it "
            "so far."
        ),
        "31.12.2019",
    ),
    "2.4.5": Guidance(
        _(
            "The place where the document says it was issued. Use the Catalan form of the name if "
            "there is one."
        ),
        "Perpinyà",
    ),
    "2.4.6": Guidance(
        _(
            "When a preservation copy or scan was made: one date, or two joined by a hyphen. Add a "
            "value for each copy."
        ),
        "00.03.2016",
    ),
    "2.5.1": Guidance(
        _(
            "Tell readers what they will find, so that they can decide whether to ask for it. "
            "Begin with the kind of document, then the matter, the people and the places."
        ),
        "Instància dels veïns del Raval, que demanen una font pública, amb l'informe del mestre "
        "d'obres i l'acord del Ple.",
    ),
    "2.5.2": Guidance(
        _(
            "One shot a line: its type, a hyphen and what is seen. Types: VA aerial, PG long, PA "
            "three-quarter, PM medium, PP close-up, GPP extreme close-up, PI high angle, CP low "
            "angle, PAN pan, TRAV tracking, ZOOM, ZB zoom out, DP various."
        ),
        "PG - La plaça plena de gent\nPP - Les mans d'un graller",
    ),
    "2.8": Guidance(
        _(
            "The published series that the document is part of, in parentheses, with its number "
            "after a semicolon."
        ),
        "(Quaderns del Tordell ; 7)",
    ),
    "2.9": Guidance(
        _("Give at least one descriptor: a subject, a name or a place."),
    ),
    "2.9.1": Guidance(
        _(
            "The subjects that someone would search for to find this, in capitals. Choose them "
            "from the table, and propose any that it lacks."
        ),
        "MERCATS",
    ),
    "2.9.2": Guidance(
        _(
            "The people and bodies that the material is about. Write a person as “SURNAME, Name” "
            "and a body wholly in capitals."
        ),
        "ROVIRA I GUAL, Baldiri",
    ),
    "2.9.3": Guidance(
        _(
            "The places that the material is about, in capitals. After a street's name, add a "
            "comma and its abbreviated type."
        ),
        "ESTACIÓ, pg.",
    ),
    "2.10": Guidance(
        _(
            "Who produced the fonds. For a body, its founding, functions and changes; for a person "
            "or family, their dates, places and work."
        ),
        "La cooperativa va néixer el 1903 com a botiga de queviures dels teixidors i es va "
        "dissoldre el 1981.",
    ),
    "2.11": Guidance(
        _(
            "What has happened to the papers themselves: who kept them, what was lost, how they "
            "were arranged, and when. If nothing is known, write “Desconeguda”."
        ),
        "La família va guardar els llibres a les golfes fins al 1998. L'arxiu els va netejar i "
        "inventariar l'any següent.",
    ),
}
