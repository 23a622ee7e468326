"""An explanation as JSON."""

from collections.abc import Iterable

from horarium.ontology.costs import Breach, Price
from horarium.ontology.timetable import Placement
from horarium.solvers.explaining import Chain, Explanation
from horarium.wording import plain_number


def explanation_json(explanation: Explanation) -> dict[str, object]:
    activity, *tied = explanation.unit
    here = explanation.ledger.timetable.placement_of.get(activity)
    return {
        "activity": activity,
        "tied": tied,
        "pinned": explanation.is_pinned,
        "placement": here and _placement(here),
        "cost": _price(explanation.present),
        "violations": _breaches(explanation.breaches),
        "periods": [
            {
                "period": period,
                "placements": list(map(_placement, change.placements)),
                "change": _price(change.price),
                "bars": _breaches(change.bars),
            }
            for period, change in explanation.periods.items()
        ],
        "chains": list(map(_chain, explanation.chains)),
        "reasons": [each.sentence for each in explanation.reasons],
        "suggestions": list(map(_chain, explanation.suggestions)),
    }


def _placement(placement: Placement) -> dict[str, object]:
    rooms = [
        {"room": each.room, "seats": each.seats, "extra_time": each.extra_time} for each in placement.bookings
    ]
    return {"activity": placement.activity, "period": placement.period, "rooms": rooms}


def _price(price: Price) -> dict[str, object]:
    costs = price.by_criterion.items()
    return {
        "soft": plain_number(price.soft),
        "constraints": [
            {"name": name, "level": level, "cost": plain_number(cost)} for (name, level), cost in costs
        ],
    }


def _breaches(breaches: Iterable[Breach]) -> list[dict[str, object]]:
    return [
        {
            "constraint": each.heading.name,
            "hard": each.hard,
            "cost": plain_number(each.cost),
            "activities": list(each.violation.activities),
            "people": list(each.violation.people),
            "sentence": each.violation.sentence,
        }
        for each in breaches
    ]


def _chain(chain: Chain) -> dict[str, object]:
    return {
        "period": chain.period,
        "moves": len(chain.moves),
        "placements": list(map(_placement, chain.change.placements)),
        "change": _price(chain.change.price),
        "hard": chain.change.hard,
    }
