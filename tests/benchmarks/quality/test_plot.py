from lxml import etree

from benchmarks.quality.plot import save_plot
from benchmarks.quality.runs import TOO_LARGE
from tests.benchmarks.made_up import results


def test_each_instance_has_a_panel_and_the_legend_names_only_what_is_drawn(tmp_path):
    falling = results("falling", [0, 4], fields={"trace": [(0.1, 900.0), (5.0, 20.0)]}, best_known=0)
    refused = results("large", [None], "cp-sat", {"fault": TOO_LARGE})

    save_plot([(falling, results("falling", [])), (results("large", [None]), refused)], tmp_path / "plot.svg")

    texts = {each.text for each in etree.parse(tmp_path / "plot.svg").iterfind(".//{*}text")}
    assert {
        "falling, 1 worker",
        "large, 1 worker",
        "CP-SAT: too large",
        "Horarium",
        "best known",
        "0",
    } <= texts
    assert not {"CP-SAT", "ITC2007 winner"} & texts
