"""The OpenAPI description of the API."""

from msgspec.json import schema_components

from portal.api import history_shapes as history
from portal.api import shapes

_PARAMETERS = {
    "slug": ("path", "string", "The name of the contest or the series in addresses."),
    "call": ("path", "string", "A call, with _ for /."),
    "publication": ("query", "integer", "An earlier publication's number; without it, the one in force."),
    "rival": ("query", "string", "The call to compare with."),
    "season": ("query", "string", "A year, as 2026, or a season's first month, as 2026-09; by default the last."),
    "date": ("query", "string", "The edition's day, as 2026-09-19."),
    "q": ("query", "string", "A call, a part of one, or a name in either alphabet."),
    "Accept-Language": ("header", "string", "ru (the default) or en: the language of titles and sentences."),
}
_OPERATIONS = [
    ("/contests/", "listContests", "Every contest", shapes.Contests, []),
    ("/contests/{slug}/", "getContest", "One contest", shapes.Contest, ["slug"]),
    ("/contests/{slug}/results/", "getResults", "Published results", shapes.Results, ["slug", "publication"]),
    ("/contests/{slug}/ubn/{call}/", "getUbn", "One log's UBN report", shapes.Ubn, ["slug", "call", "publication"]),
    (
        "/contests/{slug}/ubn/{call}/comparison/",
        "getComparison",
        "One log beside a rival's",
        history.Comparison,
        ["slug", "call", "rival", "publication"],
    ),
    ("/contests/{slug}/statistics/", "getStatistics", "Statistics", history.Statistics, ["slug", "publication"]),
    ("/series/", "listSeries", "Every series", history.AllSeries, []),
    ("/series/{slug}/", "getSeries", "A series' editions, winners and records", history.Series, ["slug"]),
    ("/series/{slug}/season/", "getSeason", "A season's standings", history.Season, ["slug", "season"]),
    ("/series/{slug}/imported/", "getImported", "An imported edition's results", history.Imported, ["slug", "date"]),
    ("/stations/", "findStations", "Search for a station or an operator", history.Hits, ["q"]),
    ("/stations/{call}/", "getStation", "A station's results in all contests", history.Station, ["call"]),
]


def description(server: str) -> dict[str, object]:
    kinds = [shapes.Error, *(operation[3] for operation in _OPERATIONS)]
    (error, *schemas), components = schema_components(kinds, ref_template="#/components/schemas/{name}")
    paths = {}
    for (path, name, summary, _, parameters), schema in zip(_OPERATIONS, schemas, strict=True):
        responses = {"200": _response(summary, schema)}
        if "{" in path:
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
    required = place == "path" or name in ("rival", "date")
    return {"name": name, "in": place, "required": required, "description": meaning, "schema": {"type": kind}}


def _response(meaning: str, schema: object) -> dict[str, object]:
    return {"description": meaning, "content": {"application/json": {"schema": schema}}}
