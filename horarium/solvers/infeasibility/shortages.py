"""Proofs by counting that a roster has too few staff, each with what would make up for it."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import count as numbers_from

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Duty
from horarium.ontology.problem import Problem
from horarium.solvers.infeasibility.allowances import Allowance, allowances
from horarium.solvers.infeasibility.findings import Conflict, Finding, Remedy
from horarium.solvers.infeasibility.hall import Deficit, Need, deficits
from horarium.solvers.infeasibility.reason import Reason
from horarium.solvers.rosters.seats import duties_of, seats_against
from horarium.wording import count, listing

_MOST_OF_A_KIND = 10


def shortages(problem: Problem) -> list[Finding]:
    """Each is a proof. Finding none proves nothing."""
    if not all(isinstance(each, Duty) for each in problem.activities):
        return []
    return problem.remembered("shortages", lambda: list(_Count(problem).findings()))


class _Count:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._duties = problem, {each.id: each for each in duties_of(problem)}
        hard = [each for each in problem.constraints if each.hard]
        self._musts = [each for each in hard if isinstance(each, kinds.FillPosts)]
        self._barred: dict[tuple[str, str], dict[str, list[kinds.Constraint]]] = defaultdict(dict)
        for rule in hard:
            for member, duty, role in seats_against(rule, problem):
                self._barred[duty, role].setdefault(member, []).append(rule)
        self._needs = {id_: list(self._needs_of(duty)) for id_, duty in self._duties.items()}

    def findings(self) -> Iterator[Finding]:
        by_kind: dict[type, list[tuple[Allowance, Deficit]]] = defaultdict(list)
        known: dict[frozenset[tuple[str, str]], int] = {}
        for allowance in allowances(self._problem):
            needs = [n._replace(size=size) for id_, size in allowance.sizes.items() for n in self._needs[id_]]
            for deficit in deficits(needs, self._left(allowance)):
                posts = frozenset((each.duty, each.role) for each in deficit.needs)
                # What narrower counts have shown is not said over again.
                shown = sum(short for earlier, short in known.items() if earlier <= posts)
                if deficit.short > shown * max(each.size for each in deficit.needs):
                    known[posts] = deficit.short - shown
                    by_kind[type(allowance.rule)].append((allowance, deficit))
        for found in by_kind.values():
            for allowance, deficit in sorted(found, key=lambda each: -each[1].short)[:_MOST_OF_A_KIND]:
                yield self._finding(allowance, deficit)

    def _needs_of(self, duty: Duty) -> Iterator[Need]:
        for post in duty.posts if any(rule.covers(duty.id) for rule in self._musts) else ():
            closed = self._barred[duty.id, post.role].keys() | duty.staff
            people = [each for each in self._problem.staff_member if each not in closed]
            yield Need(duty.id, post.role, post.headcount, people)

    def _left(self, allowance: Allowance) -> dict[str, int]:
        """After the duties that are theirs anyway."""
        left = dict(allowance.most)
        for id_, size in allowance.sizes.items():
            for member in self._duties[id_].staff & left.keys():
                left[member] = max(0, left[member] - size)
        return left

    def _finding(self, allowance: Allowance, deficit: Deficit) -> Finding:
        ids = self._problem.in_order({each.duty for each in deficit.needs})
        barred = _widest([self._barred[each.duty, each.role] for each in deficit.needs])
        bars = [rule for each in barred for rule in each.values()]
        rules = [*(each for each in self._musts if any(map(each.covers, ids))), *bars]
        rules += [allowance.rule] if allowance.rule else []
        sentence = _sentence(allowance, deficit, ids) + _others(barred, set(deficit.people))
        reason = Reason.of(self._problem, sentence, ids, rules)
        remedy = Remedy(self._remedy(allowance, deficit), self._problem, "count")
        return Finding(reason, Conflict(reason.activities, reason.rules), (remedy,))

    def _remedy(self, allowance: Allowance, deficit: Deficit) -> str:
        traits = self._traits(deficit)
        when = allowance.when[0].lower() + allowance.when[1:]
        if allowance.is_in_minutes:
            whom = f" from people {listing(traits)}" * bool(traits)
            return f"Find {_hours(deficit.short)} more{whom} {when}."
        more = _people(self._newcomers(allowance, deficit), "more ")
        return f"Find {more}{f' {listing(traits)},' * bool(traits)} free {when}."

    def _traits(self, deficit: Deficit) -> list[str]:
        """What the posts ask of a newcomer. Where they differ, no one person need have it all."""
        hard = {type(each) for each in self._problem.constraints if each.hard}
        duties = [(self._duties[each.duty], each.role) for each in deficit.needs]
        skills = {post.skills for duty, role in duties for post in duty.posts if post.role == role}
        asked = (
            (kinds.Qualified, "qualified as", skills),
            (kinds.Specialist, "specialised in", {duty.specialities for duty, _ in duties}),
        )
        return [
            f"{words} {' or '.join(sorted(listing(sorted(each)) for each in choices))}"
            for kind, words, choices in asked
            if kind in hard and all(choices)
        ]

    def _newcomers(self, allowance: Allowance, deficit: Deficit) -> int:
        """The fewest who close the gap, if they may hold any of the posts."""
        each_takes, left = max([1, *allowance.most.values()]), self._left(allowance)

        def suffice(number: int) -> bool:
            new = [f"\0{n}" for n in range(number)]
            needs = [each._replace(people=[*each.people, *new]) for each in deficit.needs]
            return not any(deficits(needs, left | dict.fromkeys(new, each_takes)))

        return next(filter(suffice, numbers_from(-(-deficit.short // each_takes))))


def _sentence(allowance: Allowance, deficit: Deficit, ids: list[str]) -> str:
    people, given = deficit.people, deficit.needed - deficit.short
    roles = listing(dict.fromkeys(each.role or "staff" for each in deficit.needs))
    opening = f"{allowance.when}, {listing(ids, most=4)} {'needs' if len(ids) == 1 else 'need'}"
    named = f" ({listing(people, most=4)})" * bool(people)
    if allowance.rule is None or isinstance(allowance.rule, kinds.NoStaffClash):
        able = f"only {given:,} can be there{named}" if given else "nobody can be there"
        return f"{opening} {_people(deficit.needed)} as {roles}, but {able}."
    needed, most = (
        _hours(each) if allowance.is_in_minutes else count(each, "turn") for each in (deficit.needed, given)
    )
    return (
        f"{opening} {needed} as {roles}, but under '{allowance.rule.name}' the {_people(len(people))} "
        f"who may serve{named} can give {most} at most."
    )


def _widest(barred: list[dict[str, list[kinds.Constraint]]]) -> list[dict[str, kinds.Constraint]]:
    """For each post and person, the rule that bars that person from the most of these posts."""
    posts = Counter(
        (member, name)
        for each in barred
        for member, rules in each.items()
        for name in {r.name for r in rules}
    )

    def widest(member: str, rules: list[kinds.Constraint]) -> kinds.Constraint:
        return max(rules, key=lambda rule: posts[member, rule.name])

    return [{member: widest(member, rules) for member, rules in each.items()} for each in barred]


def _others(barred: list[dict[str, kinds.Constraint]], able: set[str]) -> str:
    by_name: dict[str, set[str]] = defaultdict(set)
    # One rule for each person, so that the figures add up.
    for member in dict.fromkeys(id_ for each in reversed(barred) for id_ in each if id_ not in able):
        names = Counter(each[member].name for each in barred if member in each)
        by_name[names.most_common(1)[0][0]].add(member)
    parts = [
        f"'{name}' bars {listing(sorted(ids)) if len(ids) <= 3 else f'{len(ids):,}'}"
        for name, ids in by_name.items()
    ]
    return f" Of the others, {'; '.join(parts)}." * bool(parts)


def _people(number: int, adjective: str = "") -> str:
    return f"{number:,} {adjective}{'person' if number == 1 else 'people'}"


def _hours(minutes: int) -> str:
    return f"{round(minutes / 60, 2):,g} hour{'s' * (minutes != 60)}"
