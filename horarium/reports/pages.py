"""Rendering templates. Every value is escaped, and a page needs no other file."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined

from horarium.wording import count, plural


def render(template: str, **values: object) -> str:
    return _environment().get_template(template).render(values)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("horarium.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters |= {"counted": count, "figure": _figure, "plural": plural}
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment


def _figure(number: float) -> str:
    return f"{float(number):,.2f}".rstrip("0").rstrip(".")
