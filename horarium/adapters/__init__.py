"""Files to and from the model. Input is recognised from its content, and output goes by its ending."""

from horarium.adapters.reading import load, load_triples, read, read_timetable
from horarium.adapters.writing import check_writable, write
from horarium.output import write_bytes

__all__ = ["check_writable", "load", "load_triples", "read", "read_timetable", "write", "write_bytes"]
