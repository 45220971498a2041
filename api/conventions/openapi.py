"""What every operation says in the OpenAPI schema, so that no view repeats it."""

import inspect
from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse

from accounts.models import Role

IF_MATCH = OpenApiParameter(
    "If-Match",
    str,
    OpenApiParameter.HEADER,
    description="The `ETag` that you read. If it is stale, nothing is written.",
)
FILE = {(200, "*/*"): OpenApiResponse(OpenApiTypes.ANY, "The file.")}

INTRODUCTION = """\
Send `Authorization: Token KEY` with every request. Make a key under *API tokens* in your menu, or
with `aida create_token`. A browser that is signed in may read without one.

Lists come in pages: follow `next` until it is null. A write names what would undo it in the header
`Change-Set`. A refusal has a `code`, a `detail` for people, and `errors` by element or field.
"""
_REFUSALS = {
    "400": "The request cannot be done as it is. See `errors`.",
    "401": "No token, or a revoked one.",
    "403": "Your role or your centres do not allow it.",
    "404": "There is no such thing.",
    "409": "It conflicts with how things stand. See `code`.",
    "412": "`If-Match` is stale.",
    "413": "The body is too large.",
    "415": "The body is not of the type that this takes.",
    "429": "Too many requests. See `Retry-After`.",
}
_ANSWERS = {"200": "Done.", "201": "Created.", "202": "A job has started.", "204": "Done."}
_LARGEST_STATED = {"maxItems": (20, "items"), "maxLength": (2_000, "characters")}
_TEXT = {"type": "string"}
_FAULT = {
    "type": "object",
    "required": ["code", "message"],
    "properties": dict.fromkeys(("code", "message", "value"), _TEXT)
    | {"suggestions": {"type": "array", "items": _TEXT}},
}
_REFUSAL = {
    "type": "object",
    "required": ["code", "detail", "errors"],
    "properties": {
        "code": _TEXT,
        "detail": _TEXT,
        "errors": {
            "type": "object",
            "description": "By element code or field; `__all__` for what concerns neither.",
            "additionalProperties": {"type": "array", "items": _FAULT},
        },
    },
}


class TokenScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class, name = "api.conventions.access.TokenOrSession", "token"

    def get_security_definition(self, auto_schema: AutoSchema) -> dict[str, str]:
        description = "The word `Token`, a space, and your key."
        return {
            "type": "apiKey",
            "in": "header",
            "name": "Authorization",
            "description": description,
        }


class Operation(AutoSchema):
    """A handler's docstring gives the summary in its first line, and then the description."""

    def get_summary(self) -> str:
        return self._docstring().partition("\n")[0]

    def get_description(self, *unused: Any) -> str:
        role = getattr(self.view, "readers" if self.method == "GET" else "writers")
        needs = f"\n\nLeast role: {role.value}." if role != Role.READER else ""
        return (self._docstring().partition("\n")[2] + needs).strip()

    def get_override_parameters(self) -> list[Any]:
        query = getattr(self.view, "query")  # noqa: B009
        return [query] if self.method == "GET" and query().fields else []

    def get_operation(self, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            answers = operation["responses"]
            for status in answers.keys() & _ANSWERS.keys():
                answers[status]["description"] = _ANSWERS[status]
            for status in self._refusals(operation):
                answers.setdefault(status, {"$ref": f"#/components/responses/{status}"})
        return operation

    def get_serializer_name(self, serializer: Any, direction: Any) -> str:
        return type(serializer).__name__.removesuffix("Shape")

    def _refusals(self, operation: dict[str, Any]) -> list[str]:
        names = {parameter["name"] for parameter in operation.get("parameters", ())}
        writes = self.method != "GET"
        applies = {
            "404": "{" in self.path,
            "409": writes or "*/*" in operation["responses"].get("200", {}).get("content", ()),
            "412": IF_MATCH.name in names,
            "413": writes,
            "415": writes,
        }
        return [status for status in _REFUSALS if applies.get(status, True)]

    def _docstring(self) -> str:
        return inspect.getdoc(getattr(self.view, self.method.lower())) or ""


def introduce(result: dict[str, Any], **context: Any) -> dict[str, Any]:
    """The last touch to the whole schema."""
    result["info"]["description"] = INTRODUCTION
    components = result["components"]
    components["schemas"]["Refusal"] = _REFUSAL
    content = {"application/json": {"schema": {"$ref": "#/components/schemas/Refusal"}}}
    components["responses"] = {
        status: {"description": meaning, "content": content}
        for status, meaning in _REFUSALS.items()
    }
    for name, schema in components["schemas"].items():
        if name.endswith("Input"):
            schema["additionalProperties"] = False
            schema["required"] = [
                member
                for member in schema.get("required", ())
                if not schema["properties"][member].get("readOnly")
            ]
    _tell_large_limits(components["schemas"])
    _tell_large_limits(result["paths"])
    return result


def _tell_large_limits(node: Any) -> None:
    """In words: a tool that tries the limits of a schema would build bodies of gigabytes."""
    if isinstance(node, dict):
        for keyword, (most, unit) in _LARGEST_STATED.items():
            if node.get(keyword, 0) > most:
                limit = f"At most {node.pop(keyword):,} {unit}."
                node["description"] = f"{node.get('description', '')} {limit}".strip()
        node = list(node.values())
    for inner in node if isinstance(node, list) else ():
        _tell_large_limits(inner)
