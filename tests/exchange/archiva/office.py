"""An archive that is ready to transfer, and its connection to a stand-in."""

import io
import os

from accounts.models import User
from descriptions.files.actions import attach
from descriptions.files.originals import receive
from exchange.archiva.profile import ARCHIVA
from exchange.exporting.orders import Order
from exchange.exporting.scope import of_card, of_fonds
from exchange.transfers.models import Transfer
from exchange.values.actions import enter_values
from tests.exchange.archiva import certificates, stand_in

PDF = b"%PDF-1.4\n% Llic\xe8ncia\n%%EOF\n"
OF_THE_SERIES = {
    "identificadorArchivoDestino": stand_in.ARCHIVE,
    "Organo": "L01080193",
    "UnidadAdministrativa": "AAN01",
    "IdentificadorSIA": "2410001",
    "IdentificadorRPA": "0024001",
    "FaseArchivo": "FA01",
    "PlazoTransferencia": "1",
    "TipoDocumental": "TD13",
    "OrigenCiudadanoAdministracion": "1",
    "EstadoElaboracion": "EE01",
}


def install_certificate(monkeypatch, folder):
    """And forget any real service or proxy that the developer's environment names."""
    for name in list(os.environ):
        if name.startswith("AIDA_ARCHIVA_") or name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
    (folder / "segell.p12").write_bytes(certificates.p12())
    monkeypatch.setenv("AIDA_ARCHIVA_CERTIFICATE", str(folder / "segell.p12"))
    monkeypatch.setenv("AIDA_ARCHIVA_CERTIFICATE_PASSWORD", certificates.PASSWORD)


def connect(monkeypatch, server):
    monkeypatch.setenv("AIDA_ARCHIVA_URL", f"{server.url}enviar?wsdl")
    monkeypatch.setenv("AIDA_ARCHIVA_STATE_URL", f"{server.url}estado")
    monkeypatch.setenv("AIDA_ARCHIVA_USER", stand_in.USER)
    monkeypatch.setenv("AIDA_ARCHIVA_PASSWORD", stand_in.PASSWORD)
    monkeypatch.setattr("exchange.archiva.sending.PAUSES", (0, 0))


class Office:
    def __init__(self, archive):
        self.archive, self.by = archive, User.command_line()
        enter_values(archive.series, ARCHIVA, OF_THE_SERIES, by=self.by)

    def enter(self, card=None, **values):
        holder = self.archive.read(card) if card else self.archive.series
        enter_values(holder, ARCHIVA, values, by=self.by)

    def attach(self, card, name, content):
        attach(card.pk, [receive(io.BytesIO(content), name)], by=self.by)

    def document(self, inside, title="Informe tècnic", content=PDF, values=None):
        card = self.archive.card(7, {"2.3.1": title} | (values or {}), inside=inside)
        if content:
            self.attach(card, "informe.pdf", content)
        return card

    def file(self, number="97/715", values=None):
        """With one document."""
        card = self.archive.file(number, values)
        self.document(card)
        return card

    def order(self, card=None, by=None, **options):
        by = by or self.by
        scope = of_card(card.uuid, by=by) if card else of_fonds("FMC", by=by)
        return Order("archiva", scope, options=options)

    def export(self, card=None, by=None, **options):
        order, file = self.order(card, by, **options), io.BytesIO()
        order.write(file)
        self.remarks = " ".join(order.scope.remarks)
        return file.getvalue()

    def lacks(self, card=None, by=None, **options):
        return [(one.code, one.field) for one in self.order(card, by, **options).readiness.lacks]

    def packaged(self, card=None, by=None):
        self.export(card or self.file(), by)
        return Transfer.objects.latest("pk")
