"""A negotiation as RDF with PROV-O, and the timetable that its recorded decisions give."""

from horarium.agents.transcript.replaying import replay_transcript
from horarium.agents.transcript.writing import check_transcript_path, write_transcript

__all__ = ["check_transcript_path", "replay_transcript", "write_transcript"]
