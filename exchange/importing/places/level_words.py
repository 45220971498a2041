"""What other systems and languages call the levels, and the types that tell a format."""

from classification.levels import Level
from tables.folding import key_of

_SAME = {
    Level.FONDS: "fondo; fonds; fons documental; fondo documental",
    Level.SUBFONDS: "subfondo; sous-fonds; subfonds; sub-fonds",
    Level.SECTION: "sección; section; sección documental; secció documental",
    Level.SUBSECTION: "subsección; sous-section; subsection; sub-section",
    Level.SERIES: "series; sèrie documental; série organique",
    Level.SUBSERIES: "subseries; sub-series; sous-série; subsèrie documental; sous-série organique",
    Level.GROUP: "grupo documental; groupe de documents",
    Level.COMPOSITE: "unidad documental compuesta; unitat composta; unidad compuesta; udc",
    Level.FILE: "expediente; file; dossier",
    Level.STORAGE_UNIT: "unidad archivística; unitat d'instal·lació; unidad de instalación",
    Level.REPORTAGE: "reportatge; reportaje; reportaje fotográfico; reportage",
    Level.DOCUMENT: "documento; item; pièce; peça; pieza; unitat documental simple; uds;"
    " unidad documental simple; document simple; documento simple",
}
# These say something that the nearest level does not, so the card keeps the wording.
_NEAR = {
    Level.FONDS: "collection; col·lecció; colección",
    Level.SUBFONDS: "recordgrp; record group; subgrp; subgroup",
    Level.SECTION: "class",
    Level.GROUP: "subsubseries; sub-subseries; sub-sub-series; subsubsèrie",
    Level.FILE: "subfile; sub-file; sous-dossier; subexpedient; subexpediente",
    Level.STORAGE_UNIT: "caixa; capsa; caja; caja con carpetas; boîte; box; carpeta; folder; tom;"
    " tomo; tome; volum; volumen; volume; llibre; libro; registre; lligall; legajo; liasse; àlbum",
    Level.DOCUMENT: "part; parte; fotografia; photograph; plànol; plano",
}
# A document or a file, as it holds others or not.
EITHER = frozenset(map(key_of, ("unitat documental", "unidad documental")))

LEVEL_WORDS: dict[str, tuple[Level, bool]] = {  # the level, and whether something is lost
    key_of(word): (level, words is _NEAR)
    for words in (_SAME, _NEAR)
    for level, listed in words.items()
    for word in (*listed.split("; "), *([level.value] if words is _SAME else []))
}

# How the names of types of document (1.4.1, 1.4.2) begin, by the format that describes them.
TYPE_STEMS = {
    3: ("foto", "photo", "positi", "negati", "diaposit"),
    4: ("audiovis", "video", "pellicul", "pelicul", "film", "moving"),
    5: ("sono", "sound", "audio", "enregistrament", "testimoni", "grabacio"),
    6: (
        *("visual", "cartogra", "cartel", "gravat", "grabado", "dibu", "imatge", "mapa", "mapes"),
        *("maps", "plano", "plans", "affiche", "poster", "graphic", "drawing", "dessin", "estampe"),
    ),
    7: ("text", "manus", "mecano", "impres"),
}
