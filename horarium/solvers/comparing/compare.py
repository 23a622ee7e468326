"""Every method with every seed."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import product
from os import PathLike

from horarium.cluster import WorkersLostError, mapper
from horarium.errors import InputError, remark
from horarium.ontology.grid_only import refuse_unless_grid
from horarium.ontology.problem import Problem
from horarium.solvers.cases.own import OwnCases
from horarium.solvers.comparing.results import Comparison, Standing, Trial
from horarium.solvers.comparing.terms import Setback, Terms
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods import chosen, method_of, names, prepare
from horarium.solvers.progress import Listener, Progress
from horarium.solvers.team import new_budget, prepare_kernels, worker_count


def compare(
    problem: Problem,
    *,
    methods: Iterable[str] | None = None,
    seeds: int | Iterable[int] = 3,
    time: float | None = None,
    iterations: int | None = None,
    workers: int = 1,
    jobs: int = 1,
    cluster: str | None = None,
    cases: str | PathLike[str] | None = None,
    on_run: Callable[[Trial], None] | None = None,
    progress: Listener | None = None,
) -> Comparison:
    """Each run is what `solve` gives with that method and seed, and with the same budget and workers.

    Methods are named as for `solve`, and by default all take part. A number of seeds means those from 0.
    The runs are shared among so many processes, or among the threads of the Dask cluster at an address.
    A method that refuses the problem, or fails, has the reason in its standing. Ctrl-C, or the loss of the
    cluster, ends the comparison with the runs that have finished.

    The runs are added to the case base in the file `cases`, which the method auto then also consults.
    """
    refuse_unless_grid(problem, "A comparison of methods")
    texts = names() if methods is None else _checked([methods] if isinstance(methods, str) else methods)
    numbers = list(dict.fromkeys(range(seeds) if isinstance(seeds, int) else seeds))
    if not texts or not numbers or jobs < 1:
        raise InputError("A comparison needs at least 1 method, 1 seed and 1 job")
    if jobs > 1 and cluster is not None:
        raise InputError("A comparison runs in local jobs or on a cluster", fix="Give one of them, not both.")
    budget = new_budget(problem, time, iterations)
    levels = tuple(sorted({each.level for each in problem.constraints if each.weight})) or (1,)
    own = None if cases is None else OwnCases(cases, problem, time, iterations)
    picks = {each: own.method_for(each) for each in texts} if own else {}
    terms = Terms(problem, levels, budget.seconds, budget.iterations, worker_count(workers), picks)
    setbacks = _prepared(texts, terms, progress)
    # Seed by seed, so that a comparison which is cut short still covers every method.
    tasks = list(product(numbers, [each for each in texts if each not in setbacks]))
    jobs = min(jobs, len(tasks))
    if terms.time and cluster is None and jobs > 1 and jobs * terms.workers > (cores := worker_count(None)):
        remark(f"{jobs * terms.workers} searches share {cores} cores, so they will not have equal time.")
    trials: list[Trial] = []
    stopped_by = None
    if progress:
        progress(Progress("improving"))
    try:
        with mapper(terms.attempt, jobs, cluster) as mapped:
            for done, outcome in enumerate(mapped(tasks), 1):
                if isinstance(outcome, Setback):
                    setbacks.setdefault(outcome.method, outcome)
                else:
                    # Another process sends a copy of the problem with each timetable.
                    trials.append(replace(outcome, timetable=replace(outcome.timetable, problem=problem)))
                    if on_run:
                        on_run(trials[-1])
                if progress:
                    progress(Progress("improving", done / len(tasks)))
    except (KeyboardInterrupt, WorkersLostError) as cause:
        if not trials:
            raise
        stopped_by = cause
    standings = sorted((_standing(each, trials, setbacks.get(each)) for each in texts), key=lambda s: s.rank)
    found = Comparison(problem, levels, terms.time, terms.iterations, workers, tuple(standings), stopped_by)
    if own:
        own.add_comparison(found)
    return found


def _checked(methods: Iterable[str]) -> list[str]:
    """First of all, so that a slip in the last one does not come to light after an hour."""
    texts = list(dict.fromkeys(each.strip(" :") for each in methods))
    for text in texts:
        method_of(text)
    return texts


def _prepared(texts: list[str], terms: Terms, progress: Listener | None) -> dict[str, Setback]:
    """Compile here and once, not in each job while others are timed. Gives the methods that cannot run."""
    lowered, setbacks = Lowered(terms.problem), {}
    prepare_kernels(lowered, progress)
    for text in texts:
        try:
            prepare(chosen(terms.picks.get(text, text), terms.problem, terms.time), lowered, progress)
        except Exception as error:
            setbacks[text] = Setback.of(text, error)
    return setbacks


def _standing(method: str, trials: list[Trial], setback: Setback | None) -> Standing:
    runs = tuple(each for each in trials if each.method == method)
    if setback and setback.is_refusal:
        return Standing(method, runs, refusal=setback.reason)
    return Standing(method, runs, failure=setback.reason if setback else "")
