import time

import pytest


def fall_silent(tell):
    tell({"phase": "compiling"})
    time.sleep(600)


@pytest.mark.parametrize("is_early", [True, False])
def test_a_stop_ends_work_that_is_compiling_whether_it_comes_before_that_or_during_it(app, opened, is_early):
    jobs, project = app.state.jobs, app.state.workspace.project(opened().id)
    job = jobs.start(project, 0, "solve", lambda assistant, hear: assistant.call(fall_silent, listen=hear))
    while not (is_early or job.news):
        time.sleep(0.01)

    jobs.stop(project)
    jobs.wait(job)

    assert (job.status, job.message) == ("failed", "Stopped before there was anything to keep.")
