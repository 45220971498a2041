"""A running `aida serve`, used through its API and through one of its pages."""

from contextlib import contextmanager

import httpx
from lxml import html

from tests.installation import eventually


@contextmanager
def office_in(installation):
    installation.env["AIDA_LANGUAGE"] = "en"
    token = installation("create_token", "anna", "--role", "administrator").stdout.strip()
    with (
        installation.serve() as server,
        httpx.Client(base_url=server.address, timeout=120, trust_env=False) as client,
    ):
        client.headers["Authorization"] = f"Token {token}"
        yield Office(client)


class Office:
    """It starts with one card, brought by an import."""

    def __init__(self, client):
        self.client = client
        assert self.ended(self.start_import("VELL", 1))["status"] == "done"
        [card] = self.api("GET", "cards/").json()["results"]
        self.card = f"cards/{card['id']}/"

    def api(self, method, address, **sent):
        return self.client.request(method, f"/api/v1/{address}", **sent)

    def retitle(self, title):
        return self.api("PATCH", self.card, json={"elements": {"2.3.1": title}})

    def title(self):
        return self.api("GET", self.card).json()["elements"]["2.3.1"]

    def start_import(self, fonds, rows):
        lines = (f"{n},S{n % 3},Obra {n},TEMA {fonds} {n % 3}" for n in range(rows))
        content = "\n".join(["1.1.5,1.3.1,2.3.1,2.9.1", *lines]).encode()
        fields = {"fonds": fonds, "centre": "AMDS", "add_terms": "true", "background": "true"}
        return self.api("POST", "imports/", data=fields, files={"file": ("obres.csv", content)})

    def ended(self, started):
        """The job that a request started, once it has ended."""
        assert started.status_code == 202, started.text
        address = f"jobs/{started.json()['id']}/"
        return eventually(lambda: (job := self.api("GET", address).json()).get("finished") and job)

    def fonds(self):
        return [fonds["code"] for fonds in self.api("GET", "fonds/").json()["results"]]

    def try_signing_in(self):
        """The status and the text of a page that must write."""
        page = self.client.get("/accounts/sign-in/")
        fields = {"username": "anna", "password": "cap"}
        fields["csrfmiddlewaretoken"] = self.client.cookies.get("csrftoken", "")
        if page.is_success:
            page = self.client.post("/accounts/sign-in/", data=fields)
        return page.status_code, " ".join(html.fromstring(page.text).text_content().split())
