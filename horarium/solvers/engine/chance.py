"""Random numbers from a search's own seed (SplitMix64), the same on every thread and machine."""

from typing import Any

import numpy as np

from horarium.solvers.engine.compiling import inline

_QUANTILES = 4096
_EXPONENTIAL = -np.log((np.arange(_QUANTILES) + 0.5) / _QUANTILES).astype(np.float32)


@inline
def below(status: Any, limit: int) -> int:
    status.random += np.uint64(0x9E3779B97F4A7C15)
    bits = status.random
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return (np.int64(bits >> np.uint64(33)) * limit) >> 31  # type: ignore[return-value]


@inline
def tolerated_rise(status: Any, temperature: float) -> int:
    """The most that a move may cost, by Metropolis's rule. Drawn first, it stops hopeless moves early."""
    return int(temperature * _EXPONENTIAL[below(status, _QUANTILES)])
