"""Making packages as other programs do, and reading back those that AIDA writes."""

import hashlib
import io
from base64 import b64decode, b64encode
from xml.sax.saxutils import escape, quoteattr
from zipfile import ZIP_DEFLATED, ZipFile

from lxml import etree

METS = "{http://www.loc.gov/METS/}"
HREF = "{http://www.w3.org/1999/xlink}href"
VOCABULARY = "http://schemas.user.iarxiu.hp.com/2.0/"
FILE = {
    "codi_referencia": "CAT/AACC/185",
    "numero_expedient": "185/08",
    "codi_classificacio": "G0200",
    "titol_serie_documental": "Contractes",
    "nivell_descripcio": "Unitat documental composta",
    "titol": "Compra d'ordinadors",
    "data_obertura": "2008-05-17T09:30:47.0Z",
    "data_tancament": "2008-06-01T18:00:00+02:00",
    "nom_productor": "Secretaria",
    "classificacio_seguretat_acces": "Accés públic",
}
DOCUMENT = {
    "codi_referencia": "CAT/AACC/185/01",
    "titol": "Resolució",
    "data_creacio": "2008-05-20T10:00:00",
    "nivell_descripcio": "Unitat documental simple",
    "suport": "Electrònic",
}
CONTENT = b"%PDF-1.4 una resolucio"


def block(name, root, values):
    elements = "".join(f"<v:{key}>{escape(text)}</v:{key}>" for key, text in values.items())
    xml = f'<v:{root} xmlns:v="{VOCABULARY}{name}">{elements}</v:{root}>'
    return f'<M:mdWrap MDTYPE="OTHER"><M:xmlData>{xml}</M:xmlData></M:mdWrap>'


def mets(href="1/acta.pdf", *, file=FILE, document=DOCUMENT, checksum=None, kind="SHA-1", more=""):
    """A file with one document. Without `href`, its content is embedded."""
    checksum = checksum or hashlib.sha1(CONTENT).hexdigest()
    where = f'<M:FLocat LOCTYPE="URL" x:href={quoteattr(href or "")}/>'
    if not href:
        text = b64encode(CONTENT).decode()
        where = f"<M:FContent><M:binData>\n{text[:7]}\r\n {text[7:]}</M:binData></M:FContent>"
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<M:mets xmlns:M="http://www.loc.gov/METS/" xmlns:x="http://www.w3.org/1999/xlink">
<M:dmdSec ID="E">{block("Voc_expedient", "expedient", file)}</M:dmdSec>
<M:dmdSec ID="D">{block("Voc_document_exp", "document", document)}</M:dmdSec>{more}
<M:fileSec><M:fileGrp ID="G"><M:file ID="F" CHECKSUM="{checksum}" CHECKSUMTYPE="{kind}">
{where}</M:file></M:fileGrp></M:fileSec>
<M:structMap><M:div DMDID="E"><M:div DMDID="D"><M:div LABEL="acta.pdf"><M:fptr FILEID="G"/>
</M:div></M:div></M:div></M:structMap></M:mets>""".encode()


def zipped(members):
    file = io.BytesIO()
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def package(**options):
    return zipped({"mets.xml": mets(**options), "1/acta.pdf": CONTENT})


def members(data):
    with ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def values_of(element):
    return {etree.QName(one).localname: one.text for one in element.iterchildren(etree.Element)}


def blocks_of(root):
    """Each block's vocabulary and values, in the order of the file."""
    return [
        (etree.QName(one).namespace.removeprefix(VOCABULARY), values_of(one))
        for data in root.iter(f"{METS}xmlData")
        for one in data.iterchildren(etree.Element)
    ]


class Written:
    """A package of ours. Making one checks it, also for what the schemas miss."""

    def __init__(self, data, schemas):
        self.members = members(data)
        self.root = etree.fromstring(self.members["mets.xml"])
        schemas["pit"].assertValid(self.root)
        assert self.root.find(f"{METS}metsHdr") is None
        for wrap in self.root.iter(f"{METS}mdWrap"):
            schemas[wrap.get("OTHERMDTYPE").rpartition(":")[2]].assertValid(wrap[0][0])
        ids = {one.get("ID"): one.tag.removeprefix(METS) for one in self.root.iterfind(".//*[@ID]")}
        for attribute, tag in {"DMDID": "dmdSec", "ADMID": "amdSec", "FILEID": "fileGrp"}.items():
            cited = self.root.xpath(f"//@{attribute}")
            assert sorted(cited) == sorted(id for id in ids if ids[id] == tag)
        self.files = {one.get("ID"): self._bytes(one) for one in self.root.iter(f"{METS}file")}
        hrefs = [one.get(HREF) for one in self.root.iter(f"{METS}FLocat")]
        assert sorted(self.members) == sorted(["mets.xml", *hrefs])
        self.blocks = blocks_of(self.root)
        self.values = [values for _name, values in self.blocks]

    def _bytes(self, file):
        assert len(file.getparent()) == 1
        [where] = file
        content = self.members[where.get(HREF)] if where.get(HREF) else b64decode(where[0].text)
        assert file.get("CHECKSUM") == hashlib.sha1(content).hexdigest()
        assert file.get("CHECKSUMTYPE") == "SHA-1"
        assert file.get("CREATED")
        return content
