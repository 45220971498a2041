"""Guidance for the part of area 2 that describes the material as an object: 2.6 and 2.7."""

from django.utils.translation import gettext_lazy as _

from descriptions.method.guidance.entry import Guidance

PHYSICAL = {
    "2.6": Guidance(
        _(
            "Give at least one physical or technical trait, such as the support, the size or the "
            "condition."
        ),
    ),
    "2.6.1": Guidance(
        _(
            "The material that the document is written, printed or recorded on. If there are "
            "several, choose the main one and mention the others in the technical notes."
        ),
        "Tela de plànol",
    ),
    "2.6.2": Guidance(
        _(
            "Height by width, in centimetres; for video, the kind of tape or disc. Choose a usual "
            "size or type your own."
        ),
        "13 x 18 cm",
    ),
    "2.6.3": Guidance(
        _(
            "The scale of a map or plan, as a ratio. Convert old measures, and add a value for "
            "each scale on the sheet."
        ),
        "1:500",
    ),
    "2.6.4": Guidance(
        _(
            "How well the material has survived. Unless it is good, add a comma and say what the "
            "damage is and where."
        ),
        "Regular, taques d'humitat al marge inferior",
    ),
    "2.6.5": Guidance(
        _("The languages written or spoken in the material, the main one first."),
        "Llatí",
    ),
    "2.6.6": Guidance(
        _("How long the recording plays, in minutes and seconds."),
        "12 min, 40 s",
    ),
    "2.6.7": Guidance(
        _(
            "Whether the image has colour. A toned print, such as a sepia one, counts as black and "
            "white."
        ),
        "Color",
    ),
    "2.6.8": Guidance(
        _("Whether the film or video carries its own sound."),
        "Mut",
    ),
    "2.6.9": Guidance(
        _(
            "How the document was made: the photographic process, the drawing or printing "
            "technique or, if it is electronic, the file type."
        ),
        "Tinta xinesa",
    ),
    "2.6.10": Guidance(
        _(
            "The binder that holds a photograph's image on its support. Leave it blank if you "
            "cannot tell."
        ),
        "Col·lodió",
    ),
    "2.6.11": Guidance(
        _(
            "Deliberate changes to the image or its support, such as retouching, toning, masks or "
            "montage."
        ),
        "Cel retocat amb llapis sobre el negatiu",
    ),
    "2.6.12": Guidance(
        _("The orientation or shape of the photograph, and whether it is a stereo pair."),
        "Horitzontal",
    ),
    "2.6.13": Guidance(
        _("How well the recording can be seen and heard, whatever the condition of its support."),
        "Regular",
    ),
    "2.6.14": Guidance(
        _(
            "The preservation copies that the archive holds. For each, give the quantity, type, "
            "support, size, register number and location, separated by commas."
        ),
        "2 positius, paper, 13 x 18 cm, 20719, F-C08",
    ),
    "2.6.15": Guidance(
        _(
            "The resolution or sampling rate of the digitisation: the figure, its unit and, in "
            "parentheses, what was digitised."
        ),
        "1200 ppp (negatiu escanejat)",
    ),
    "2.6.16": Guidance(
        _(
            "What is needed to open an electronic document. List the hardware first, then the "
            "operating system, then the programs."
        ),
        "Lector de CD-ROM",
    ),
    "2.6.17": Guidance(
        _(
            "The space that the computer file takes up: a number and its unit (bytes, Kbytes, "
            "Mbytes, Gbytes)."
        ),
        "48 Mbytes",
    ),
    "2.7": Guidance(
        _(
            "Say how much material there is: in units or, for a fonds or grouping, in linear "
            "metres."
        ),
    ),
    "2.7.1": Guidance(
        _(
            "The length of shelf that the material fills, followed by “m.l.”. The comma marks "
            "decimals and the point thousands; a remark may follow in parentheses."
        ),
        "12,5 m.l. (104 caixes)",
    ),
    "2.7.2": Guidance(
        _(
            "A count and what is counted, with any detail in parentheses. Add a value for each "
            "kind of unit."
        ),
        "1 expedient (34 fulls)",
    ),
}
