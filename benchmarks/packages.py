"""A large transfer package in each form, beside a plain zip of the same files.

python -m benchmarks.packages [--megabytes 600]

Each is built in a process of its own. It exits with 1 if one takes 200 MB of memory or more.
"""

import argparse
import os
import random
import re
import sys
import tempfile
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path
from typing import NamedTuple
from zipfile import ZipFile

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12

from benchmarks.exporting import apart
from benchmarks.results import Cost, machine, print_table, timed
from benchmarks.scratch import CENTRE, FONDS, database_name, scratch_archive

MOST_MEMORY = 200
FILES = 3
PLAIN = "Plain zip, stored"
PACKAGES: dict[str, tuple[str, dict[str, str]]] = {
    "iArxiu, referenced": ("iarxiu", {"files": "referenced"}),
    "iArxiu, embedded": ("iarxiu", {"files": "embedded"}),
    "@rchivA": ("archiva", {}),
}
_INVENTORY = "format,1.1.4,1.1.5,1.3.1,1.3.2,2.3.1,2.3.4,2.4.1,2.4.2,3.3.1\n" + "".join(
    f"{7 if number else 2},{number or ''},1,Q1,Obres,Títol,Ple,01.01.2000,02.01.2000,Lliure\n"
    for number in range(FILES + 1)
)
_FOR_ARCHIVA = {
    "identificadorArchivoDestino": "A01002820",
    "Organo": "L01080193",
    "UnidadAdministrativa": "L01080193",
    "IdentificadorSIA": "0000001",
    "IdentificadorRPA": "0000001",
    "FaseArchivo": "FA01",
    "PlazoTransferencia": "5",
    "TipoDocumental": "TD99",
    "OrigenCiudadanoAdministracion": "1",
    "EstadoElaboracion": "EE01",
}


class Measure(NamedTuple):
    cost: Cost
    peak_megabytes: int
    file_megabytes: float


def fill(folder: Path, megabytes: int) -> None:
    """A file of documents, each with seeded bytes that do not compress, as scans do not."""
    from accounts.models import User
    from classification.models import Entry
    from descriptions.files.actions import attach
    from descriptions.files.originals import receive
    from descriptions.models import Card
    from exchange.archiva.profile import ARCHIVA
    from exchange.importing.inventory import import_inventory
    from exchange.importing.options import Options
    from exchange.values.actions import enter_values

    by, chance = User.command_line(), random.Random(1)
    (inventory := folder / "inventory.csv").write_text(_INVENTORY, encoding="utf-8")
    import_inventory(inventory, Options(fonds=FONDS, centre=CENTRE, add_terms=True), by=by)
    enter_values(Entry.objects.get(parent=None), ARCHIVA, _FOR_ARCHIVA, by=by)
    for pk in Card.objects.filter(format=7).values_list("pk", flat=True):
        with (folder / f"{pk}.bin").open("w+b") as file:
            file.writelines(chance.randbytes(2**20) for _megabyte in range(megabytes // FILES))
            file.seek(0)
            attach(pk, [receive(file, f"{pk}.bin")], by=by)


def name_a_certificate(folder: Path) -> None:
    key, now = rsa.generate_private_key(65537, 2048), datetime.now(UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Benchmark")])
    dates = (now - timedelta(days=1), now + timedelta(days=1))
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, *dates)
    content = pkcs12.serialize_key_and_certificates(
        None, key, builder.sign(key, hashes.SHA256()), None, serialization.NoEncryption()
    )
    (folder / "certificate.p12").write_bytes(content)
    os.environ["AIDA_ARCHIVA_CERTIFICATE"] = str(folder / "certificate.p12")
    os.environ["AIDA_ARCHIVA_CERTIFICATE_PASSWORD"] = ""


def measure(folder: Path, name: str) -> Measure:
    from accounts.models import User
    from exchange.exporting.orders import Order
    from exchange.exporting.scope import of_fonds

    with tempfile.TemporaryFile(dir=folder) as file:

        def plain_zip() -> None:
            with ZipFile(file, "w") as archive:
                for path in folder.glob("*.bin"):
                    archive.write(path, path.name)

        if name == PLAIN:
            cost = timed(plain_zip)
        else:
            format, options = PACKAGES[name]
            order = Order(format, of_fonds(FONDS, by=User.command_line()), "zip", options)
            cost = timed(partial(order.write, file))
        peak = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]
        return Measure(cost, int(peak) // 1024, file.tell() / 2**20)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=int, default=600)
    megabytes = parser.parse_args().megabytes
    with scratch_archive() as folder:
        apart(fill, folder, megabytes)
        name_a_certificate(folder)
        print(f"{database_name()}; {machine()}; {FILES} files, {megabytes} MB in all")
        measures = {name: apart(measure, folder, name) for name in (PLAIN, *PACKAGES)}
    plain = measures[PLAIN].cost.cpu_seconds
    print_table(
        ("", "Seconds", "CPU seconds", "Times the plain zip's CPU", "Peak MB", "File MB"),
        (
            (
                *(name, f"{cost.seconds:.1f}", f"{cost.cpu_seconds:.1f}"),
                *(f"{cost.cpu_seconds / plain:.1f}", peak, f"{size:.0f}"),
            )
            for name, (cost, peak, size) in measures.items()
        ),
    )
    sys.exit(any(one.peak_megabytes >= MOST_MEMORY for one in measures.values()))


if __name__ == "__main__":
    main()
