"""A stand-in for @rchivA on a loopback port, after the messages in its integration manual.

It holds our assumptions too, so it shows that the client is consistent with the manual, and not
that the real service would accept it.
"""

import base64
import hashlib
import io
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from xml.sax.saxutils import escape
from zipfile import ZipFile

from lxml import etree

USER, PASSWORD, ARCHIVE = "arxiu-de-prova", "s3cr<e>t & més", "A01002820"
SOAP = "http://schemas.xmlsoap.org/soap/envelope/"
WEB = "https://es.gob.archive/Archive/XSD/v1.0/WebService"
WSS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss"
NAMES = {
    "soap": SOAP,
    "web": WEB,
    "sip": f"{WEB}/types/SIP",
    "wsse": f"{WSS}-wssecurity-secext-1.0.xsd",
}


def envelope(body):
    return f'<s:Envelope xmlns:s="{SOAP}"><s:Body>{body}</s:Body></s:Envelope>'.encode()


def sip_response(inside, operation="enviarSip"):
    return envelope(
        f'<w:{operation}Response xmlns:w="{WEB}"><w:WSSIPResponse xmlns:p="{WEB}/types/SIP"'
        f' xmlns:e="{WEB}/types/error" xmlns:m="{WEB}/types/metadata">{inside}'
        f"</w:WSSIPResponse></w:{operation}Response>"
    )


QUEUED = sip_response("<p:retorno>OK: Mensaje enviado a la cola.</p:retorno>")
QUEUED_BY_THE_BUS = envelope(
    '<info xmlns="http://ws.apache.org/ns/synapse"><text>OK: en la cola.</text></info>'
)


def errors(*listed):
    """Each is a code, its description and any names of metadata."""
    inside = "".join(
        f"<p:error><e:codigo>{code}</e:codigo><e:descripcion>{escape(text)}</e:descripcion>"
        + "".join(f"<e:metadato><m:codigo>{name}</m:codigo></e:metadato>" for name in names)
        + "</p:error>"
        for code, text, *names in listed
    )
    return sip_response(f"<p:retorno>No importado</p:retorno><p:errores>{inside}</p:errores>")


def state(code, digest, text="Sin más"):
    return envelope(
        f'<info xmlns:sip="{WEB}/types/SIP"><sip:huellaDigital>{digest}</sip:huellaDigital>'
        f"<sip:codigoInformacion>{code}</sip:codigoInformacion>"
        f"<sip:observaciones>{text}</sip:observaciones></info>"
    )


def fault(text, code="s:Server", detail=""):
    inside = f"<faultcode>{code}</faultcode><faultstring>{escape(text)}</faultstring>"
    return envelope(f"<s:Fault>{inside}<detail>{detail}</detail></s:Fault>")


def mtom(package, *, closed=True):
    """A body and its content type."""
    include = '<x:Include xmlns:x="http://www.w3.org/2004/08/xop/include" href="cid:1%40aida"/>'
    root = sip_response(f"<p:valorBinario>{include}</p:valorBinario>", "consultarSIP")
    body = (
        b"--limit_7\r\nContent-Type: application/xop+xml\r\nContent-ID: <0@aida>\r\n\r\n"
        + root
        + b"\r\n--limit_7\r\nContent-Transfer-Encoding: binary\r\nContent-ID: <1@aida>\r\n\r\n"
        + package
        + b"\r\n--limit_7--\r\n" * closed
    )
    return body, 'multipart/related; type="application/xop+xml"; boundary=limit_7; start="<0@aida>"'


class StandIn(ThreadingHTTPServer):
    """`script` holds what to do to the next requests, each a function of the handler."""

    daemon_threads = True

    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}/services/"
        self.calls, self.script, self.packages, self.states = [], [], {}, {}
        self.ended = threading.Event()

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *error):
        self.ended.set()
        self.shutdown()
        self.server_close()

    def handle_error(self, request, client_address):
        """A client that hangs up is part of the tests."""

    def work_through_the_queue(self):
        for digest, package in self.packages.items():
            self.states[digest] = verdict(package)


def verdict(package):
    with ZipFile(io.BytesIO(package)) as opened:
        roots = {name: etree.fromstring(opened.read(name)) for name in opened.namelist()}
    files = [name for name, root in roots.items() if root.find(".//{*}indice") is not None]
    if len(files) != 1:
        return "011" if files else "217"
    file = roots.pop(files[0])
    listed = {f"{one.text}.xml" for one in file.iter("{*}IdentificadorDocumento")}
    if listed != set(roots):
        return "216" if listed - set(roots) else "218"
    return "000" if file.findtext(".//{*}Estado") == "E02" else "012"


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        self.body = self.rfile.read(int(self.headers["Content-Length"]))
        self.message = etree.fromstring(self.body, etree.XMLParser(huge_tree=True))
        self.operation = etree.QName(self.message.find("soap:Body", NAMES)[0]).localname
        self.server.calls.append(self.operation)
        if self.server.script:
            self.server.script.pop(0)(self)
        else:
            self.answer()

    def answer(self):
        token = "soap:Header/wsse:Security/wsse:UsernameToken/wsse:"
        as_text = f"[@Type='{WSS}-username-token-profile-1.0#PasswordText']"
        given = (self.said(f"{token}Username"), self.said(f"{token}Password{as_text}"))
        if given != (USER, PASSWORD):
            self.reply(fault("No autenticado", "wsse:FailedAuthentication"), 500)
        elif (self.operation == "estadoEnvio") != self.path.endswith("/estado"):
            self.reply(errors(("499", "No soportada")))
        else:
            getattr(self, self.operation)(self.said(".//sip:huellaDigital"))

    def said(self, path):
        return self.message.findtext(path, namespaces=NAMES)

    def reply(self, body, status=200, content_type="text/xml", **headers):
        self.send_response(status)
        for name, value in {"Content-Type": content_type, **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def take(self):
        sip = "soap:Body/web:enviarSip/web:sipRequest/sip:"
        package = base64.b64decode(self.said(f"{sip}sip/sip:valorBinario"), validate=True)
        digest = self.said(f"{sip}sip/sip:huellaDigital")
        kind = (self.said(f"{sip}sip/sip:mime"), self.said(f"{sip}sip/sip:algoritmoHuella"))
        if self.said(f"{sip}identificadorArchivoDestino") != ARCHIVE:
            return errors(("009", "Destino desconocido"))
        if kind != ("application/zip", "MD5") or hashlib.md5(package).hexdigest() != digest:
            return errors(("007", "Huella distinta"))
        self.server.packages[digest], self.server.states[digest] = package, "901"
        return QUEUED

    def enviarSip(self, digest):
        self.reply(self.take())

    def estadoEnvio(self, digest):
        self.reply(state(self.server.states.get(digest, "016"), digest))

    def consultarSIP(self, digest):
        if self.server.states.get(digest) == "000":
            body, content_type = mtom(self.server.packages[digest])
            self.reply(body, content_type=content_type)
        else:
            self.reply(sip_response("", "consultarSIP"))

    def obtenerMetadatosArchivo(self, digest):
        if self.said(".//web:identificadorArchivo") != ARCHIVE:
            return self.reply(errors(("017", "Archivo desconocido")))
        one = "<a:metadato><a:identificador>{}</a:identificador></a:metadato>".format
        return self.reply(
            envelope(
                f'<w:obtenerMetadatosArchivoResponse xmlns:w="{WEB}">'
                f'<w:WSArchiveMetadata xmlns:a="{WEB}/types/archive/metadata"><a:obligatorio>'
                f"<a:expediente>{one('UnidadAdministrativa')}{one('Negociado')}</a:expediente>"
                f"<a:documento/></a:obligatorio><a:opcional><a:expediente/>"
                f"<a:documento>{one('FuenteOrigen')}</a:documento></a:opcional>"
                "</w:WSArchiveMetadata></w:obtenerMetadatosArchivoResponse>"
            )
        )

    def log_message(self, *arguments):
        pass


def replying(*arguments, **headers):
    return lambda handler: handler.reply(*arguments, **headers)


def hanging_up(handler):
    pass


def taking_it_and_hanging_up(handler):
    handler.take()


def keeping_silent(handler):
    handler.server.ended.wait(5)
