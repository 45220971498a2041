"""Packaging one large file for @rchivA, sending it and fetching it back: time and memory.

    python -m benchmarks.archiva [--megabytes 600]

The service is a sink on a loopback port. The content is random, so it does not compress. It needs
free room for six times the size.
"""

import argparse
import hashlib
import os
import shutil
import subprocess
import sys
import threading
import time
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12

from benchmarks.results import machine, print_table, timed
from benchmarks.scratch import CENTRE, database_name, scratch_archive

MEGABYTE = 1024 * 1024
VALUES = {
    "identificadorArchivoDestino": "A01002820",
    "Organo": "L01080193",
    "UnidadAdministrativa": "1",
    "IdentificadorSIA": "0000001",
    "IdentificadorRPA": "0000001",
    "FaseArchivo": "FA01",
    "PlazoTransferencia": "1",
    "TipoDocumental": "TD99",
    "OrigenCiudadanoAdministracion": "1",
    "EstadoElaboracion": "EE01",
}


class Sink(BaseHTTPRequestHandler):
    """It drops what it is sent, and gives back the file that was exported."""

    package: Path

    def do_POST(self) -> None:
        left = int(self.headers["Content-Length"])
        while left and (piece := self.rfile.read(min(left, MEGABYTE))):
            left -= len(piece)
        self.send_response(200)
        if "consulta" not in self.headers["SOAPAction"]:
            self.end_headers()
            self.wfile.write(b"<Envelope><retorno>OK</retorno></Envelope>")
            return
        self.send_header("Content-Type", "multipart/related; boundary=end-of-the-part")
        self.end_headers()
        self.wfile.write(
            b'--end-of-the-part\r\n\r\n<Envelope><Include href="cid:1"/></Envelope>'
            b"\r\n--end-of-the-part\r\nContent-ID: <1>\r\n\r\n"
        )
        with self.package.open("rb") as package:
            shutil.copyfileobj(package, self.wfile, MEGABYTE)
        self.wfile.write(b"\r\n--end-of-the-part--\r\n")

    def log_message(self, format: str, *arguments: object) -> None:
        pass


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=int, default=600)
    megabytes = parser.parse_args().megabytes
    with scratch_archive() as folder, HTTPServer(("127.0.0.1", 0), Sink) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        _connect(folder, server.server_port)
        content, Sink.package, back = folder / "video.bin", folder / "sip.zip", folder / "back.zip"
        with content.open("wb") as file:
            file.writelines(os.urandom(MEGABYTE) for _ in range(megabytes))
        plain = timed(lambda: _md5(content)).seconds
        card = _file_holding(content, folder)
        runs = {
            "export archiva": _run("export", "archiva", "--card", card, "-o", Sink.package),
            "transfers send": _run("transfers", "send", _md5(Sink.package)),
            "transfers fetch": _run("transfers", "fetch", _md5(Sink.package), "-o", back),
        }
        if _md5(back) != _md5(Sink.package):
            raise RuntimeError("The package came back changed.")
        size = back.stat().st_size // MEGABYTE
        print(f"{machine()}; {database_name()}; a file of {megabytes} MB, a package of {size} MB")
        print(f"Its MD5 alone: {plain:.1f} s.\n")
        server.shutdown()
    print_table(
        ("Command", "Seconds", "Times the MD5", "Peak MB"),
        [(f"`aida {n}`", f"{s:.1f}", f"{s / plain:.0f}", peak) for n, (s, peak) in runs.items()],
    )


def _connect(folder: Path, port: int) -> None:
    key, now = rsa.generate_private_key(65537, 2048), datetime.now(UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Benchmark")])
    valid = (now - timedelta(days=1), now + timedelta(days=1))
    own = x509.CertificateBuilder(name, name, key.public_key(), 1, *valid).sign(
        key, hashes.SHA256()
    )
    plain = serialization.NoEncryption()
    (folder / "seal.p12").write_bytes(
        pkcs12.serialize_key_and_certificates(b"seal", key, own, None, plain)
    )
    for setting in [setting for setting in os.environ if setting.startswith("AIDA_ARCHIVA_")]:
        del os.environ[setting]
    os.environ["AIDA_ARCHIVA_CERTIFICATE"] = str(folder / "seal.p12")
    os.environ["AIDA_ARCHIVA_URL"] = f"http://127.0.0.1:{port}/"
    os.environ["AIDA_ARCHIVA_USER"] = os.environ["AIDA_ARCHIVA_PASSWORD"] = "benchmark"


def _file_holding(content: Path, folder: Path) -> str:
    from accounts.models import User
    from descriptions.models import Card
    from descriptions.surroundings import describe
    from exchange.archiva.profile import ARCHIVA
    from exchange.values.actions import enter_values

    sheet = folder / "file.csv"
    sheet.write_text("format,1.3.1,1.1.5,2.3.1,2.4.1,2.4.2\n2,Q100,1,Ple,2020,2020\n")
    _run("import_inventory", sheet, "--fonds", "PROVA", "--centre", CENTRE, "--add-terms")
    [one] = describe(Card.objects.filter(format=2))
    enter_values(one, ARCHIVA, VALUES, by=User.command_line())
    _run("attach", one.card.uuid, content)
    content.unlink()
    return str(one.card.uuid)


def _md5(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "md5").hexdigest()


def _run(*arguments: object) -> tuple[float, int]:
    """Its seconds, and its peak of resident memory in MB."""
    command = [sys.executable, "-m", "aida", *map(str, arguments)]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        assert process.stderr
        said = process.stderr.read().decode()
        _pid, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"aida {arguments[0]} failed: {said}")
    return time.perf_counter() - start, usage.ru_maxrss // 1024


if __name__ == "__main__":
    main()
