"""Guidance for area 4, which takes what the other areas have no place for."""

from django.utils.translation import gettext_lazy as _

from descriptions.method.guidance.entry import Guidance

NOTES = {
    "4.1": Guidance(
        _(
            "Anything that area 1 has no place for, such as former call numbers or doubts about "
            "the classification."
        ),
        "A l'inventari de 1954 duia la signatura «Legajo 31».",
    ),
    "4.2": Guidance(
        _(
            "Anything that area 2 has no place for, such as how you arrived at a supposed date or "
            "author."
        ),
        "Datada pel campanar, que encara no té el rellotge instal·lat el 1927.",
    ),
    "4.2.1": Guidance(
        _(
            "Other fonds or groupings of your own institution that a reader should also see, each "
            "with its code and name."
        ),
        "U110 Plans urbanístics. CMC Col·lecció de mapes i cartells.",
    ),
    "4.2.2": Guidance(
        _(
            "Material that comes with the unit and is meant to be used with it: how many items, of "
            "what kind and where they are."
        ),
        "3 mostres de teixit, al sobre 14",
    ),
    "4.2.3": Guidance(
        _(
            "Each work that studies or cites the material, as “SURNAME, Name. Title. Place: "
            "Publisher, year. Pages”."
        ),
        "FERRAN, Oriol. El vapor i la vila. Vilabruna: Edicions del Tordell, 1996. 212 p.",
    ),
    "4.2.4": Guidance(
        _(
            "Whether a transcript exists. For a recording, give its pages and who made it; for a "
            "written document, just “SÍ”."
        ),
        "32 p. Teresa Gual",
    ),
    "4.2.5": Guidance(
        _("Related material that other institutions hold: what it is and who has it."),
        "L'arxiu parroquial conserva els llibres de baptismes anteriors a 1871.",
    ),
    "4.2.6": Guidance(
        _(
            "Other guides, inventories, indexes or databases that cover all or part of the "
            "material. Cite published ones as in a bibliography."
        ),
        "Fitxer manual de llicències per carrers (1900-1985)",
    ),
    "4.2.7": Guidance(
        _(
            "Who sponsored the activity that the document shows or announces. Separate several "
            "sponsors with a full stop."
        ),
        "Caixa Rural del Tordell",
    ),
    "4.2.8": Guidance(
        _("Whether the project drawn was ever carried out. Leave it blank if you do not know."),
        "NO",
    ),
    "4.2.9": Guidance(
        _(
            "The date word for word, when the document does not use today's calendar. Its modern "
            "equivalent goes in 2.4.1 and 2.4.2."
        ),
        "Quarto idus septembris anno Domini MCCCXII",
    ),
    "4.2.10": Guidance(
        _(
            "Physical or technical details that 2.6 has no place for, such as seals, bindings, "
            "mounts or playing speed."
        ),
        "Muntada sobre cartró, amb el segell sec de l'estudi.",
    ),
    "4.2.11": Guidance(
        _(
            "The date by which the content must be copied to a new support, because this one can "
            "no longer be trusted."
        ),
        "31.12.2035",
    ),
    "4.3": Guidance(
        _(
            "Anything that area 3 has no place for, such as the clauses of a gift or the renewal "
            "of a deposit."
        ),
        "El conveni de dipòsit es renova cada deu anys.",
    ),
    "4.3.1": Guidance(
        _(
            "What should be here and is not: its number, dates and title and, if you know, why it "
            "is missing or where it is."
        ),
        "1938/12. 00.05.1938. Refugi de la plaça Major. Perdut en l'aiguat de 1940.",
    ),
}
