"""Which cards to ask about before publishing: those whose access is not plainly free.

3.3.1 takes free text, so this errs towards asking: a unit passes only with a wording known to mean
“open”. The card of a fonds or a series speaks in general, and passes unless it starts by refusing.
"""

import re
from functools import lru_cache

from django.utils.translation import gettext as _

from descriptions.cards import Linked
from descriptions.description import Description
from descriptions.method import elements as el
from tables.folding import fold
from tables.models import Term

FREE_ACCESS = "Lliure accés a la consulta"  # the manual's term

_NO_RESTRICTION = re.compile(
    r"\b(?:sense|sin|sans|no|not|cap|ninguna|without|aucune)"
    r"(?: (?:cap|ninguna|any|known|access|hay|hi ha))* restri\w+"
)
_OPEN = re.compile(
    r"\b(?:lliure(?:ment)?|libre(?:ment|mente)?|obert|oberta|abiert[oa]|open|free|unrestricted"
    r"|public|publica|publico|publique|communicables?)\b"
)
_CAVEAT = re.compile(
    r"\d|\b(?:no|not|non|pas|sense|sin|but|pero|mais|only|nomes|solo|llevat|salvo|sauf|tret|menys"
    r"|menos|fins|hasta|until|after|partir|apres|despres|despues|subject|previ[ao]?|amb|con|with"
    r"|avec|si|if|some|algun\w*|closed|tancat\w*|cerrad\w*|parcial\w*|partial\w*|partly"
    r"|(?:except|exclo|exclu|restri|reserv|confiden|secret|autori|authori|permis|sotm|somet|sujet"
    r"|subjec|personal|protec|proteg|cal|requer|requi|embarg|limit|intern)\w*)\b"
)
_DENIAL = re.compile(
    r"\b(?:no|not|non|pas|closed|only|nomes|solo|(?:tancat|cerrad|ferme|exclo|exclu|restri|reserv"
    r"|confiden|secret|autori|authori|permis|sotm|somet|embarg)\w*)\b"
)
_END_OF_CLAUSE = re.compile(r"[,;.:(\n]")


class Restrictions:
    def __init__(self) -> None:
        """The manual's terms are known by their origin, whatever they are called now."""
        terms = Term.objects.filter(table=el.access_conditions.table).exclude(origin="")
        origins = dict(terms.values_list("pk", "origin"))
        self._free = {pk for pk, origin in origins.items() if origin == FREE_ACCESS}
        self._limiting = origins.keys() - self._free

    def on(self, one: Description) -> str:
        """What restricts the card, its own or inherited, in the card's words. Empty if nothing."""
        if kept := kept_aside_about_access(one):
            return kept
        if conditions := one.first(el.access_conditions):
            return "" if self._is_free(conditions, one.card.is_unit) else str(conditions)
        rule = one.first(el.access_rule)
        return rule and _("Access rule %(code)s") % {"code": rule}

    def _is_free(self, conditions: str, of_a_unit: bool) -> bool:
        if isinstance(conditions, Linked) and conditions.term_id in self._free:
            return _says_open(f"{FREE_ACCESS} {conditions.remark}", of_a_unit)
        is_other_term = isinstance(conditions, Linked) and conditions.term_id in self._limiting
        return not is_other_term and _says_open(str(conditions), of_a_unit)


def kept_aside_about_access(one: Description) -> str:
    """On the card, or on the units above it up to the one that gives its 3.3.1."""
    for unit in (one, *reversed(one.ancestors)):
        for kept in unit.card.unresolved:
            if kept.element in (el.access_conditions.code, el.access_rule.code):
                return kept.value
        if el.access_conditions in unit.card.values:
            break
    return ""


@lru_cache(maxsize=256)
def _says_open(text: str, of_a_unit: bool) -> bool:
    folded = _NO_RESTRICTION.sub("open", fold(text))
    if not of_a_unit:
        return not _DENIAL.search(_END_OF_CLAUSE.split(folded)[0])
    return bool(_OPEN.search(folded)) and not _CAVEAT.search(folded)
