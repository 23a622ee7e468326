from benchmarks.instances import find_instances


def test_instances_are_found_by_name_and_ending(tmp_path):
    for name in "comp01.ctt", "comp02.ectt", "comp-2007-2-6.tim", "erlangen2012_1.ectt":
        (tmp_path / name).touch()

    found = [(each.family, each.references.get("competition_winner")) for each in find_instances(tmp_path)]

    assert found == [("itc2007-ctt", 5), ("itc2007-pe", 0), ("erlangen", None)]
