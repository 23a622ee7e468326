import os
import sys
import time
from contextlib import closing

import pytest

from horarium.errors import HorariumError, InputError
from horarium.web.processes import Assistant, OverdueError


def count_until_stopped(tell):
    try:
        while True:
            tell("more")
            time.sleep(0.01)
    except KeyboardInterrupt:
        return os.getpid()


def refuse(_):
    raise InputError("no good", path="rules.csv", line=3)


def hang(_):
    time.sleep(600)


def die(_):
    os._exit(1)


def scheduling_class(_):
    return os.sched_getscheduler(0)


@pytest.fixture
def assistant():
    assistant = Assistant()
    yield assistant
    assistant.close()


def stopped(assistant):
    return assistant.call(count_until_stopped, listen=lambda _: assistant.stop())


def test_work_that_is_stopped_gives_what_it_has_and_the_process_stays(assistant):
    first = stopped(assistant)
    with pytest.raises(HorariumError, match=r"rules\.csv, line 3: no good"):
        assistant.call(refuse)

    assert first == stopped(assistant) != os.getpid()


@pytest.mark.parametrize(
    ("work", "seconds", "error"), [(hang, 0.1, OverdueError), (die, None, HorariumError)]
)
def test_work_that_hangs_or_dies_is_reported_and_the_next_gets_a_new_process(assistant, work, seconds, error):
    with pytest.raises(error):
        assistant.call(work, seconds=seconds)

    assert stopped(assistant)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has the idle class")
def test_only_a_greedy_assistant_waits_for_idle_time(assistant):
    assert assistant.call(scheduling_class) == os.sched_getscheduler(0)
    with closing(Assistant(is_greedy=True)) as greedy:
        assert greedy.call(scheduling_class) == os.SCHED_IDLE
