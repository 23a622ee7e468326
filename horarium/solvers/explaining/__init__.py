"""Why an activity is where it is: what other places would cost, what bars them, and how to free them."""

from horarium.solvers.explaining.chains import Chain, chains
from horarium.solvers.explaining.explanation import Explanation, explain
from horarium.solvers.explaining.survey import Option, Survey, prepare

__all__ = ["Chain", "Explanation", "Option", "Survey", "chains", "explain", "prepare"]
