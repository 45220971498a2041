"""The Catalan name of a language, from its ISO 639 code or its name in another language."""

import re

from tables.folding import fold

# The codes come first (ISO 639-2/B before T), then the names in other languages, where they differ.
_SPELLINGS = {
    "Català": "ca cat catalan valencia valenciano",
    "Castellà": "es spa castellano espanol espanyol castillan espagnol spanish castilian",
    "Llatí": "la lat latin",
    "Francès": "fr fre fra francais french",
    "Anglès": "en eng ingles anglais english",
    "Alemany": "de ger deu aleman allemand german",
    "Italià": "it ita italiano italien italian",
    "Portuguès": "pt por portugais portuguese",
    "Euskera": "eu baq eus basc vasco basque euskara",
    "Gallec": "gl glg gallego galego galicien galician",
    "Occità": "oc oci occitano occitan aranes",
    "Provençal": "pro provenzal",
    "Aragonès": "an arg aragonais aragonese",
    "Asturià": "ast asturiano asturien asturian",
    "Sard": "sc srd sardo sarde sardinian",
    "Cors": "co cos corso corse corsican",
    "Bretó": "br bre breton",
    "Àrab": "ar ara arabe arabic",
    "Hebreu": "he heb hebreo hebrew",
    "Ídix": "yi yid yidis yiddish",
    "Grec": "el gre ell griego greek",
    "Grec antic": "grc",
    "Neerlandès": "nl dut nld holandes neerlandais dutch",
    "Danès": "da dan danois danish",
    "Suec": "sv swe sueco suedois swedish",
    "Noruec": "no nor noruego norvegien norwegian",
    "Finès": "fi fin finnois finnish",
    "Irlandès": "ga gle irlandais irish",
    "Gaèlic escocès": "gd gla",
    "Gal·lès": "cy wel cym gales gallois welsh",
    "Rus": "ru rus ruso russe russian",
    "Ucraïnès": "uk ukr ucraniano ukrainien ukrainian",
    "Polonès": "pl pol polaco polonais polish",
    "Txec": "cs cze ces checo tcheque czech",
    "Hongarès": "hu hun hungaro hongrois hungarian",
    "Romanès": "ro rum ron rumano roumain romanian",
    "Búlgar": "bg bul bulgaro bulgare bulgarian",
    "Serbi": "sr srp serbio serbe serbian",
    "Croat": "hr hrv croata croate croatian",
    "Turc": "tr tur turco turkish",
    "Xinès": "zh chi zho chino chinois chinese",
    "Japonès": "ja jpn japonais japanese",
    "Esperanto": "eo epo",
}
_NAMES = {
    spelling: name
    for name, spellings in _SPELLINGS.items()
    for spelling in (fold(name), *spellings.split())
}


def language_name(spelling: str) -> str | None:
    """`fre`, `fr`, `fr-CA` and `French` are all `Francès`."""
    folded = fold(spelling).strip(" .")
    code, _dash, region = folded.replace("_", "-").partition("-")
    return _NAMES.get(folded) or (_NAMES.get(code) if len(code) == len(region) == 2 else None)


def language_code(name: str) -> str:
    """The ISO 639-2/B code of a language, even with a remark after it; "" if it is not known."""
    spellings = _SPELLINGS.get(language_name(re.split("[,(:]", name)[0]) or "", "").split()
    return next((code for code in spellings if len(code) == len("cat")), "")
