"""The folder that keeps each run as it finishes: `runs.jsonl`, and a file in `timetables` for each line."""

import json
from dataclasses import asdict
from pathlib import Path

from benchmarks.instances import Instance
from benchmarks.quality.runs import Outcome, Record, Run
from horarium.errors import InputError
from horarium.output import write_into


class Store:
    def __init__(self, folder: Path) -> None:
        self._lines, self._timetables = folder / "runs.jsonl", folder / "timetables"
        self.records: dict[Run, Record] = {}
        try:
            self._timetables.mkdir(parents=True, exist_ok=True)
            self._lines.touch()
            text = self._lines.read_text("utf-8", "replace")
        except OSError as error:
            raise InputError(f"runs cannot be kept here ({error.strerror})", path=folder) from None
        # What follows the last line break was cut off by a crash.
        *lines, self._stump = text.split("\n")
        for number, line in enumerate(lines, 1):
            try:
                fields = json.loads(line)
                run, trace = Run(**fields.pop("run")), [(at, cost) for at, cost in fields.pop("trace")]
                self.records[run] = Record(run, trace=trace, **fields)
            except (ValueError, TypeError, KeyError, AttributeError):
                fix = "Delete the line, and the run is made again."
                raise InputError(
                    "this is not the record of a run", path=self._lines, line=number, fix=fix
                ) from None

    def add(self, outcome: Outcome) -> None:
        record = outcome.record
        if outcome.solution is not None:
            write_into(self._timetables, {self._timetable(record.run): outcome.solution})
        with self._lines.open("ab") as file:
            if self._stump:
                file.truncate(self._lines.read_bytes().rfind(b"\n") + 1)
            file.write(json.dumps(asdict(record) | {"run": record.run._asdict()}).encode() + b"\n")
        self.records[record.run], self._stump = record, ""

    def copy_if_record(self, instance: Instance, folder: Path) -> tuple[Record, int, Path] | None:
        """If the instance's best run under any settings beats the best known cost: both, and the copy."""
        own = [each for each in self.records.values() if each.run.instance == instance.name]
        known = instance.references.get("best_known", 0)
        better = [each for each in own if each.cost is not None and each.cost < known]
        if not better:
            return None
        best = min(better, key=lambda each: each.cost or 0)
        copy = folder / f"{instance.name}.{best.cost:.0f}.sol"
        if not copy.exists():
            write_into(folder, {copy: self._timetable(best.run).read_bytes()})
        return best, known, copy

    def _timetable(self, run: Run) -> Path:
        return self._timetables / f"{run.label}.sol"
