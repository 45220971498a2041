"""The elements of the method, each declared once, in the manual's order.

`required` and `present` are sets of formats. An element required in all of them is obligatory, and
one required in formats 2 to 7 is part of the minimum card.
"""

from django.utils.translation import gettext_noop as _

from descriptions.method.formats import ALL, BELOW_FONDS, DOCUMENTS, GROUPINGS, UNITS
from descriptions.method.kinds import (
    Area,
    Chart,
    Date,
    Derived,
    Duration,
    Extent,
    Heading,
    LevelName,
    Line,
    Metres,
    Period,
    Prose,
    Scale,
    Shots,
    Size,
    Term,
    YesNo,
)

identification_area = Area("1", _("Àrea d'identificació"), required=ALL)
reference_codes = Heading("1.1", _("Codis de referència"), required=ALL)
centre_code = Term(
    "1.1.1", _("Codi de centre"), table="centres", required=GROUPINGS, searchable=True
)
register_number = Line("1.1.2", _("Número de registre"), present=UNITS, searchable=True)
register_date = Date("1.1.3", _("Data de registre"), present=UNITS, rare=True)
document_number = Line("1.1.4", _("Número de document"), present=DOCUMENTS, searchable=True)
file_number = Line(
    "1.1.5", _("Número d'expedient/dossier"), required={2}, present=DOCUMENTS, searchable=True
)
original_number = Line(
    "1.1.6", _("Número de registre originari"), present=UNITS, searchable=True, rare=True
)
fonds = Heading("1.2", _("Fons"), required=ALL)
fonds_code = Chart("1.2.1", _("Codi de fons"), table="fonds", required=ALL, searchable=True)
fonds_name = Derived("1.2.2", _("Nom del fons"), table="fonds", required=ALL, searchable=True)
classification = Heading("1.3", _("Classificació"), required=BELOW_FONDS)
entry_code = Chart(
    "1.3.1",
    _("Codi de classificació"),
    table="classification",
    required=BELOW_FONDS,
    searchable=True,
)
entry_name = Derived(
    "1.3.2", _("Descripció del codi"), table="classification", required=BELOW_FONDS, searchable=True
)
upper_code = Derived("1.3.3", _("Codi del nivell superior"), table="classification", required={1})
upper_name = Derived(
    "1.3.4", _("Descripció del nivell superior"), table="classification", required={1}
)
document_type = Heading("1.4", _("Tipus de document"), required=UNITS)
general_type = Term(
    "1.4.1", _("Tipus general de document"), table="general_types", required=UNITS, searchable=True
)
specific_type = Term(
    "1.4.2",
    _("Tipus específic de document"),
    table="specific_types",
    required=DOCUMENTS,
    present={2},
    searchable=True,
)
traditions = Term(
    "1.4.3",
    _("Tradició documental"),
    table="traditions",
    required={3, 4},
    present={2, 5, 6, 7},
    many=True,
    searchable=True,
)
shelf_mark = Heading("1.5", _("Signatura topogràfica"), required=UNITS)
building = Term(
    "1.5.1", _("Edifici"), table="buildings", required=UNITS, searchable=True, inherited=True
)
location = Term(
    "1.5.2", _("Localització"), table="containers", present=UNITS, searchable=True, inherited=True
)
other_containers = Term(
    "1.5.3",
    _("Altres contenidors"),
    table="containers",
    present=UNITS,
    many=True,
    searchable=True,
    rare=True,
)
call_numbers = Line("1.5.4", _("Cota"), present=UNITS, many=True, searchable=True)
copy_call_number = Line("1.5.5", _("Cota de la còpia"), present=UNITS, searchable=True, rare=True)
access_path = Line("1.5.6", _("Ruta d'accés"), present=UNITS, searchable=True, rare=True)

description_area = Area("2", _("Àrea de descripció"), required=ALL)
level = LevelName("2.1", _("Nivell de descripció"), table="levels", required=ALL, searchable=True)
arrangement = Term(
    "2.2", _("Sistema d'organització"), table="orderings", present={0, 1, 2}, many=True
)
content = Heading("2.3", _("Contingut"), required=ALL)
title = Line("2.3.1", _("Títol"), required=UNITS, searchable=True)
authors = Line(
    "2.3.2", _("Autor"), required={3, 4, 5, 6}, present={1, 2, 7}, many=True, searchable=True
)
depicted_authors = Line(
    "2.3.3",
    _("Autor de la imatge representada"),
    present={2, 3, 4, 6},
    many=True,
    searchable=True,
    rare=True,
)
producers = Term(
    "2.3.4",
    _("Nom del productor"),
    table="producers",
    required=ALL,
    many=True,
    searchable=True,
    inherited=True,
)
publisher = Line("2.3.5", _("Publicació"), present={4, 5, 6}, searchable=True, rare=True)
addressees = Line("2.3.6", _("Destinatari"), present={7}, many=True, searchable=True)
depicted_period = Period(
    "2.3.7", _("Data de l'acció representada"), present={2, 3, 4, 6}, searchable=True, rare=True
)
reproduction_authors = Line(
    "2.3.8", _("Autor de la reproducció"), present=UNITS, many=True, searchable=True, rare=True
)
editions = Line("2.3.9", _("Edició"), present={4}, many=True, rare=True)
relations = Derived("2.3.10", _("Relacions"), present={2}, many=True)
dates = Heading("2.4", _("Dates"), required=ALL)
start_date = Date("2.4.1", _("Data inicial"), required=ALL, searchable=True)
end_date = Date("2.4.2", _("Data final"), required=UNITS, present=GROUPINGS, searchable=True)
date_comment = Line("2.4.3", _("Comentari"), present={0, 1, 2}, rare=True)
update_date = Date(
    "2.4.4", _("Data d'actualització"), present=GROUPINGS, searchable=True, rare=True
)
place_of_dating = Line("2.4.5", _("Lloc de datació"), present=UNITS, searchable=True, rare=True)
reproduction_dates = Period(
    "2.4.6", _("Data de reproducció"), present=UNITS, many=True, searchable=True, rare=True
)
summaries = Heading("2.5", _("Resum"), present=ALL)
summary = Prose(
    "2.5.1", _("Resum general"), required={0, 1, 3, 4}, present={2, 5, 6, 7}, searchable=True
)
shots = Shots("2.5.2", _("Resum específic"), required={4})
physical_description = Heading(
    "2.6", _("Característiques físiques i tècniques"), required=UNITS, present=GROUPINGS
)
support = Term(
    "2.6.1", _("Suport"), table="supports", required={3, 4, 5, 6}, present={2, 7}, searchable=True
)
dimensions = Term(
    "2.6.2",
    _("Format"),
    table="dimensions",
    required={3, 6},
    present={2, 4, 5, 7},
    many=True,
    searchable=True,
)
scales = Scale("2.6.3", _("Escala"), present={6}, many=True)
condition = Term(
    "2.6.4",
    _("Estat de conservació"),
    table="conditions",
    required={3},
    present={0, 1, 2, 4, 5, 6, 7},
)
languages = Term(
    "2.6.5",
    _("Idioma"),
    table="languages",
    present={0, 1, 2, 4, 5, 6, 7},
    many=True,
    searchable=True,
)
duration = Duration("2.6.6", _("Durada"), required={4}, present={5})
colour = Term(
    "2.6.7", _("Cromia"), table="colours", required={3, 4}, present={2, 6}, searchable=True
)
sound = Term("2.6.8", _("So"), table="sounds", required={4}, searchable=True)
technique = Term("2.6.9", _("Tècnica"), table="techniques", present=UNITS, searchable=True)
emulsion = Term("2.6.10", _("Emulsió"), table="emulsions", present={2, 3}, searchable=True)
special_effects = Line("2.6.11", _("Efectes especials"), present={3, 4}, rare=True)
image_types = Term(
    "2.6.12", _("Tipus d'imatge"), table="image_types", present={3}, many=True, searchable=True
)
technical_quality = Term("2.6.13", _("Qualitat tècnica"), table="qualities", present={4})
copies = Line("2.6.14", _("Estoc"), present=UNITS, many=True, searchable=True, rare=True)
sampling_quality = Line("2.6.15", _("Qualitat de mostreig"), present=UNITS, rare=True)
system_requirements = Term(
    "2.6.16",
    _("Requisits d'execució"),
    table="electronic_resources",
    present=UNITS,
    many=True,
    rare=True,
)
file_size = Size("2.6.17", _("Grandària"), present=DOCUMENTS, rare=True)
volume = Heading("2.7", _("Volum"), required=ALL)
linear_metres = Metres("2.7.1", _("Metres lineals"), present=GROUPINGS)
extents = Extent("2.7.2", _("Unitats"), required=UNITS, present=GROUPINGS, many=True)
collections = Line("2.8", _("Col·lecció"), present={4, 6, 7}, many=True, searchable=True, rare=True)
descriptors = Heading("2.9", _("Descriptors"), required=UNITS)
subjects = Term(
    "2.9.1",
    _("Descriptors de matèries"),
    table="subjects",
    present=UNITS,
    many=True,
    searchable=True,
)
names = Term(
    "2.9.2", _("Descriptors onomàstics"), table="names", present=UNITS, many=True, searchable=True
)
places = Term(
    "2.9.3", _("Descriptors geogràfics"), table="places", present=UNITS, many=True, searchable=True
)
producer_history = Prose(
    "2.10", _("Història de l'organisme / Notícia biogràfica"), required={0}, searchable=True
)
archival_history = Prose("2.11", _("Història arxivística"), required={0}, searchable=True)

administration_area = Area("3", _("Àrea d'administració"), required=ALL)
acquisition = Term(
    "3.1",
    _("Modalitat d'ingrés"),
    table="acquisitions",
    required=ALL,
    searchable=True,
    inherited=True,
)
transfer_number = Line(
    "3.1.1", _("Número de transferència"), present=BELOW_FONDS, searchable=True, inherited=True
)
acquisition_date = Date("3.1.2", _("Data d'ingrés"), present=ALL, searchable=True, inherited=True)
provenance = Line("3.1.3", _("Procedència"), present=ALL, searchable=True, inherited=True)
appraisal = Heading("3.2", _("Avaluació i tria"), present={1})
appraisal_decision = Term("3.2.1", _("Resolució d'avaluació"), table="appraisals", present={1})
retention_rule = Line("3.2.2", _("Codi de la Norma de conservació"), present={1}, rare=True)
access = Heading("3.3", _("Accés"), required={0}, present=BELOW_FONDS)
access_conditions = Term(
    "3.3.1",
    _("Condicions d'accés"),
    table="access",
    required={0},
    present=BELOW_FONDS,
    inherited=True,
)
access_rule = Line(
    "3.3.2", _("Codi de la Norma d'accés"), present=BELOW_FONDS, inherited=True, rare=True
)
reproduction_conditions = Term(
    "3.3.3",
    _("Condicions de reproducció i d'explotació"),
    table="reproduction",
    required={0},
    present=BELOW_FONDS,
    many=True,
    searchable=True,
    inherited=True,
)
rights_holders = Line(
    "3.3.4",
    _("Titular dels drets"),
    required={3, 4},
    present={1, 2, 5, 6, 7},
    many=True,
    searchable=True,
)
dissemination = Heading("3.4", _("Difusió"), present=UNITS)
exhibitions = Line("3.4.1", _("Exposicions"), present=UNITS, many=True, searchable=True, rare=True)
publications = Line(
    "3.4.2", _("Publicacions"), present=UNITS, many=True, searchable=True, rare=True
)

notes_area = Area("4", _("Àrea de notes"), present=ALL)
identification_notes = Prose("4.1", _("Notes d'identificació"), present=ALL, rare=True)
description_notes = Prose("4.2", _("Notes de descripció"), present=ALL)
related_units = Prose("4.2.1", _("Unitats de descripció relacionades"), present=GROUPINGS)
attachments = Prose("4.2.2", _("Documentació annexa"), present=UNITS, rare=True)
bibliography = Line("4.2.3", _("Bibliografia"), present=ALL, many=True, rare=True)
transcription = Line("4.2.4", _("Transcripció"), present={5, 7}, rare=True)
related_information = Prose("4.2.5", _("Informació relacionada"), present=ALL, rare=True)
finding_aids = Prose("4.2.6", _("Instruments de descripció"), present=GROUPINGS)
sponsor = Line("4.2.7", _("Patrocinador"), present={4, 6}, rare=True)
project_built = YesNo("4.2.8", _("Projecte realitzat"), present={6}, rare=True)
literal_date = Line("4.2.9", _("Data literal"), present={7}, rare=True)
technical_notes = Prose("4.2.10", _("Notes tècniques"), present=UNITS, rare=True)
expiry_date = Date("4.2.11", _("Caducitat"), present=UNITS, rare=True)
administration_notes = Prose("4.3", _("Notes d'administració"), present=ALL, rare=True)
missing_documents = Prose("4.3.1", _("Documents que hi manquen"), present={0, 1, 2}, rare=True)
