"""An ENI document, written a piece at a time."""

from collections.abc import Callable, Iterator

from descriptions.files.models import Attachment
from descriptions.files.originals import read_original
from exchange.archiva import fields as f
from exchange.archiva.documents import Document
from exchange.archiva.encoding import in_base64
from exchange.archiva.metadata import CITIZEN, Metadata
from exchange.archiva.wrappers import ENI, Wrapper
from exchange.exporting.characters import escaped

_OPENING = (
    f'<enidoc:documento xmlns:enidoc="{ENI}/documento-e" xmlns:enids="{ENI}/firma"'
    f' xmlns:enifile="{ENI}/documento-e/contenido" xmlns:enidocmeta="{ENI}/documento-e/metadatos"'
)


def document_xml(
    document: Document, wrapper: Wrapper, read: Callable[[int], object]
) -> Iterator[bytes]:
    """`read` hears the size of each piece of a file. Raises ValidationError for a damaged one."""
    for piece in _pieces(document, wrapper):
        if isinstance(piece, str):
            yield piece.encode()
            continue
        for encoded in in_base64(read_original(piece.original)):
            read(len(encoded) // 4 * 3)
            yield encoded


def tag(name: str, *values: str) -> str:
    """One element for each value that is not empty."""
    return "".join(f"<{name}>{escaped(value)}</{name}>\n" for value in values if value)


def _pieces(document: Document, wrapper: Wrapper) -> Iterator[str | Attachment]:
    before, after = wrapper.around("documento", document.metadata, f.ADDED_TO_DOCUMENTS)
    yield f'{before}{_OPENING} Id="{document.identifier}">\n'
    yield '<enifile:contenido Id="CONTENIDO">\n<enifile:ValorBinario>'
    yield document.file
    yield f"</enifile:ValorBinario>\n{tag('enifile:NombreFormato', document.format_name)}"
    yield f"</enifile:contenido>\n{_metadata(document.metadata)}"
    if document.signatures or document.metadata[f.csv]:
        yield "<enids:firmas>\n"
        yield from _signatures(document)
        yield "</enids:firmas>\n"
    yield f"</enidoc:documento>{after}"


def _metadata(values: Metadata) -> str:
    by_administration = "false" if values[f.origin] == CITIZEN else "true"
    return (
        "<enidocmeta:metadatos>\n"
        + tag("enidocmeta:VersionNTI", f"{ENI}/documento-e")
        + tag("enidocmeta:Identificador", values[f.identifier])
        + tag("enidocmeta:Organo", *values.values[f.organ])
        + tag("enidocmeta:FechaCaptura", values[f.captured])
        + tag("enidocmeta:OrigenCiudadanoAdministracion", by_administration)
        + "<enidocmeta:EstadoElaboracion>\n"
        + tag("enidocmeta:ValorEstadoElaboracion", values[f.elaboration])
        + tag("enidocmeta:IdentificadorDocumentoOrigen", values[f.copy_of])
        + "</enidocmeta:EstadoElaboracion>\n"
        + tag("enidocmeta:TipoDocumental", values[f.document_type])
        + "</enidocmeta:metadatos>\n"
    )


def _signatures(document: Document) -> Iterator[str | Attachment]:
    opening = '<enids:firma ref="#CONTENIDO">\n{}<enids:ContenidoFirma>'
    closing = "</enids:ContenidoFirma>\n</enids:firma>\n"
    for type, file in document.signatures:
        yield opening.format(tag("enids:TipoFirma", type)) + "<enids:FirmaConCertificado>"
        if file:
            yield from ("<enids:FirmaBase64>", file, "</enids:FirmaBase64>")
        else:
            yield tag("enids:ReferenciaFirma", "#CONTENIDO")
        yield f"</enids:FirmaConCertificado>{closing}"
    if code := document.metadata[f.csv]:
        rule = tag("enids:RegulacionGeneracionCSV", document.metadata[f.csv_rule])
        yield opening.format(tag("enids:TipoFirma", "TF01"))
        yield f"<enids:CSV>{tag('enids:ValorCSV', code)}{rule}</enids:CSV>{closing}"
