"""An OpenID Connect provider on a loopback port, strict about what its client must send."""

import json
import secrets
import threading
import time
from base64 import b64encode, urlsafe_b64encode
from contextlib import contextmanager
from functools import cache
from hashlib import sha256
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa
from jwt.algorithms import RSAAlgorithm

from accounts.configuration import provider_settings

CLIENT, SECRET = "aida", "a-secret-shared-with-the-provider"


@cache
def signing_key(name):
    return rsa.generate_private_key(public_exponent=65537, key_size=2048)


class Provider(ThreadingHTTPServer):
    """It signs in whoever `person` says. `token`, `signing` and `described` make it misbehave."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.issuer = f"http://127.0.0.1:{self.server_port}"
        self.person, self.token, self.described = {"sub": "1"}, {}, {}
        self.signing = {"key": signing_key("own"), "algorithm": "RS256"}
        self.asked = {}

    def settings(self, site, **more):
        given = {"ISSUER": self.issuer, "CLIENT_ID": CLIENT, "CLIENT_SECRET": SECRET} | more
        return provider_settings({f"AIDA_OIDC_{name}": one for name, one in given.items()}, site)

    def authorise(self, address):
        """Where the browser is sent back to."""
        asked = dict(parse_qsl(urlsplit(address).query))
        assert (asked["response_type"], asked["code_challenge_method"]) == ("code", "S256")
        assert asked["client_id"] == CLIENT and "openid" in asked["scope"].split()
        self.asked[code := secrets.token_hex()] = asked
        return f"{asked['redirect_uri']}?{urlencode({'code': code, 'state': asked['state']})}"

    def exchange(self, sent, authorization):
        asked = self.asked.pop(sent["code"], None)
        challenge = urlsafe_b64encode(sha256(sent["code_verifier"].encode()).digest()).rstrip(b"=")
        if "token_endpoint_auth_methods_supported" in self.described:
            is_client = sent.get("client_secret") == SECRET
        else:
            is_client = (
                authorization == f"Basic {b64encode(f'{CLIENT}:{SECRET}'.encode()).decode()}"
            )
        proof = {"code_challenge": challenge.decode(), "redirect_uri": sent["redirect_uri"]}
        if not (is_client and asked and proof.items() <= asked.items()):
            return None
        now = int(time.time()) + 5  # its clock is a little fast
        claims = {"iss": self.issuer, "aud": CLIENT, "iat": now, "exp": now + 300}
        claims |= {"sub": self.person["sub"], "nonce": asked["nonce"]} | self.token
        present = {name: value for name, value in claims.items() if value is not None}
        token = jwt.encode(present, headers={"kid": "own"}, **self.signing)
        return {"id_token": token, "access_token": "profile", "token_type": "Bearer"}

    def description(self):
        paths = {"authorization_endpoint": "authorise", "token_endpoint": "token"}
        paths |= {"jwks_uri": "keys", "userinfo_endpoint": "profile"}
        addresses = {name: f"{self.issuer}/{path}" for name, path in paths.items()}
        return {"issuer": self.issuer} | addresses | self.described


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        provider = self.server
        if self.path.startswith("/authorise"):
            self.answer({}, 302, Location=provider.authorise(self.path))
        elif self.path == "/keys":
            key = RSAAlgorithm.to_jwk(signing_key("own").public_key(), as_dict=True)
            self.answer({"keys": [key | {"kid": "own"}]})
        elif self.path == "/profile":
            self.answer(provider.person)
        elif self.path == "/.well-known/openid-configuration":
            self.answer(provider.description())
        else:
            self.answer({}, 404)

    def do_POST(self):
        sent = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        tokens = self.server.exchange(sent, self.headers["Authorization"])
        self.answer(tokens or {"error": "invalid_grant"}, 200 if tokens else 400)

    def answer(self, document, status=200, **headers):
        self.send_response(status)
        for name, value in ({"Content-Type": "application/json"} | headers).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(json.dumps(document).encode())

    def log_message(self, *arguments):
        pass


@contextmanager
def running_provider():
    with Provider() as provider:
        threading.Thread(target=provider.serve_forever, args=[0.01], daemon=True).start()
        yield provider
        provider.shutdown()
