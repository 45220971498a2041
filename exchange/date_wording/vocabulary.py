"""The words of dates in Catalan, Spanish, French and English, without capitals or accents.

In each list, words are separated by spaces and `_` joins the words of a phrase.
"""

from enum import StrEnum


class Kind(StrEnum):
    """What a token is. The grammar writes a date's shape with these letters."""

    YEAR = "Y"
    NUMBER = "n"
    MONTH = "M"
    ROMAN = "r"
    DECADE = "D"  # 1960s, 196-
    HUNDRED = "H"  # 19--
    CENTURY = "C"
    PART = "P"
    SEASON = "S"
    DASH = "-"
    SLASH = "/"
    DOT = "."
    COMMA = ","
    TO = ">"
    AND = "&"
    OR = "|"
    # The rest qualify their neighbours, and are gone before the grammar sees the tokens.
    ORDINAL = "o"
    FRACTION = "f"
    CENTURY_WORD = "c"
    DECADE_WORD = "d"
    YEARS_WORD = "y"
    ABOUT = "~"
    DOUBT = "?"
    BETWEEN = "b"
    SINCE = "s"
    UNTIL = "u"
    AFTER = "A"
    BEFORE = "B"
    PRESENT = "p"
    UNDATED = "U"
    REMARK = "k"
    FILLER = "_"
    ERA = "E"
    UNKNOWN = "!"


EARLY, MIDDLE, LATE = 1, 2, 3
LAST = -1

_MONTHS = (
    "gener gen enero ene janvier janv january jan januari",
    "febrer febr feb febrero fevrier fevr fev february februari",
    "marc mar marzo mzo mars march",
    "abril abr avril avr april apr",
    "maig mayo mai may",
    "juny jun junio juin june",
    "juliol jul julio juillet juil juill july",
    "agost ag ago agosto agto aout august aug",
    "setembre set setbre septiembre setiembre sep sept septembre september 7bre",
    "octubre oct octobre october 8bre",
    "novembre nov noviembre november 9bre",
    "desembre des diciembre dic decembre dec december xbre",
)
_ORDINALS = {
    1: "primer primera primero premier premiere first",
    2: "segon segona segundo segunda second seconde deuxieme",
    3: "tercer tercera tercero troisieme third",
    4: "quatrieme fourth",
    LAST: "darrer darrera ultim ultima ultimo dernier derniere last",
}
# Into how many parts the word cuts a century or a year.
_FRACTIONS = {
    2: "meitat mitad moitie half semestre semester",
    3: "terc tercio tiers quadrimestre cuatrimestre",
    4: "quart cuarto quarter trimestre",
}
_PARTS = {
    EARLY: "principi principis inici inicis comencament comencaments primers primeria primeries "
    "principio principios inicio inicios comienzo comienzos primeros debut early beginning",
    MIDDLE: "mitjan mitjans mediados milieu mi mid middle",
    LATE: "final finals fi darreria darreries darrers ultims finales fines fin ultimos late end",
}
_OTHERS = {
    Kind.SEASON: "primavera estiu tardor hivern verano otono invierno printemps ete automne hiver "
    "spring summer autumn fall winter nadal navidad navidades noel christmas pasqua pascua paques "
    "easter setmana_santa semana_santa",
    Kind.TO: "a al als au to through thru",
    Kind.AND: "i y e et and",
    Kind.OR: "o u ou or",
    Kind.CENTURY_WORD: "s ss seg segle segles siglo siglos siecle siecles century centuries cent",
    Kind.DECADE_WORD: "decada decades decadas decenni decenio decennie decennies decade",
    Kind.YEARS_WORD: "anys anos annees years",
    Kind.ABOUT: "c ca cca circa cap cap_a cap_al cap_als vers aprox aproximadament aproximada "
    "aproximat aproximadamente aproximado h hacia sobre entorn torno en_torno_a en_torno_al "
    "voltant voltants al_voltant als_voltants alrededor env environ autour approx approximately "
    "about around probable probablement probablemente probably possiblement posiblemente possibly "
    "potser quiza quizas peut_etre a_confirmer a_verifier per_confirmar a_confirmar por_confirmar",
    Kind.BETWEEN: "entre between",
    Kind.SINCE: "des_de des_del des_dels des_d desde depuis from since a_partir",
    Kind.UNTIL: "fins fins_a fins_al fins_als hasta jusqu jusqu_a jusqu_au jusque until till",
    Kind.AFTER: "despres despues apres after post posterior posterior_a posterior_al posterieur_a "
    "no_abans no_antes not_before",
    Kind.BEFORE: "abans antes avant before ante ant pre anterior anterior_a anterior_al "
    "anterieur_a no_despres no_despues not_after",
    Kind.PRESENT: "actualitat actualidad actual avui hoy present presente nos_jours aujourd_hui "
    "ongoing onwards onward today endavant adelante en_curs en_curso en_cours",
    Kind.UNDATED: "s_d s_f s_a n_d n_a sd sf nd sense_data sense_datar sense_any sin_fecha "
    "sin_fechar sin_datar sin_data sin_ano sans_date non_date no_date not_dated undated unknown "
    "desconeguda desconegut desconocida desconocido inconnue inconnu no_consta indeterminada",
    Kind.REMARK: "copia copies copias copie copy original originals trasllat traslado vidimus "
    "predomina predominant predominants predominante predominantly bulk mainly inclusive "
    "curs curso temporada exercici ejercicio sic",
    Kind.FILLER: "de del dels d l el els la les los las le du of the en in on any ano annee year "
    "mes mesos meses mois dia dies dias data fecha date dated "
    "dilluns dimarts dimecres dijous divendres dissabte diumenge "
    "lunes martes miercoles jueves viernes sabado domingo "
    "lundi mardi mercredi jeudi vendredi samedi dimanche "
    "monday tuesday wednesday thursday friday saturday sunday mon tue wed thu fri sat sun "
    "a_les a_las at",
    Kind.UNKNOWN: "i_e",
    Kind.ERA: "a_c ac a_de_c b_c bc bce av_j_c hegira egira hijri era an vendemiaire brumaire "
    "frimaire nivose pluviose ventose germinal floreal prairial messidor thermidor fructidor",
}

ORDINAL_ENDINGS = frozenset(
    {"r", "n", "t", "e", "er", "ere", "re", "eme", "o", "a", "ro", "st", "nd", "rd", "th"}
)
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
ROMANS = {"x" * (number // 10) + _UNITS[number % 10]: number for number in range(1, 22)}

WORDS: dict[tuple[str, ...], tuple[Kind, int]] = {
    tuple(phrase.split("_")): (kind, value)
    for kind, lists in (
        (Kind.MONTH, dict(enumerate(_MONTHS, 1))),
        (Kind.ORDINAL, _ORDINALS),
        (Kind.FRACTION, _FRACTIONS),
        (Kind.PART, _PARTS),
        *((kind, {0: words}) for kind, words in _OTHERS.items()),
    )
    for value, words in lists.items()
    for phrase in words.split()
}
LONGEST_PHRASE = max(map(len, WORDS))
