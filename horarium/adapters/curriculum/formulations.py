"""The five ways of scoring a curriculum-based instance, after Bonutti, De Cesco, Di Gaspero and Schaerf."""

from typing import NamedTuple


class Weights(NamedTuple):
    """None is hard. Room capacity weighs 1 in all."""

    min_days: int = 0
    isolated: int = 0
    windows: int = 0
    stability: int = 0
    daily_load: int = 0
    travel: int = 0
    suitability: int | None = 0
    double: int = 0

    @property
    def need_extended_data(self) -> bool:
        return any(weight != 0 for weight in (self.daily_load, self.travel, self.suitability, self.double))


DEFAULT = "UD2"
FORMULATIONS = {
    "UD1": Weights(min_days=5, isolated=1),
    "UD2": Weights(min_days=5, isolated=2, stability=1),
    "UD3": Weights(windows=4, daily_load=2, suitability=3),
    "UD4": Weights(min_days=1, windows=1, daily_load=1, suitability=None, double=1),
    "UD5": Weights(min_days=5, isolated=1, windows=2, daily_load=2, travel=2),
}
