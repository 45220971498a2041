"""What columns are usually called, in Catalan, Spanish, French and English, and in AtoM.

AIDA's own names are not repeated here. Case, accents, punctuation and articles do not count.
"""

WORDS = {
    "format": "format aida; format de la fitxa; format de descripció; formato de la ficha;"
    " card format",
    "id": "id; uuid; legacyId; id de la fila; row id",
    "parent": "parent; parentId; id pare; pare; codi pare; padre; id padre; código padre;"
    " unitat superior; unidad superior; parent code; identifiant parent; code parent; depèn de;"
    " depende de",
    "path": "path; ruta jeràrquica; camí; jerarquia; ruta jerárquica; ruta; chemin; arborescence;"
    " hierarchy; hiérarchie",
    "code": "codi; código; code; cod; identifier; identificador; identifiant; referència; ref;"
    " référence; reference; codi de referència; código de referencia; reference code;"
    " reference codes; unitid; número; núm; no; numéro; number; número d'ordre; número de orden;"
    " RefNo; ref id; component unique identifier; codi d'identificació; código de"
    " identificación; identifiant de l'unité; accession no",
    "dates": "data; dates; data(es); dates extremes; data de creació; any; anys; període;"
    " cronologia; datació; fecha; fechas; fecha(s); fechas extremas; fecha de creación; año; años;"
    " date; date(s); dates extrêmes; année; années; datation; période; year; years; date range;"
    " covering dates; date created; eventDates; creationDates; unitdate; date1;"
    " data del document; fecha del documento; dates de creació; fechas de creación;"
    " rango de fechas; periodo; fechas de producción; dates de producció; any de creació;"
    " inclusive dates; creation date; date of creation; data de la imatge; data de la"
    " fotografia; fecha de la fotografía; date de création; data crònica",
    "month": "mes; mois; month",
    "day": "dia; jour; day",
    "volume": "volum; volum i suport; volum i suport de la unitat de descripció; extensió;"
    " volumen; volumen y soporte; volumen y soporte de la unidad de descripción; extensión;"
    " medio y extensión; importance matérielle; importance matérielle et support; extent;"
    " extentAndMedium; extent and medium of the unit of description;"
    " folis; fulls; pàgines; folios; hojas; páginas; feuillets; pages; leaves; núm. folis;"
    " núm. fulls; núm. pàgines; núm. folios; núm. hojas; núm. páginas; nombre de folis; nombre"
    " de fulls; nombre de pàgines; nombre de pages; nombre de feuillets; number of pages;"
    " descripció física; descripción física; description physique; physical description",
    "level:Subfons": "subfons; subfondo; sous-fonds; subfonds; sub-fonds",
    "level:Secció": "secció; sección; section",
    "level:Subsecció": "subsecció; subsección; sous-section; subsection",
    "level:Sèrie": "sèrie; series; sèrie documental; nom de la sèrie; nombre de la serie",
    "level:Subsèrie": "subsèrie; sous-série; subseries; sub-series",
    "level:Grup documental": "grup documental; grupo documental",
    "1.1.1": "centre; centro; arxiu; archivo; repository; repositorio; repositori",
    "1.1.2": "registre; registro; núm. registre; núm. reg.; número de registro; núm. registro;"
    " número d'inventari; número de inventario; numéro d'inventaire; inventory number",
    "1.1.4": "núm. document; núm. doc.; núm. documento; document number; item number;"
    " numéro de pièce",
    "1.1.5": "número d'expedient; expedient; núm. exp.; exp.; número de expediente; expediente;"
    " dossier; numéro de dossier; file number; file no; codi d'expedient",
    "1.1.6": "signatura antiga; signatura antigua; ancienne cote; former reference;"
    " alternativeIdentifiers;"
    " referència antiga; código antiguo; signatura anterior; old reference; AltRefNo",
    "1.2.1": "código de fondo; code du fonds; fonds code",
    "1.2.2": "fons; fondo; fonds; nombre del fondo; fonds name",
    "1.3.1": "classificació; clasificación; código de clasificación; classification;"
    " classification code; codi del quadre; codi de sèrie; código de serie; classement;"
    " plan de classement;"
    " quadre de classificació; cuadro de clasificación; cadre de classement; class mark",
    "1.4.1": "tipo general; tipus general",
    "1.4.2": "tipus de document; tipus documental; tipologia; tipologia documental; tipus;"
    " tipo de documento; tipo documental; tipo; type; type de document; typologie; document type;"
    " genre; genreAccessPoints",
    "1.4.3": "tradició; tradición",
    "1.5.1": "dipòsit; depósito; dépôt; bâtiment; magasin",
    "1.5.2": "caixa; capsa; núm. caixa; núm. capsa; ubicació; unitat d'instal·lació; lligall;"
    " carpeta; prestatge; caja; núm. caja; ubicación; unidad de instalación; legajo; estante;"
    " boîte; carton; localisation; emplacement; box; box number; folder; shelf; container;"
    " physicalObjectName; physicalObjectLocation;"
    " armari; armario; estantería; balda; prestatgeria; calaix; cajón; núm. lligall; núm."
    " legajo; núm. carpeta; numéro de boîte; folder number; location; lloc de conservació",
    "1.5.4": "signatura; signatura topogràfica; topogràfic; sign.; cote; identifiant cote;"
    " shelfmark; shelf mark; call number;"
    " signatura actual; sig.; cote actuelle",
    "1.5.5": "existència i localització de reproduccions; existència i localització de còpies;"
    " existencia y localización de copias; existence et lieu de conservation de copies;"
    " existence and location of copies; locationOfCopies",
    "1.5.6": "url; enllaç; enlace; lien; link; digitalObjectPath; digitalObjectURI;"
    " identifiant URI",
    "2.1": "nivell; nivel; niveau; niveau de description; level; levelOfDescription",
    "2.2": "organització; ordenació; organización; ordenación; mode de classement; arrangement;"
    " system of arrangement",
    "2.3.1": "título; titre; intitulé; intitulé/analyse; title; unittitle; nom; nombre; name;"
    " denominació; denominación; assumpte; asunto; objet; títol de l'expedient;"
    " título del expediente; títol del document; título del documento;"
    " folder title; item title; file title; títol propi; títol formal; títol atribuït; título"
    " propio; título formal; título atribuido; peu de foto; pie de foto; légende; caption; nom"
    " de l'expedient; nombre del expediente",
    "2.3.2": "autors; autor/a; autoria; autores; auteur; auteurs; author; authors; fotògraf;"
    " fotógrafo; photographe; photographer;"
    " remitent; remitente; expéditeur; sender",
    "2.3.4": "productor; productors; òrgan productor; nom del(s) productor(s); productores;"
    " órgano productor; entidad productora; nombre del o de los productores; unitat productora;"
    " producteur; nom du producteur; origine; service producteur; creator; creators; producer;"
    " name of creator(s); name of creator; eventActors;"
    " CreatorName; creador; créateur; unidad productora; oficina productora; organisme"
    " productor; organismo productor",
    "2.3.6": "destinataire; recipient",
    "2.4.1": "data d'inici; inici; any inicial; any d'inici; des de; data d'obertura;"
    " fecha de inicio; inicio; año inicial; año de inicio; desde; fecha de apertura;"
    " date de début; début; année de début; start; start year; from; date from; eventStartDates;"
    " creationDatesStart; dates extremes inici; dates extremes inicial; fechas extremas inicial;"
    " fechas extremas desde; fechas extremas inicio;"
    " data inici; fecha inicial; date début; begin; date begin; begin date; earliest date;"
    " fecha extrema inicial; data extrema inicial; fecha más antigua",
    "2.4.2": "data de fi; fi; final; any final; any de fi; fins; fins a; data de tancament;"
    " fecha de fin; fin; año final; año de fin; hasta; fecha de cierre; date de fin; année de fin;"
    " end; end year; to; date to; eventEndDates; creationDatesEnd; date2; dates extremes fi;"
    " dates extremes final; fechas extremas final; fechas extremas hasta; fechas extremas fin;"
    " data fi; fecha final; latest date; fecha extrema final; data extrema final; fecha más"
    " reciente",
    "2.5.1": "resum; descripció; contingut; abast i contingut; regest; resumen; descripción;"
    " contenido; alcance y contenido; résumé; analyse; contenu; présentation du contenu;"
    " description; summary; abstract; scopeAndContent;"
    " scope and content note; scope note; scope; contents; extracte; extracto; regesto",
    "2.6.1": "soporte; support; medium",
    "2.6.2": "mides; mida; dimensions; formato; medidas; dimensiones; tamaño",
    "2.6.3": "échelle",
    "2.6.4": "conservació; conservación; état de conservation; condition",
    "2.6.5": "llengua; llengües; idiomes; llengües i escriptures dels documents; lengua; idiomas;"
    " lengua/escritura(s) de la documentación; lengua y escritura de los documentos; langue;"
    " langues; langue et écriture des documents; language; languages;"
    " language/scripts of material;"
    " langs",
    "2.6.6": "durée",
    "2.6.7": "color; couleur; colour",
    "2.6.9": "procediment; procediment fotogràfic; procedimiento; procédé; technique",
    "2.7.1": "metres; m.l.; ml; metros; mètres linéaires; métrage",
    "2.9.1": "matèria; matèries; descriptors; paraules clau; tema; temes; materias; descriptores;"
    " palabras clave; temas; matière; matières; index matière; mots-clés; sujet; sujets; subject;"
    " subjects; keywords; subjectAccessPoints;"
    " descriptor; paraula clau; palabra clave; mot-clé; keyword; etiquetes; etiquetas; tags;"
    " topics; descriptores temáticos; descriptors temàtics",
    "2.9.2": "onomàstics; persones; entitats; onomásticos; personas; entidades; personnes;"
    " index personne; index collectivité; names; people; nameAccessPoints;"
    " punto de acceso onomástico",
    "2.9.3": "lloc; llocs; topònims; geogràfics; lugar; lugares; lugar(es); topónimos; lieu;"
    " lieux; index lieu; place; places; placeAccessPoints; punto de acceso geográfico;"
    " població; municipi; localitat; población; municipio; localidad; commune; ville; town",
    "2.10": "història del productor; història del(s) productor(s); història de l'organisme;"
    " historia institucional/reseña biográfica; historia institucional; biografia;"
    " histoire administrative/notice biographique; administrative/biographical history;"
    " biographical history; eventActorHistories; creatorHistories",
    "2.11": "historique de la conservation; archivalHistory; custodial history",
    "3.1": "dades sobre l'ingrés; forma d'ingrés; ingrés; forma de ingreso; modalités d'entrée;"
    " acquisition; immediate source of acquisition or transfer",
    "3.1.1": "núm. transferència; numéro de versement",
    "3.1.3": "provenance",
    "3.2.1": "informació sobre avaluació, tria i eliminació; avaluació; avaluació i tria;"
    " valoración, selección y eliminación; valoración; évaluation, tris et éliminations;"
    " appraisal; appraisal, destruction and scheduling information",
    "3.3.1": "accés; acceso; conditions d'accès; communicabilité; access; accessConditions;"
    " conditions governing access;"
    " restriccions; restricciones; restrictions; access restrictions; AccessStatus; règim"
    " d'accés; régimen de acceso",
    "3.3.3": "condicions de reproducció; drets; condiciones de reproducción; derechos;"
    " conditions de reproduction; conditions d'utilisation; rights; reproductionConditions;"
    " conditions governing reproduction",
    "4.2": "notes; nota; observacions; comentaris; notas; observaciones; comentarios; note;"
    " remarques; observations; commentaires; remarks; comments; generalNote",
    "4.2.1": "unidades de descripción relacionadas; related units",
    "4.2.3": "bibliographie; nota de publicacions; nota de publicaciones; publicationNote",
    "4.2.5": "documentació relacionada; documentación relacionada; sources complémentaires;"
    " source complémentaire; related material; relatedUnitsOfDescription",
    "4.2.6": "instruments de recherche; findingAids",
    "4.2.10": "característiques físiques; característiques físiques i requeriments tècnics;"
    " características físicas; características físicas y requisitos técnicos;"
    " caractéristiques matérielles et contraintes techniques; physicalCharacteristics;"
    " physical characteristics and technical requirements",
    "4.3": "nota de l'arxiver; nota del archivero; notes de l'archiviste; archivistNote;"
    " archivist's note",
    # Known as column names, though AIDA has no element for them.
    "keep": "increments; nuevos ingresos; accroissements; accruals; fonts; fuentes; sources;"
    " existència i localització dels originals; existencia y localización de los originales;"
    " existence and location of originals; locationOfOriginals; autoria i data(es);"
    " regles o convencions; reglas o normas; rules; rules or conventions; date(s) of descriptions;"
    " qubitParentSlug; accessionNumber; culture; eventTypes; descriptionIdentifier;"
    " institutionIdentifier; publicationStatus; languageNote; languageOfDescription",
}

# How names are cut short, in folded form.
SHORT = {
    **{"ini": "inicial", "inic": "inicial", "fch": "fecha", "fec": "fecha", "cod": "codi"},
    **{"clas": "classificacio", "class": "classificacio", "clasif": "classificacio"},
    **{"classif": "classificacio", "desc": "descripcio", "descr": "descripcio", "tit": "titol"},
    **{"obs": "observacions", "observ": "observacions", "top": "topografica", "sig": "signatura"},
    **{"sign": "signatura", "exp": "expedient", "expte": "expedient", "doc": "document"},
    **{"reg": "registre", "prod": "productor", "ubic": "ubicacio", "pag": "pagines"},
}
# Words that add nothing to a name: "dc.title", "Fecha del documento", "Matèria 2".
IDLE = frozenset(
    ("dc", "dcterms", "document", "documents", "documento", "documentos", "principal", "general")
)
# What a column of bare numbers counts, when its name ends so.
COUNTED = frozenset(
    ("folis", "fulls", "pagines", "folios", "hojas", "paginas", "feuillets", "pages", "leaves")
)

# Columns headed only by ISAD(G)'s numbers. Most are also AIDA codes, with other meanings.
ISAD_NUMBERS = {
    **{"3.1.1": "code", "3.1.2": "2.3.1", "3.1.3": "dates", "3.1.4": "2.1", "3.1.5": "volume"},
    **{"3.2.1": "2.3.4", "3.2.2": "2.10", "3.2.3": "2.11", "3.2.4": "3.1", "3.3.1": "2.5.1"},
    **{"3.3.2": "3.2.1", "3.3.3": "keep", "3.3.4": "2.2", "3.4.1": "3.3.1", "3.4.2": "3.3.3"},
    **{"3.4.3": "2.6.5", "3.4.4": "4.2.10", "3.4.5": "4.2.6", "3.5.1": "keep", "3.5.2": "1.5.5"},
    **{"3.5.3": "4.2.5", "3.5.4": "4.2.3", "3.6.1": "4.2", "3.7.1": "4.3", "3.7.2": "keep"},
    "3.7.3": "keep",
}
