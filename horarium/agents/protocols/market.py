"""A contract net over a blind draft, and then trades.

Departments say which activities they would pay to move. The solver quotes the periods and rooms that each
could have, priced at what the chain of moves costs students. Departments bid, and the greatest surplus wins.
At first a chain may move the bidder's activities alone. Later it may move others', whose departments name
their price and are paid it. Now and then the solver anneals what nobody has asked about.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from horarium.agents.decisions import Cause, Payment
from horarium.agents.department import DepartmentAgent, answer
from horarium.agents.messages import SOLVER, Accept, Address, Aspect, Content, Performative, Refuse
from horarium.agents.solver import SolverAgent
from horarium.agents.wishes import CENTS, activities_of
from horarium.ontology.timetable import Placement
from horarium.solvers.budget import Budget
from horarium.solvers.editor import Chain, Editor
from horarium.solvers.lowering.lowered import Lowered

_DRAFT_SHARE, _REDRAFT_SHARE = 0.4, 0.06
_REDRAFTS = {0.15: 0.4, 0.3: 0.5, 0.45: 0.6, 0.6: 0.7, 0.75: 0.8}
"""After these shares of the rounds, from these points of the cooling."""
_BIDDING_SHARE = 0.2
"""Of the rounds, before trades open."""
_BIDS_AN_ACTIVITY = 3
_CENT = Fraction(1, CENTS)


class Want(NamedTuple):
    activity: str
    aspect: Aspect
    at_most: Fraction


class Bid(NamedTuple):
    activity: str
    chain: Chain
    credits: Fraction


@dataclass(frozen=True)
class CallForWants(Content):
    performative = Performative.CALL
    placements: tuple[Placement, ...]
    balance: Fraction


@dataclass(frozen=True)
class Wants(Content):
    performative = Performative.INFORM
    wants: tuple[Want, ...]


@dataclass(frozen=True)
class CallForBids(Content):
    performative = Performative.CALL
    quotes: tuple[tuple[str, Chain], ...]


@dataclass(frozen=True)
class Bids(Content):
    performative = Performative.PROPOSE
    bids: tuple[Bid, ...]


@dataclass(frozen=True)
class CallForPrices(Content):
    """For each of the others' bids, by its number, where the department's own activities would go."""

    performative = Performative.CALL
    moves: Mapping[int, tuple[Placement, ...]]


@dataclass(frozen=True)
class Prices(Content):
    performative = Performative.PROPOSE
    credits: Mapping[int, Fraction]


class Deal(NamedTuple):
    buyer: Address
    bid: Bid
    sellers: dict[Address, Fraction]

    @property
    def left_for_students(self) -> Fraction:
        return self.bid.credits - sum(self.sellers.values())


def market(solver: SolverAgent, budget: Budget, rounds: int) -> Iterator[None]:
    lowered = solver.knowing()
    solver.commit(solver.draft(lowered, budget.slice(0, _DRAFT_SHARE)), Cause("draft"))
    yield
    redrafts = {int(share * rounds): first for share, first in _REDRAFTS.items() if share * rounds >= 2}
    spoken_for: set[str] = set()
    longest_round = 0.0
    for number in range(1, rounds):
        if number in redrafts:
            _redraft(solver, lowered, spoken_for, budget, redrafts[number])
        started = budget.elapsed
        trading = number >= _BIDDING_SHARE * rounds
        editor = Editor(lowered, solver.timetable, solver.new_seed())
        bids, conversation = _gather_bids(solver, editor, trading, spoken_for)
        _award(solver, editor, _gather_prices(solver, bids), conversation)
        longest_round = max(longest_round, budget.elapsed - started)
        yield
        out_of_time = budget.seconds is not None and budget.elapsed + longest_round > budget.seconds
        if out_of_time or (trading and not bids and number >= max(redrafts, default=0)):
            return


def _redraft(
    solver: SolverAgent, lowered: Lowered, spoken_for: set[str], budget: Budget, first: float
) -> None:
    """Deals leave gaps that cost students. Whatever no department has asked about is annealed into them."""
    now = budget.used(0)
    if now + 2 * _REDRAFT_SHARE <= 1:
        pinned = lowered.pinning(solver.timetable, lowered.unit_of.keys() - spoken_for)
        solver.commit(solver.draft(pinned, budget.slice(now, now + _REDRAFT_SHARE), first), Cause("search"))


def _gather_bids(
    solver: SolverAgent, editor: Editor, trading: bool, spoken_for: set[str]
) -> tuple[list[tuple[Address, Bid]], int]:
    replies = solver.ask(
        {each: CallForWants(solver.own_part(each), solver.accounts[each]) for each in solver.departments}
    )
    calls = {}
    for department, reply in replies.items():
        if isinstance(reply, Wants | Accept):
            wants = list(reply.wants if isinstance(reply, Wants) else ())
            # What was asked about before is offered any place that suits students better, for nothing.
            settled = (solver.briefing.activities[department.id] & spoken_for) - {
                each.activity for each in wants
            }
            spoken_for.update(each.activity for each in wants)
            wants += [Want(activity, "period", -_CENT) for activity in sorted(settled)]
            calls[department] = CallForBids(tuple(_quotes(solver, editor, department, wants, trading)))
    replies = solver.ask({department: call for department, call in calls.items() if call.quotes})
    bids = [(buyer, bid) for buyer, reply in replies.items() if isinstance(reply, Bids) for bid in reply.bids]
    return bids, solver.conversation


def _quotes(
    solver: SolverAgent, editor: Editor, buyer: Address, wants: list[Want], trading: bool
) -> Iterator[tuple[str, Chain]]:
    for want in wants:
        chains = editor.other_periods if want.aspect == "period" else editor.other_rooms
        for chain in chains(want.activity, want.at_most):
            if trading or not _sellers(solver, buyer, chain):
                yield want.activity, chain


def _sellers(solver: SolverAgent, buyer: Address, chain: Chain) -> list[Address]:
    moved = (
        each.activity for each in chain.placements if solver.timetable.placement_of[each.activity] != each
    )
    return sorted(filter(None, {solver.department_of(activity) for activity in moved} - {buyer}))


def _gather_prices(solver: SolverAgent, bids: list[tuple[Address, Bid]]) -> list[Deal]:
    """The bids to which every department concerned has put a price, the greatest surplus first."""
    sellers = [_sellers(solver, buyer, bid.chain) for buyer, bid in bids]
    moves: dict[Address, dict[int, tuple[Placement, ...]]] = defaultdict(dict)
    for number, (_, bid) in enumerate(bids):
        for seller in sellers[number]:
            moves[seller][number] = solver.own_part(seller, bid.chain.placements)
    replies = solver.ask({seller: CallForPrices(each) for seller, each in moves.items()})
    prices = {seller: reply.credits for seller, reply in replies.items() if isinstance(reply, Prices)}
    deals = [
        Deal(buyer, bid, {seller: prices[seller][number] for seller in sellers[number]})
        for number, (buyer, bid) in enumerate(bids)
        if prices.keys() >= set(sellers[number])
    ]
    return sorted(deals, key=lambda deal: deal.bid.chain.price - deal.left_for_students)


def _award(solver: SolverAgent, editor: Editor, deals: list[Deal], conversation: int) -> None:
    """Earlier deals change what a chain costs, so each is priced again as it is made."""
    causes: dict[str, Cause] = {}
    payments: list[Payment] = []
    balance = dict(solver.accounts)
    for deal in deals:
        buyer, activity, placements = deal.buyer, deal.bid.activity, deal.bid.chain.placements
        affordable = balance[buyer] - sum(deal.sellers.values())
        if affordable < 0 or any(each.activity in causes for each in placements):
            continue
        price = editor.make(placements, min(deal.left_for_students - _CENT, affordable))
        if price is not None:
            owed = deal.sellers | {SOLVER: max(Fraction(), price)}
            payments += [
                Payment(buyer, payee, credits, activity) for payee, credits in owed.items() if credits
            ]
            balance[buyer] -= sum(owed.values())
            for each in placements:
                is_own = solver.department_of(each.activity) == buyer
                causes[each.activity] = Cause("bid" if is_own else "trade", buyer, conversation)
    if causes:
        solver.commit(editor.timetable(), lambda each: causes.get(each, Cause("repair")), payments)


@answer.register
def _state_wants(call: CallForWants, department: DepartmentAgent) -> Content:
    department.note(call.placements)
    if department.behaviour == "refusing":
        return Refuse("it does not deal")
    at_stake: dict[tuple[str, Aspect], Fraction] = defaultdict(Fraction)
    for number in department.broken():
        valuation = department.valuations[number]
        department.hinted.add(number)
        for activity in activities_of(department.wishes[number]):
            if cost := valuation.cost([activity], department.placements):
                at_stake[activity, valuation.aspect] += department.claimed(cost)
    wants = tuple(Want(*topic, min(credits, call.balance)) for topic, credits in sorted(at_stake.items()))
    return Wants(wants) if wants else Accept()


@answer.register
def _bid(call: CallForBids, department: DepartmentAgent) -> Content:
    """Its best few for each activity, as a seller may ask too much. No breach is bid for twice."""
    offers = [
        Bid(activity, chain, department.claimed(department.gain(chain.placements)))
        for activity, chain in call.quotes
    ]
    offers.sort(key=lambda bid: bid.chain.price - bid.credits)
    bids: dict[str, list[Bid]] = defaultdict(list)
    served_by: dict[Hashable, str] = {}
    for bid in (each for each in offers if each.credits > each.chain.price and each.credits >= 0):
        moved = [each.activity for each in bid.chain.placements]
        parts = [
            (number, part)
            for number in department.wishes_about(moved)
            for part in department.valuations[number].parts(moved)
        ]
        is_new = all(served_by.get(part, bid.activity) == bid.activity for part in parts)
        if is_new and len(bids[bid.activity]) < _BIDS_AN_ACTIVITY:
            bids[bid.activity].append(bid)
            served_by |= dict.fromkeys(parts, bid.activity)
    return Bids(tuple(bid for each in bids.values() for bid in each))


@answer.register
def _name_prices(call: CallForPrices, department: DepartmentAgent) -> Content:
    if department.behaviour == "refusing":
        return Refuse("it does not deal")
    prices = {number: max(Fraction(), -department.gain(moves)) for number, moves in call.moves.items()}
    for number in (each for each, price in prices.items() if price):
        department.hinted |= department.wishes_about(each.activity for each in call.moves[number])
    return Prices({number: department.claimed(price) for number, price in prices.items()})
