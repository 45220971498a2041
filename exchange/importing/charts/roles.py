"""What a chart's columns may hold, and what they and the levels are called."""

import re
from enum import StrEnum
from functools import cache, lru_cache
from typing import NamedTuple

from django.conf import settings
from django.utils import translation

from classification.levels import CHART_LEVELS, Level
from exchange.importing.charts.lines import SUBDIVISION
from exchange.importing.headers.columns import name_key, recognise
from exchange.importing.places.level_words import LEVEL_WORDS
from tables.folding import key_of


class Role(StrEnum):
    CODE = "code"
    NAME = "name"
    PARENT = "parent"
    LEVEL = "level"
    PATH = "path"
    ID = "id"
    TIER = "tier"  # the names of one level, in a chart with a column for each
    TIER_CODE = "tier-code"
    SPARE = "spare"  # a name, if no other column is
    IGNORE = "ignore"


class Meaning(NamedTuple):
    role: Role
    level: str = ""  # of a tier


_WORDS = {
    Role.CODE: "codi; código; code; clau; clave; signatura; cote; notació; notación; notation;"
    " codi de l'entrada; código de la entrada; entry code",
    Role.NAME: "entrada; entry; epígraf; epígrafe; rúbrica; rubrique; libellé; label; heading;"
    " nom de l'entrada; nombre de la entrada; entry name; concepte; concepto; categoria; category",
    Role.PARENT: "codi superior; código superior; code supérieur; superior; entrada superior;"
    " nivell superior; nivel superior; pertany a; pertenece a; belongs to; mare; codi mare;"
    " pare codi; parent entry; upper code; nom del pare; nombre del padre; parent name",
    Role.LEVEL: "tipus; tipo; type; profunditat; profundidad; depth; profondeur",
    Role.SPARE: "descripció; descripción; description",
    Role.ID: "uri",
    Role.IGNORE: "ordre; orden; order; posició; posición; position; sort order; lft; rgt; rght",
}
_OF_INVENTORIES = {
    **dict.fromkeys(("code", "1.3.1"), Role.CODE),
    **dict.fromkeys(("2.3.1", "1.3.2"), Role.NAME),
    **dict.fromkeys(("parent", "1.3.3", "1.3.4"), Role.PARENT),
    **{"2.1": Role.LEVEL, "path": Role.PATH, "id": Role.ID},
}
_TIER = re.compile(
    r"(?:nivell?|level|niveau|n|l) ?\d\d?|\d\w{0,2} (?:nivell?|level|niveau)"
    r"|(?:sub ?)?(?:funcio|funcion|function|fonction|activitat|actividad|activity|activite"
    r"|classe|clase|area|ambit|ambito|tema|apartat|apartado|dependencia)"
)
_QUALIFIED = re.compile(
    r"(?:(codi|codigo|code|cod|num)|nom|nombre|name) (.+)|(.+) (?:(codi|codigo|code)|nom|name)"
)
_OF_THE_PARENT = {"pare", "padre", "pai", "parent", "mare", "madre", "superior", "broader"}
_OF_A_REFERENCE = {"id", "fk", "cod", "codi", "codigo", "code", "serie", "funcio", "funcion"}
_SUBDIVISIONS = ("subdivisio", "subdivision")


@cache
def _known() -> dict[str, Role]:
    return {name_key(word): role for role, words in _WORDS.items() for word in words.split("; ")}


def meaning_of(label: str) -> Meaning | None:
    """Any name that an inventory's column may have is known too, as one to leave out."""
    key = name_key(label)
    if key in _known():
        return Meaning(_known()[key])
    if (level := _tier(key)) is not None:
        return Meaning(Role.TIER, level)
    if (match := _QUALIFIED.fullmatch(key)) and (level := _tier(match[2] or match[3])) is not None:
        return Meaning(Role.TIER_CODE if match[1] or match[4] else Role.TIER, level)
    if target := recognise(label) if key else None:
        return Meaning(_OF_INVENTORIES.get(target, Role.IGNORE))
    words = set(key.split())
    if words & _OF_THE_PARENT and words <= _OF_THE_PARENT | _OF_A_REFERENCE:
        return Meaning(Role.PARENT)
    return None


def _tier(key: str) -> str | None:
    if _TIER.fullmatch(key):
        return ""
    level = level_named(key) or level_named(key.replace(" ", "-"))
    return level if level in CHART_LEVELS and key != "class" else None


@cache
def _levels() -> dict[str, str]:
    levels = {word: level.value for word, (level, _lossy) in LEVEL_WORDS.items()}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            levels |= {key_of(str(level.label)): level.value for level in Level}
    return levels


@lru_cache(maxsize=1_000)
def level_named(text: str) -> str | None:
    """A level, of a chart or of a unit, or SUBDIVISION."""
    key = key_of(text)
    return SUBDIVISION if key.partition(" ")[0] in _SUBDIVISIONS else _levels().get(key)
