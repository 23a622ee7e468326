"""A real session under its office's own rules. The output is judged here from the files alone."""

import csv
import datetime
import json
import re
from collections import Counter, defaultdict
from itertools import combinations, pairwise

import pytest

from horarium.adapters import read
from horarium.cli.main import main
from horarium.errors import InputError
from tests.adapters.tables import nottingham
from tests.adapters.tables.office import TABLES, rules_text, save_folder
from tests.public_data import DATA, needs_data

pytestmark = needs_data

MISSING_ROOMS = ("CHEMISTRY", "ARCHTCT-LR1", "HALLWD-CONF", "PERFORM")
SHARING_A_STUDENT = ({"C81MJAE1", "C81MSAE1"}, {"M12353E1", "M13369E1"})
IN_TURN, BACK_TO_BACK = ("C13571E1", "C13572E1"), ("H3BFM2E1", "H3BFM2E2")


def save_session(tmp_path, rows, extra_rooms=()):
    tables = {name: (DATA / "nottingham" / f"{name}.csv").read_text(encoding="utf-8") for name in TABLES}
    tables["rooms"] += "".join(f"{room},300,{room}\n" for room in extra_rooms)
    tables["exams"] += "".join(
        f"{row['exams']},,0:45,\n" for row in rows if re.fullmatch(r"\S+ viewing", row["exams"])
    )
    distances = "".join(f"{first},{second},1\n" for first, second in nottingham.adjoining_pairs())
    return save_folder(
        tmp_path, **tables, rules=rules_text(*rows), distances="from,to,distance\n" + distances
    )


def mended(rows):
    """Just the pairs that share a student become wishes. The rest of their groups stay tied."""
    for row in rows:
        exams = listed(row["exams"])
        pair = next((pair for pair in SHARING_A_STUDENT if pair <= set(exams)), None)
        if pair and row["rule"] == "same time":
            yield row | {"weight": 100}
            if len(exams) > 2:
                yield row | {"exams": ", ".join(exam for exam in exams if exam != min(pair))}
        else:
            yield row


def listed(cell):
    return re.split(r", | & ", cell) if cell else []


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def minutes(clock):
    return 60 * int(clock.split(":")[0]) + int(clock.split(":")[1])


def test_every_exam_that_the_office_names_is_in_a_rule_and_its_calendar_and_rooms_are_the_tables():
    text, problem = nottingham.sections(), read(DATA / "nottingham")
    named = Counter(nottingham.codes(" ".join(text.values())))
    expressed = Counter(nottingham.codes(rules_text(*nottingham.rule_rows())))
    sittings = re.findall(r"(\d+):(\d\d) \((\d)hrs\)", text["TIMES"])

    assert not named - expressed
    assert {(each.id, str(each.capacity)) for each in problem.rooms} == set(
        re.findall(r"(?m)^(\S+) +(\d+)", text["ROOMS"])
    )
    assert {(each.start, each.duration) for each in problem.periods} == {
        (datetime.time(int(hour), int(minute)), 60 * int(hours)) for hour, minute, hours in sittings
    }


def test_the_missing_rooms_are_the_only_bad_cells(tmp_path):
    with pytest.raises(InputError) as caught:
        read(save_session(tmp_path, nottingham.rule_rows()))
    assert [error.cause for error in caught.value.errors] == [
        f"the problem has no room {room!r}" for room in MISSING_ROOMS
    ]


def test_the_coincidences_that_share_a_student_and_the_offices_own_exceptions_are_named(tmp_path, capsys):
    main(["check", str(save_session(tmp_path, nottingham.rule_rows(), MISSING_ROOMS)), "--json"])
    named = {frozenset(nottingham.codes(each)) for each in json.loads(capsys.readouterr().out)["warnings"]}
    assert named == set(map(frozenset, (*SHARING_A_STUDENT, IN_TURN, BACK_TO_BACK)))


def test_with_its_slips_mended_every_hard_rule_holds(tmp_path):
    rules = list(mended(nottingham.rule_rows()))
    folder, out = save_session(tmp_path, rules, MISSING_ROOMS), tmp_path / "out.csv"

    assert main(["solve", str(folder), "-o", str(out), "--iterations", "20000", "--workers", "1"]) == 0

    result = Result(folder, rows_of(out))
    result.assert_everyone_is_seated_in_time()
    result.assert_students_have_gaps()
    for rule in rules:
        if "weight" not in rule and rule["rule"] != "no back-to-back":
            assert result.keeps(rule), rule


class Result:
    def __init__(self, folder, rows):
        self.tables, self.rows = {name: rows_of(folder / f"{name}.csv") for name in TABLES}, rows
        self.period = {row["activity"]: int(row["period"]) for row in rows}
        self.date = {row["activity"]: datetime.date.fromisoformat(row["date"]) for row in rows}
        self.start = {row["activity"]: minutes(row["start"]) for row in rows}
        self.length = {row["exam"]: minutes(row["duration"]) for row in self.tables["exams"]}
        self.rooms, self.occupants = defaultdict(set), defaultdict(Counter)
        for row in rows:
            self.rooms[row["activity"]].add(row["room"])
            self.occupants[int(row["period"]), row["room"]][row["activity"]] += int(row["seats"])

    def assert_everyone_is_seated_in_time(self):
        sizes = Counter(row["exam"] for row in self.tables["enrolments"])
        seats = {row["room"]: int(row["capacity"]) for row in self.tables["rooms"]}
        assert sum(self.occupants.values(), Counter()) == sizes
        assert len(self.rooms[max(sizes, key=sizes.get)]) > 1
        assert all(taken.total() <= seats[room] for (_, room), taken in self.occupants.items())
        for exam, length in self.length.items():
            period = self.tables["periods"][self.period[exam] - 1]
            assert str(self.date[exam]) == period["date"]
            assert 0 <= self.start[exam] - minutes(period["start"]) <= minutes(period["duration"]) - length

    def assert_students_have_gaps(self):
        exams_of = defaultdict(list)
        for row in self.tables["enrolments"]:
            exams_of[row["student"]].append(row["exam"])
        for pair in {pair for exams in exams_of.values() for pair in combinations(sorted(exams), 2)}:
            first, second = pair
            has_gap = (
                self.date[first] != self.date[second] or abs(self.period[first] - self.period[second]) > 1
            )
            assert has_gap or pair in (IN_TURN, BACK_TO_BACK), pair

    def keeps(self, rule):
        exams, others = listed(rule["exams"]), listed(rule.get("other_exams"))
        periods = [self.period[exam] for exam in exams + others]
        rooms = set().union(*(self.rooms[exam] for exam in exams))
        match rule["rule"]:
            case "same time":
                return len(set(periods)) == 1
            case "different times":
                return len(set(periods)) == len(exams)
            case "before":
                return max(periods[: len(exams)]) < min(periods[len(exams) :])
            case "directly before":
                return periods[1] == periods[0] + 1 and self.date[exams[0]] == self.date[others[0]]
            case "one after another":
                [(first, second)] = pairwise(exams + others)
                return (
                    periods[0] == periods[1] and self.start[second] == self.start[first] + self.length[first]
                )
            case "only rooms":
                return rooms <= set(listed(rule["rooms"]))
            case "same room":
                return len(rooms) == 1
            case "own room" | "group room":
                return all(set(self.occupants[periods[0], room]) <= set(exams) for room in rooms)
            case "only periods":
                return self.falls(exams[0], rule["when"])
            case "closed rooms":
                inside = (exam for exam, used in self.rooms.items() if rule["rooms"] in used)
                return not any(self.falls(exam, rule["when"]) for exam in inside)
        raise AssertionError(f"unchecked: {rule}")

    def falls(self, exam, when):
        """A plain second reading of the office's phrases, apart from the product's."""
        date, is_morning, words = self.date[exam], self.start[exam] < 12 * 60, set(when.split())
        days = [
            datetime.datetime.strptime(f"{day} {when[-3:]} {date.year}", "%d %b %Y").date()
            for day in re.findall(r"\d+", when)
        ]
        if "before" in words:
            return date < days[0]
        return (
            (not days or days[0] <= date <= days[-1])
            and all(word == f"{date:%A}" for word in words if word.endswith("day"))
            and (is_morning or not words & {"am", "morning"})
            and (not is_morning or "pm" not in words)
        )
