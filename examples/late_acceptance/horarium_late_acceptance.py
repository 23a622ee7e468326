"""A method in a package of its own. Install it with `pip install ./examples/late_acceptance`."""

from collections import deque
from dataclasses import dataclass

from horarium import Method, Run, setting


@dataclass(frozen=True)
class LateAcceptance(Method):
    """Hill climbing that also takes a move which is no worse than the timetable of some steps ago."""

    memory: int = setting(20, "how many steps back it looks", least=1, most=1_000_000)
    compiled: bool = setting(True, "whether a step is a walk of the engine's moves, or one move from Python")

    def improve(self, run: Run) -> None:
        for level in run.levels():
            history = deque([level.cost] * self.memory, maxlen=self.memory)
            while not level.is_over:
                self.step(level, history[0])
                history.append(level.cost)

    def step(self, run: Run, late_cost: float) -> None:
        if self.compiled:
            run.walk("single", ceiling=late_cost)
            return
        activities, periods = run.problem.activities, run.problem.periods
        activity = activities[run.random.integers(len(activities))]
        period = periods[run.random.integers(len(periods))]
        run.move(activity.id, period.id, rise=max(0, late_cost - run.cost))
