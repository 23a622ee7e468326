"""Steps by which a person steers a search, as in HuSSH: unplace a part, place it again, anneal a part."""

from horarium.solvers.steering.annealing import anneal_selection
from horarium.solvers.steering.placing import Ordering, RoomRule, place, reweighted
from horarium.solvers.steering.unplacing import Choice, unplace

__all__ = ["Choice", "Ordering", "RoomRule", "anneal_selection", "place", "reweighted", "unplace"]
