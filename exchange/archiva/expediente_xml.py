"""An ENI expediente: the index of its documents, signed, and its metadata."""

from collections.abc import Iterator
from itertools import count

from django.utils import timezone

from exchange.archiva import fields as f
from exchange.archiva.certificate import Certificate
from exchange.archiva.contents import Expediente, Part
from exchange.archiva.document_xml import tag
from exchange.archiva.metadata import Metadata
from exchange.archiva.signing import signature_of
from exchange.archiva.wrappers import ENI, Wrapper

SHA256 = "http://www.w3.org/2001/04/xmlenc#sha256"
_NAMESPACE = f"{ENI}/expediente-e"


def expediente_xml(expediente: Expediente, wrapper: Wrapper, certificate: Certificate) -> bytes:
    before, after = wrapper.around("expediente", expediente.metadata, f.ADDED_TO_FILES)
    index_id = f"INDICE_{expediente.identifier}"
    index = (
        f'<eniexpind:IndiceContenido xmlns:eniexpind="{_NAMESPACE}/indice-e"'
        f' xmlns:eniconexpind="{_NAMESPACE}/indice-e/contenido" Id="{index_id}">\n'
        + tag("eniconexpind:FechaIndiceElectronico", timezone.localtime().isoformat("T", "seconds"))
        + "".join(_listed(expediente.top, count(1)))
        + "</eniexpind:IndiceContenido>"
    )
    return (
        f'{before}<eniexp:expediente xmlns:eniexp="{_NAMESPACE}" xmlns:enids="{ENI}/firma"'
        f' xmlns:eniexpind="{_NAMESPACE}/indice-e" xmlns:eniexpmeta="{_NAMESPACE}/metadatos"'
        f' Id="{expediente.identifier}">\n<eniexpind:indice>\n{index}\n'
        f'<enids:firmas>\n<enids:firma ref="#{index_id}">\n{tag("enids:TipoFirma", "TF02")}'
        "<enids:ContenidoFirma><enids:FirmaConCertificado>"
        f"{signature_of(index, certificate)}"
        "</enids:FirmaConCertificado></enids:ContenidoFirma>\n</enids:firma>\n</enids:firmas>\n"
        f"</eniexpind:indice>\n{_metadata(expediente.metadata)}</eniexp:expediente>{after}"
    ).encode()


def _listed(part: Part, order: Iterator[int]) -> Iterator[str]:
    for document in part.own:
        yield (
            "<eniconexpind:DocumentoIndizado>\n"
            + tag("eniconexpind:IdentificadorDocumento", document.identifier)
            + tag("eniconexpind:ValorHuella", document.file.original.sha256)
            + tag("eniconexpind:FuncionResumen", SHA256)
            + tag("eniconexpind:OrdenDocumentoExpediente", str(next(order)))
            + "</eniconexpind:DocumentoIndizado>\n"
        )
    for inner in part.parts:
        if not inner.is_composite:
            yield from _listed(inner, order)
        elif inner.documents:  # the schema takes no empty folder
            yield "<eniconexpind:CarpetaIndizada>\n"
            yield tag("eniconexpind:IdentificadorCarpeta", inner.one.label)
            yield from _listed(inner, order)
            yield "</eniconexpind:CarpetaIndizada>\n"


def _metadata(values: Metadata) -> str:
    return (
        "<eniexpmeta:metadatosExp>\n"
        + tag("eniexpmeta:VersionNTI", _NAMESPACE)
        + tag("eniexpmeta:Identificador", values[f.identifier])
        + tag("eniexpmeta:Organo", *values.values[f.organ])
        + tag("eniexpmeta:FechaAperturaExpediente", values[f.opened])
        + tag("eniexpmeta:Clasificacion", values[f.sia])
        + tag("eniexpmeta:Estado", values[f.state])
        + tag("eniexpmeta:Interesado", *values.values.get(f.parties, ()))
        + "</eniexpmeta:metadatosExp>\n"
    )
