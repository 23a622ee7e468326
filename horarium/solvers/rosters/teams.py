"""The constraints on the teams of sessions, in the roster model."""

from collections import defaultdict
from collections.abc import Iterator

from horarium.ontology import constraints as kinds
from horarium.ontology.constraints.teams import Session, sessions_under
from horarium.solvers.rosters.lowering import lower
from horarium.solvers.rosters.model import Bit, RosterModel


@lower.register
def _cover_sessions(rule: kinds.CoverSessions, model: RosterModel) -> None:
    for session in sessions_under(rule, model.problem):
        model.at_least(rule, [(1, _only_if_whole(session, model))], 1)


@lower.register
def _no_half_teams(rule: kinds.NoHalfTeams, model: RosterModel) -> None:
    for session in (each for each in sessions_under(rule, model.problem) if each.places > 1):
        begun = _if_any(list(_posts(session, model)), model)
        model.at_most(rule, [(1, begun), (-1, _only_if_whole(session, model))], 0)


@lower.register
def _one_group(rule: kinds.OneGroup, model: RosterModel) -> None:
    staff = model.problem.staff_member
    for duty in (each for each in rule.duties(model.problem) if sum(p.headcount for p in each.posts) > 1):
        groups: dict[str, list[tuple[int, list[Bit]]]] = defaultdict(list)
        for post in duty.posts:
            holders = defaultdict(list)
            for member, bit in model.holders[duty.id, post.role].items():
                if (group := staff[member].department) is not None:
                    holders[group].append(bit)
            for group, bits in holders.items():
                groups[group].append((post.headcount, bits))
        model.at_most(rule, [(1, _if_any(posts, model)) for posts in groups.values()], 1)


@lower.register
def _same_team(rule: kinds.SameTeam, model: RosterModel) -> None:
    for session in (each for each in sessions_under(rule, model.problem) if len(each.duties) > 1):
        for role, days in session.days_of_role.items():
            holders = [model.holders[each, role] for each in days]
            for member in dict.fromkeys(member for each in holders for member in each):
                bits = [each.get(member, 0) for each in holders]
                if all(isinstance(each, int) for each in bits):
                    model.at_most(rule, [(1, int(len(set(bits)) > 1))], 0)
                    continue
                differs = model.cp.new_bool_var("")
                for one, following in zip(bits, [*bits[1:], bits[0]], strict=True):
                    model.cp.add(differs >= one - following)
                model.at_most(rule, [(1, differs)], 0)


def _posts(session: Session, model: RosterModel) -> Iterator[tuple[int, list[Bit]]]:
    """Each with its headcount, and who may hold it."""
    for duty in session.duties:
        for post in duty.posts:
            yield post.headcount, list(model.holders[duty.id, post.role].values())


def _only_if_whole(session: Session, model: RosterModel) -> Bit:
    posts = list(_posts(session, model))
    if any(len(bits) < headcount for headcount, bits in posts):
        return 0
    if all(isinstance(each, int) for _, bits in posts for each in bits):
        return 1
    whole = model.cp.new_bool_var("")
    for headcount, bits in posts:
        model.cp.add(sum(bits) >= headcount * whole)
    return whole


def _if_any(posts: list[tuple[int, list[Bit]]], model: RosterModel) -> Bit:
    """Post by post, which gives a tighter relaxation than person by person."""
    held = [each for _, bits in posts for each in bits]
    if not held or any(isinstance(each, int) for each in held):
        return int(bool(held))
    some = model.cp.new_bool_var("")
    for headcount, bits in posts:
        model.cp.add(sum(bits) <= headcount * some)
    return some
