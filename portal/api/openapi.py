"""The OpenAPI description of the API."""

from msgspec.json import schema_components

from portal.api import shapes

_PARAMETERS = {
    "slug": ("path", "string", "The contest's name in addresses."),
    "call": ("path", "string", "A call, with _ for /."),
    "publication": ("query", "integer", "An earlier publication's number; without it, the one in force."),
    "Accept-Language": ("header", "string", "ru (the default) or en: the language of titles and sentences."),
}
_OPERATIONS = [
    ("/contests/", "listContests", "Every contest", shapes.Contests, []),
    ("/contests/{slug}/", "getContest", "One contest", shapes.Contest, ["slug"]),
    ("/contests/{slug}/results/", "getResults", "Published results", shapes.Results, ["slug", "publication"]),
    ("/contests/{slug}/ubn/{call}/", "getUbn", "One log's UBN report", shapes.Ubn, ["slug", "call", "publication"]),
]


def description(server: str) -> dict[str, object]:
    kinds = [shapes.Error, *(operation[3] for operation in _OPERATIONS)]
    (error, *schemas), components = schema_components(kinds, ref_template="#/components/schemas/{name}")
    paths = {}
    for (path, name, summary, _, parameters), schema in zip(_OPERATIONS, schemas, strict=True):
        responses = {"200": _response(summary, schema)}
        if parameters:
            responses["404"] = _response("There is no such thing, or it is not public", error)
        described = [_parameter(parameter) for parameter in [*parameters, "Accept-Language"]]
        paths[path] = {
            "get": {"operationId": name, "summary": summary, "parameters": described, "responses": responses}
        }
    return {
        "openapi": "3.1.0",
        "info": {"title": "Radiozachet", "version": "1", "description": "Contests and their published results."},
        "servers": [{"url": server}],
        "paths": paths,
        "components": {"schemas": components},
    }


def _parameter(name: str) -> dict[str, object]:
    place, kind, meaning = _PARAMETERS[name]
    return {"name": name, "in": place, "required": place == "path", "description": meaning, "schema": {"type": kind}}


def _response(meaning: str, schema: object) -> dict[str, object]:
    return {"description": meaning, "content": {"application/json": {"schema": schema}}}
