"""Ties and precedences, followed from one activity to the next."""

from collections import defaultdict, deque
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.solvers.cliques import members
from horarium.solvers.infeasibility.openings import Openings
from horarium.solvers.infeasibility.reason import Reason
from horarium.wording import count, listing

_LONGEST_CHAIN_SHOWN = 10


class Link(NamedTuple):
    """The second activity starts at least so many periods after the first. A tie is a link of 0 each way."""

    first: str
    second: str
    lag: int
    rule: Constraint


class Start(NamedTuple):
    """The earliest that an activity can start, the links that push it there, and the rules that do."""

    position: int
    links: tuple[Link, ...]
    rules: tuple[Constraint, ...]


Links = Mapping[str, list[Link]]


def links_of(openings: Openings) -> Links:
    """Those from each activity."""
    links = defaultdict(list)
    for rule in openings.hard:
        if isinstance(rule, kinds.SamePeriod | kinds.Combined | kinds.OneAfterAnother):
            for first, second, _ in rule.pairs(openings.problem):
                links[first].append(Link(first, second, 0, rule))
                links[second].append(Link(second, first, 0, rule))
        elif isinstance(rule, kinds.Precedence):
            for first, second, _ in rule.pairs(openings.problem):
                links[first].append(Link(first, second, openings.length[first], rule))
    return dict(links)


def tied_but_parted(openings: Openings) -> Iterator[Reason]:
    problem = openings.problem
    ties = {id_: [each for each in own if not each.lag] for id_, own in links_of(openings).items()}
    paths = {id_: _paths_from(id_, ties) for id_, own in ties.items() if own}
    for rule in openings.parting_rules if paths else ():
        for first, second, people in rule.pairs(problem):
            if first in paths and (path := paths[first].get(second)):
                both = f" (both have {listing(people, most=3)})" if people else ""
                sentence = f"{first} and {second} must be in one period, but '{rule.name}' forbids it{both}."
                yield Reason.of(problem, sentence, _passed(path), [rule, *(each.rule for each in path)])


def circles(openings: Openings) -> Iterator[Reason]:
    links = links_of(openings)
    paths: dict[str, dict[str, tuple[Link, ...]]] = {}
    for link in (link for own in links.values() for link in own if link.lag):
        if link.second not in paths:
            paths[link.second] = _paths_from(link.second, links)
        if back := paths[link.second].get(link.first):
            path = (link, *back)
            sentence = f"The rules on order run in a circle: {_in_words(path)}."
            yield Reason.of(openings.problem, sentence, _passed(path), (each.rule for each in path))


def overlong_chains(openings: Openings) -> Iterator[Reason]:
    """Pushes each activity to its earliest start, until one is pushed past its last."""
    links = links_of(openings)
    linked = {id_ for own in links.values() for link in own for id_ in link[:2]}
    earliest = {id_: _first_start(openings, id_, 0) for id_ in openings.reach if id_ in linked}
    waiting = deque(earliest)
    while waiting:
        for link in links.get(waiting.popleft(), ()):
            if link.first not in earliest or link.second not in earliest:
                continue
            before = earliest[link.first]
            if before.position + link.lag > earliest[link.second].position:
                own = _first_start(openings, link.second, before.position + link.lag)
                start = Start(own.position, (*before.links, link), (*before.rules, link.rule, *own.rules))
                if start.position < len(openings.problem.periods):
                    earliest[link.second] = start
                    waiting.append(link.second)
                else:
                    del earliest[link.second]
                    yield _chain_reason(openings, start)


def _first_start(openings: Openings, id_: str, least: int) -> Start:
    """Past the last period, if it has none from there on."""
    position = next(members(openings.starts[id_] >> least << least), len(openings.problem.periods))
    skipped = ((1 << position) - 1) >> least << least
    return Start(position, (), tuple(openings.closing(id_, skipped)))


def _chain_reason(openings: Openings, start: Start) -> Reason:
    problem, passed = openings.problem, _passed(start.links)
    needed = 1 + sum(link.lag for link in start.links)
    if needed == 1:
        sentence = f"{listing(passed)} must be in one period, but none is open to them all."
    elif needed > len(problem.periods):
        periods = f"takes {count(needed, 'period')}, but the problem has {len(problem.periods):,}"
        sentence = f"The order {_in_words(start.links)} {periods}."
    else:
        sentence = f"The order {_in_words(start.links)} does not fit the periods that are open to them."
    return Reason.of(problem, sentence, passed, start.rules)


def _paths_from(origin: str, links: Links) -> dict[str, tuple[Link, ...]]:
    """The shortest, to each activity that it leads to."""
    paths: dict[str, tuple[Link, ...]] = {origin: ()}
    waiting = deque([origin])
    while waiting:
        for link in links.get(waiting.popleft(), ()):
            if link.second not in paths:
                paths[link.second] = (*paths[link.first], link)
                waiting.append(link.second)
    return paths


def _passed(path: tuple[Link, ...]) -> list[str]:
    return list(dict.fromkeys(id_ for link in path for id_ in (link.first, link.second)))


def _in_words(path: tuple[Link, ...]) -> str:
    steps = [f"{'before' if link.lag else 'with'} {link.second}" for link in path]
    if len(steps) > _LONGEST_CHAIN_SHOWN:
        steps[_LONGEST_CHAIN_SHOWN - 1 : -1] = ["..."]
    return " ".join([path[0].first, *steps])
