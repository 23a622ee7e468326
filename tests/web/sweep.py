"""Calls every route that /openapi.json lists, in every format, with values that suit the tiny problem."""

import io
import itertools
import zipfile

EVERYTHING = "SELECT * { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }"
VALUES = {
    "activity": "ALG",
    "activities": ["ALG"],
    "period": "wed",
    "periods": ["tue"],
    "department": "MATH",
    "round": 1,
    "rounds": 2,
    "time": 0.02,
    "seconds": 0.1,
    "count": 1,
    "workers": 1,
    "importance": 1,
    "wait": True,
    "query": EVERYTHING,
    "sparql": EVERYTHING,
    "unplace": ["LAW"],
    "timezone": "UTC",
}
"""By the name of a parameter or field. A new route that needs another kind of value adds it here."""


def sweep(visitor, client, headers, particular):
    """Gives each operation with each of the client's responses, on the problem that the visitor has open.

    Particular values are by the end of a path.
    """
    schema = visitor.client.get("/openapi.json").json()
    operations = [
        (method, path, each) for path, all_ in schema["paths"].items() for method, each in all_.items()
    ]
    # Reading comes before what may change the problem, and removing it comes last.
    operations.sort(key=lambda each: (each[0] != "get", each[0] == "delete", each[1].endswith("}")))
    for method, path, operation in operations:
        own = next((each for end, each in particular.items() if path.endswith(end)), [{}])
        for values in own:
            revision = visitor.get("/status").json()["revision"]
            values = {**VALUES, "problem": visitor.id, "revision": revision, **values}
            for request in _requests(path, operation, values, schema):
                request["headers"] = {**request.get("headers", {}), **headers}
                yield f"{method} {path}", client.request(method, **request)


def readable(data):
    """The text of a response, with that of every file in an archive or a workbook."""
    if not zipfile.is_zipfile(io.BytesIO(data)):
        return data.decode(errors="replace")
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return "\n".join(name + readable(archive.read(name)) for name in archive.namelist())


def _requests(path, operation, values, schema):
    parameters = [each for each in operation.get("parameters", ()) if each["in"] != "header"]
    choices = [
        _choices(each["name"], each["schema"], each.get("required"), values, schema) for each in parameters
    ]
    # Switches are tried all as they stand, and all thrown.
    switches = [index for index, each in enumerate(choices) if isinstance(each[0], bool)]
    for chosen in itertools.product(*choices):
        if len({chosen[index] == choices[index][0] for index in switches}) > 1:
            continue
        given = {
            each["name"]: value for each, value in zip(parameters, chosen, strict=True) if value is not None
        }
        query = {name: value for name, value in given.items() if f"{{{name}}}" not in path}
        for body in _bodies(operation.get("requestBody", {}).get("content", {}), values, schema):
            yield {"url": path.format(**given), "params": query, **body}


def _bodies(content, values, schema):
    if "application/json" in content:
        model = _resolved(content["application/json"]["schema"], schema)
        required = model.get("required", ())
        fields = {
            name: _choices(name, each, name in required, values, schema)[0]
            for name, each in model["properties"].items()
        }
        return [{"json": {name: value for name, value in fields.items() if value is not None}}]
    if "application/sparql-query" in content:
        return [{"content": values["query"], "headers": {"content-type": "application/sparql-query"}}]
    return [{}]


def _choices(name, field, is_required, values, schema):
    field = _resolved(field, schema)
    if name in values and (field.get("type") == "array") == isinstance(values[name], list):
        return [values[name]]
    if field.get("type") == "boolean":
        return [field.get("default", False), not field.get("default")]
    return field.get("enum") or ["ALG" if is_required else None]


def _resolved(field, schema):
    field = field.get("anyOf", [field])[0]
    return schema["components"]["schemas"][field["$ref"].rpartition("/")[2]] if "$ref" in field else field
