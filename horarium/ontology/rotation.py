"""What cannot be judged in a roster that rotates."""

from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.problem import Problem
from horarium.wording import listing

_WITHIN_A_ROW = (
    kinds.AppointmentConstraint,
    kinds.FairShares,
    kinds.FillPosts,
    kinds.NoStaffClash,
    kinds.PutOn,
    kinds.Unavailable,
)


def refuse_rules_blind_to_rotation(problem: Problem) -> None:
    """They would not see that one row's last day is followed by the next row's first."""
    if not problem.rotates:
        return
    if len(problem.weeks) > 1 or any(each.date or not each.days for each in problem.periods):
        raise UnsupportedError("A roster that rotates is one week long. Give its periods days, and no dates.")
    if blind := [each for each in problem.constraints if each.weight != 0 and _is_blind(each)]:
        names = listing(dict.fromkeys(f"'{rule.name}'" for rule in blind))
        raise UnsupportedError(
            f"The rows of this roster are one cycle, so {names} cannot be honoured: such a rule reads each "
            "row alone. Use runs, forbidden sequences or weekend rules, and name no staff in them."
        )


def _is_blind(rule: kinds.Constraint) -> bool:
    if isinstance(rule, kinds.PatternConstraint):
        return bool(rule.for_staff)
    if isinstance(rule, kinds.DutyLoad):
        return rule.span > 1
    if isinstance(rule, kinds.ContractedHours):
        return rule.weeks_together > 1
    return not isinstance(rule, _WITHIN_A_ROW)
