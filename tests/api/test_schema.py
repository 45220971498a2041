"""The OpenAPI schema, against the API that it describes."""

import json
from contextlib import contextmanager

import schemathesis
from django.core import signals
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections
from drf_spectacular.drainage import GENERATOR_STATS
from drf_spectacular.validation import validate_schema
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from api.entrance import openapi_schema
from tests.files import give_one

CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]


@contextmanager
def connection_kept():
    """A request would otherwise close the connection, and the test's transaction with it."""
    ends = (signals.request_started, signals.request_finished)
    for signal in ends:
        signal.disconnect(close_old_connections)
    try:
        yield
    finally:
        for signal in ends:
            signal.connect(close_old_connections)


def test_the_schema_is_valid_openapi_and_needs_no_token(client):
    schema = client.get("/api/v1/schema/").json()
    validate_schema(schema)
    assert not GENERATOR_STATS  # it holds the generator's warnings
    assert all(one["summary"] for path in schema["paths"].values() for one in path.values())


def test_generated_requests_get_the_answers_that_the_schema_promises(
    archive, administrators_script
):
    script, file = administrators_script, archive.file()
    scan = give_one(file, "acta.txt", b"Acta")
    plan = {"selection": {"fonds": "FMC"}, "operation": "set", "element": "4.2", "value": "Nota"}
    ids = {
        "transfers": 1,
        "cards": str(file.uuid),
        "entries": archive.series.pk,
        "terms": archive.subject.pk,
        "changesets": file.revision,
        "bulk": script.post("bulk/", plan, 201)["id"],
        "jobs": script.post("exports/json/", status=202)["id"],
    }
    schema = schemathesis.openapi.from_dict(json.loads(json.dumps(openapi_schema())))
    schema.location = "http://localhost/"
    schema.app = get_wsgi_application()
    operations = [result.ok() for result in schema.get_all_operations()]
    operations.sort(key=lambda one: (one.method != "get", one.method == "delete"))
    answered = []

    for operation in operations:

        @settings(max_examples=2, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
        @given(operation.as_strategy())
        def check(case):
            if "{id}" in case.path:
                case.path_parameters |= {"id": ids[case.path.split("/")[3]]}
            if "{file}" in case.path:
                case.path_parameters["file"] = scan.pk
            headers = {"Authorization": f"Token {script.key}"}
            answered.append(case.call_and_validate(headers=headers, checks=CHECKS).status_code)

        with connection_kept():
            check()
    assert len(answered) > len(operations)
    assert sum(status < 300 for status in answered) > len(operations) / 2
