"""Guidance for area 1, which says what the material is and where it is kept."""

from django.utils.translation import gettext_lazy as _

from descriptions.method.guidance.entry import Guidance

IDENTIFICATION = {
    "1.1": Guidance(
        _("Give at least one of the codes or numbers that tell this material from any other."),
    ),
    "1.1.1": Guidance(
        _("The archive that holds the material. Its code opens the reference code."),
        "ESP724/CAT/0801930008/AMDG",
    ),
    "1.1.2": Guidance(
        _(
            "The running number that the archive gave the material when it arrived. Write it "
            "without thousands separators."
        ),
        "20718",
    ),
    "1.1.3": Guidance(
        _("The day on which the archive entered the material in its register, as dd.mm.yyyy."),
        "14.02.2011",
    ),
    "1.1.4": Guidance(
        _(
            "The number of this one document, whether it stands alone or in a file. Copy it as the "
            "producer or the archive wrote it."
        ),
        "7",
    ),
    "1.1.5": Guidance(
        _(
            "The number by which the file is known within its series. On a document, the number of "
            "the file that it belongs to."
        ),
        "1962/48",
    ),
    "1.1.6": Guidance(
        _(
            "A number that the material already bore before it reached the archive, such as a "
            "photographer's negative number."
        ),
        "R-112/4",
    ),
    "1.2.1": Guidance(
        _(
            "The fonds or collection that the material belongs to, chosen from the fonds "
            "organisation chart."
        ),
        "AJV",
    ),
    "1.2.2": Guidance(
        _(
            "The name that goes with the fonds code. It is not typed here: change it in the fonds "
            "organisation chart."
        ),
        "Ajuntament de Vilabruna",
    ),
    "1.3.1": Guidance(
        _(
            "The most specific entry of the fonds' classification chart that fits the material. "
            "Subdivisions may follow the code, after a space."
        ),
        "U210",
    ),
    "1.3.2": Guidance(
        _(
            "The name that goes with the classification code; it is a grouping's title. It is not "
            "typed here: change it in the chart."
        ),
        "Llicències d'obres",
    ),
    "1.3.3": Guidance(
        _(
            "The code of the entry that this grouping hangs from. It follows from the chart and is "
            "not typed."
        ),
        "U200",
    ),
    "1.3.4": Guidance(
        _(
            "The name of the entry that this grouping hangs from. It follows from the chart and is "
            "not typed."
        ),
        "Obres de particulars",
    ),
    "1.4.1": Guidance(
        _(
            "The broad family that the material belongs to: text, image, map, photograph, sound or "
            "moving image. For a mixed file, choose the one that prevails."
        ),
        "Cartogràfic",
    ),
    "1.4.2": Guidance(
        _(
            "The narrower type within the general one: a manuscript or a typescript, a print or a "
            "negative, a map or a plan."
        ),
        "Negatius fotogràfics",
    ),
    "1.4.3": Guidance(
        _(
            "Whether what you have in hand is the original, a draft or some kind of copy. Choose "
            "several if the unit mixes them."
        ),
        "Còpia autèntica",
    ),
    "1.5.1": Guidance(
        _(
            "The building or repository where the material is stored. A document left blank takes "
            "its file's."
        ),
        "Dipòsit de Can Rovira",
    ),
    "1.5.2": Guidance(
        _(
            "Where to find it inside the building (room, bay, shelf, box), in your centre's own "
            "notation."
        ),
        "S1-P04-C112",
    ),
    "1.5.3": Guidance(
        _(
            "When the unit does not fit in one box, the other boxes, folders or tubes that hold "
            "the rest of it."
        ),
        "S1-P04-C113",
    ),
    "1.5.4": Guidance(
        _(
            "The call number by which the material is requested, if your centre uses one that does "
            "not depend on the shelf."
        ),
        "Llibres d'actes, 14",
    ),
    "1.5.5": Guidance(
        _(
            "The call number of a duplicate, such as the microfilm or the print that readers are "
            "given in place of the original."
        ),
        "Microfilm 12",
    ),
    "1.5.6": Guidance(
        _(
            "The web address or network path of an electronic document. Prefer an address that "
            "will not change."
        ),
        "https://arxiu.example.org/actes/1931.pdf",
    ),
}
