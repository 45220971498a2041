import json

import pytest
from django.core.cache import cache
from django.test import Client

from api.tokens import issue_token


class Program:
    """A script with a token. Each call names the status that it expects, and gives the response."""

    def __init__(self, user):
        self.key = issue_token(user)
        self.client = Client(
            enforce_csrf_checks=True, headers={"Authorization": f"Token {self.key}"}
        )

    def send(self, method, path, body=None, status=200, **headers):
        data = "" if body is None else body if isinstance(body, bytes) else json.dumps(body)
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        response = self.client.generic(
            method, self.address(path), data, "application/json", headers=headers
        )
        assert response.status_code == status, response.getvalue()
        return response

    def address(self, path):
        return path if path.startswith(("/", "http")) else f"/api/v1/{path}"

    def get(self, path, status=200):
        return self.send("GET", path, status=status).json()

    def post(self, path, body=None, status=200):
        return self.send("POST", path, body, status).json()

    def patch(self, path, body, status=200):
        return self.send("PATCH", path, body, status).json()

    def put(self, path, body, status=200):
        return self.send("PUT", path, body, status).json()

    def every(self, path):
        found = []
        while path:
            page = self.get(path)
            found, path = found + page["results"], page["next"]
        return found


@pytest.fixture(autouse=True)
def no_request_counted_yet():
    cache.clear()


@pytest.fixture
def script(archivist):
    return Program(archivist)


@pytest.fixture
def administrators_script(administrator):
    return Program(administrator)


@pytest.fixture
def readers_script(reader):
    return Program(reader)
