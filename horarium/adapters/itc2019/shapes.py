"""The elements and attributes of the competition's DTD, each where it belongs."""

from horarium.adapters.xml_stream import Shape

_REFERENCE = Shape({"id"})
_TIME = {"days", "start", "length", "weeks"}
_ROOM = Shape({"id", "capacity"}, {"travel": Shape({"room", "value"}), "unavailable": Shape(_TIME)})
_CLASS = Shape(
    {"id", "limit", "parent", "room"}, {"room": Shape({"id", "penalty"}), "time": Shape({*_TIME, "penalty"})}
)
_COURSE = Shape({"id"}, {"config": Shape({"id"}, {"subpart": Shape({"id"}, {"class": _CLASS})})})
_DISTRIBUTION = Shape({"type", "required", "penalty"}, {"class": _REFERENCE})

SOLUTION = Shape(
    {"name", "runtime", "cores", "technique", "author", "institution", "country"},
    {"class": Shape({"id", "days", "start", "weeks", "room"}, {"student": _REFERENCE})},
    streamed=True,
)
PROBLEM = Shape(
    {"name", "nrDays", "nrWeeks", "slotsPerDay"},
    {
        "optimization": Shape({"time", "room", "distribution", "student"}),
        "rooms": Shape((), {"room": _ROOM}, streamed=True),
        "courses": Shape((), {"course": _COURSE}, streamed=True),
        "distributions": Shape((), {"distribution": _DISTRIBUTION}, streamed=True),
        "students": Shape((), {"student": Shape({"id"}, {"course": _REFERENCE})}, streamed=True),
        "solution": SOLUTION,
    },
    streamed=True,
)
