"""Tables read alike however they were saved, and what is wrong is named by its cell."""

import datetime
import random
import zipfile
from contextlib import suppress

import pytest

from horarium.adapters import read
from horarium.errors import InputError
from horarium.ontology.entities import Distance, Exam, Period, Room
from tests.adapters.tables.office import TABLES, rules_text, save_folder, workbook_of


@pytest.fixture
def clean(tmp_path):
    return read(save_folder(tmp_path))


def message_for(path, **options):
    with pytest.raises(InputError) as caught:
        read(path, **options)
    return str(caught.value)


def test_the_tables_become_entities_in_the_users_order(clean):
    sums = Exam(id="MA/1", title="Sums, I", duration=90, department="MA", attendees=frozenset({"007", "008"}))

    assert clean.activities[0] == sums
    assert list(clean.activity) == ["MA/1", "MA/2", "FR1", "010"]
    assert [student.id for student in clean.students] == ["007", "008", "Zoé"]
    assert clean.rooms[1] == Room(id="Room 1", capacity=2, building="Main")
    assert clean.periods[1] == Period(
        id="2", date=datetime.date(2027, 1, 14), start=datetime.time(14), duration=120
    )


def test_enrolments_alone_need_only_a_number_of_periods(tmp_path):
    path = save_folder(tmp_path) / "enrolments.csv"
    problem = read(path, periods=3)

    assert (len(problem.periods), problem.rooms, problem.activity["MA/1"].size) == (3, (), 2)
    assert "--periods N" in message_for(path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_any_encoding(clean, tmp_path, encoding):
    assert read(save_folder(tmp_path, encoding)) == clean


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace(",", ";").replace("Sums; I", "Sums, I"),
        lambda text: text.replace(",", "\t").replace("Sums\t I", "Sums, I"),
        lambda text: text.replace(",", " , ").replace("Sums ,  I", "Sums, I"),
        lambda text: text.replace("\n", "\r\n\r\n,,\r\n"),
        lambda text: "Exams\nWinter 2027,,\n\n" + text,
        lambda text: text.replace("\n", ",remark\n"),
        lambda text: text + text,
        lambda text: text.rstrip(),
    ],
)
def test_any_layout(clean, tmp_path, change):
    assert read(save_folder(tmp_path, **{name: change(text) for name, text in TABLES.items()})) == clean


@pytest.mark.parametrize(
    ("table", "old", "new"),
    [
        ("enrolments", "student,exam", "Student ID,module code"),
        ("enrolments", "007,MA/2", "007,ma/2"),
        ("enrolments", "Zoé,010", "ZOE\u0301,10"),
        ("exams", "exam,title,duration,department", "Module_Code,Module,Length,School"),
        *(
            ("exams", "1:30", new)
            for new in ("90", "90.0", "1.5h", '"1,5 h"', "1h30", "1 hr 30 mins", "01:30:00")
        ),
        *(("periods", "14:00", new) for new in ("2pm", "2:00:00 PM", "14.00", "1400", "14h", "0.583333")),
        *(("periods", "2027-01-14", new) for new in ("14/01/2027", "1/14/27", "Thu 14th Jan 2027", "46401")),
        ("periods", "2027-01-14,", "2027-01-14 00:00:00,"),
        *(("rooms", "1200", new) for new in ('"1,200"', "1 200", "1200.0", "1.2E+03")),
        ("rooms", "room,capacity", "VENUE,Seats"),
        ("rooms", "Sports\n", "Sports\nTotal:,1252,\n"),
    ],
)
def test_any_spelling(clean, tmp_path, table, old, new):
    assert read(save_folder(tmp_path, **{table: TABLES[table].replace(old, new)})) == clean


@pytest.mark.parametrize(
    ("encoding", "title"),
    [
        ("cp1251", "Высшая математика и история"),
        ("cp932", "日本の歴史とコンピュータ"),
        ("cp949", "한국 역사와 문화의 이해"),
    ],
)
def test_the_code_pages_of_other_scripts(tmp_path, encoding, title):
    folder = save_folder(
        tmp_path, encoding, enrolments="student,exam\n1,A\n", exams=f"exam,title\nA,{title}\n"
    )
    assert read(folder).activity["A"].title == title


def test_a_stray_byte_in_utf8_is_refused_and_does_not_garble_the_accents(tmp_path):
    folder = save_folder(tmp_path)
    (folder / "exams.csv").write_bytes((TABLES["exams"] + "X,Été,1:00,FR\n").encode() + b"Y,\xe9,1:00,FR\n")
    assert "exams.csv, line 7: the text is not valid utf-8" in message_for(folder)


def test_periods_are_put_in_time_order_and_may_have_an_end(clean, tmp_path):
    text = "date,from,to\n2027-01-14,14:00,16:00\n2027-01-14,9:00,12:00\n"
    assert read(save_folder(tmp_path, periods=text)).periods == clean.periods[:2]


def test_files_are_found_by_their_columns_and_a_result_beside_them_is_left_alone(clean, tmp_path):
    result = "activity,period,date,start,room,seats\nFR1,1,2027-01-14,09:00,Gym,1\n"
    renamed = {"export 3": TABLES["enrolments"], "Winter halls": TABLES["rooms"], "out": result, "notes": ""}
    assert read(save_folder(tmp_path, enrolments=None, rooms=None, **renamed)) == clean


def test_an_ambiguous_date_names_its_cell_and_the_choice_until_something_settles_it(tmp_path):
    def first_date(periods, **more):
        return str(read(save_folder(tmp_path, periods=periods, **more)).periods[0].date)

    message = message_for(save_folder(tmp_path, periods="date\n03/04/2027\n"))
    assert "periods.csv, cell A2: '03/04/2027' may be 4 March 2027 or 3 April 2027" in message
    assert first_date("date\n03/04/2027\n13/04/2027\n") == "2027-04-03"
    assert first_date("date\n03/04/2027\n03/14/2027\n") == "2027-03-04"
    assert first_date("day,date\nSat,03/04/2027\n") == "2027-04-03"
    assert first_date("date\n03/04/2027\n", settings="setting,value\ndates,month first\n") == "2027-03-04"


def test_a_small_bare_duration_is_hours_only_if_the_heading_says_so(tmp_path):
    exams = "exam,duration\nMA/1,1.5\nMA/2,2\nFR1,2\n010,2\n"
    problem = read(save_folder(tmp_path, exams=exams.replace("duration", "Duration (hours)")))

    assert [exam.duration for exam in problem.activities] == [90, 120, 120, 120]
    assert "cells B3, B4 and B5: the duration 2 may be hours or" in message_for(
        save_folder(tmp_path, exams=exams)
    )


def test_every_bad_cell_is_reported_in_one_run(tmp_path):
    bad = {
        "enrolments": TABLES["enrolments"] + "009,FR11\n,FR1\n#N/A,FR1\n",
        "exams": TABLES["exams"].replace("2:00", "long") + "FR1,Other,1:00,FR\n",
        "periods": TABLES["periods"].replace("2027-01-18", "2027-02-30").replace("17:30", "25:00"),
        "rooms": TABLES["rooms"].replace("50", "-5").replace("building", "biulding"),
        "rules": rules_text(
            {"rule": "same tiem"}, {"rule": "only rooms", "rooms": "Hal, Gim", "weight": "x"}
        ),
    }
    workbook_of(**bad).save(tmp_path / "bad.xlsx")
    message = message_for(tmp_path / "bad.xlsx")

    for expected in (
        "enrolments!B7: the problem has no exam 'FR11'. Did you mean 'FR1'?",
        "enrolments!A8: the student is blank",
        "enrolments!A9: the cell holds the error #N/A",
        "exams!C3: 'long' is not a duration",
        "exams!A6: exam FR1 is already in row 4",
        "periods!B6: '25:00' is not a time of day",
        "periods!A8: '2027-02-30' is not a date",
        "rooms!C1: the column 'biulding' is not known. Did you mean 'building'?",
        "rooms!B4: '-5' is not a whole number",
        "rules!A2: there is no rule 'same tiem'. Did you mean 'same time'?",
        "rules!E3: the problem has no room 'Hal'. Did you mean 'Hall'?",
        "rules!E3: the problem has no room 'Gim'",
        "rules!J3: 'x' is not a weight",
    ):
        assert expected in message
    assert message.startswith("the tables have 13 faults")


def test_a_missing_column_and_a_cut_cell_are_named(tmp_path):
    changes = {"rooms": "room,building\nHall,Main\n", "exams": TABLES["exams"].replace('"', "")}
    message = message_for(save_folder(tmp_path, **changes))

    assert "the rooms table has no column 'capacity'" in message
    assert "exams.csv, cell E2: the row has more cells than the header" in message


def test_distances_are_within_a_list_or_between_two(tmp_path):
    problem = read(save_folder(tmp_path, distances="from,to,distance\nMain,,1\nMain,Gym,9\n"))

    assert problem.distances[0] == Distance(rooms=frozenset({"Hall", "Room 1"}), length=1)
    assert problem.distance[frozenset({"Hall", "Gym"})] == problem.distance[frozenset({"Room 1", "Gym"})] == 9


def test_excels_own_dates_times_and_padded_numbers(clean, tmp_path):
    book = workbook_of()
    book["periods"]["A2"], book["periods"]["B2"] = datetime.datetime(2027, 1, 14), datetime.time(9)
    book["periods"]["C2"], book["exams"]["C2"] = datetime.timedelta(hours=3), datetime.time(1, 30)
    book["rooms"]["B2"], book["enrolments"]["A4"] = 1200.0, 8
    book["enrolments"]["A4"].number_format = "000"
    book["rooms"].insert_rows(1, 2)
    book["rooms"]["A1"] = "Rooms"
    book.save(tmp_path / "office.xlsx")

    assert read(tmp_path / "office.xlsx") == clean


def test_a_formula_without_its_result_is_refused_only_where_it_is_read(clean, tmp_path):
    book = workbook_of()
    book["rooms"]["F2"] = "=B2*2"
    book.save(tmp_path / "a.xlsx")
    book["rooms"]["B3"] = "=1+1"
    book.save(tmp_path / "b.xlsx")

    assert read(tmp_path / "a.xlsx") == clean
    assert "rooms!B3: the cell is a formula that was saved without" in message_for(tmp_path / "b.xlsx")


def test_a_workbook_that_unpacks_out_of_all_proportion_or_is_cut_short_is_refused(tmp_path):
    path = tmp_path / "office.xlsx"
    workbook_of().save(path)
    (tmp_path / "cut.xlsx").write_bytes(path.read_bytes()[:3000])
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/padding.xml", b" " * 20_000_000)

    assert "would unpack to 20 MB" in message_for(path)
    assert "damaged" in message_for(tmp_path / "cut.xlsx")


@pytest.mark.filterwarnings("ignore::horarium.HorariumWarning")
@pytest.mark.parametrize("name", [*TABLES, "rules"])
def test_damaged_tables_raise_only_input_errors(tmp_path, name):
    rules = rules_text(
        {"rule": "only periods", "exams": "MA", "when": "Thu 14 Jan to 15/01/2027 am, 2-3, after 13:00"},
        {"rule": "close exams", "periods": "1-2", "weight": "1/2", "imposed_by": "room Gym"},
    )
    folder, rng = save_folder(tmp_path, rules=rules), random.Random(name)
    whole = (folder / f"{name}.csv").read_bytes()
    scraps = [
        b"",
        b"\n",
        b",",
        b'"',
        b"-",
        b"0",
        b":",
        b"/",
        b" to ",
        "\N{SUPERSCRIPT TWO}".encode(),
        b"9" * 5000,
    ]
    for _ in range(80):
        cut = rng.randrange(len(whole))
        (folder / f"{name}.csv").write_bytes(
            whole[:cut] + rng.choice(scraps) + whole[cut + rng.randint(0, 5) :]
        )
        with suppress(InputError):
            read(folder)
