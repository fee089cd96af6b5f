"""A local descent from one point, with its integers fixed. The paper stops at a box; this adds the last digits."""

import warnings

import numpy as np
from numpy.typing import NDArray

from fracviz.methods.box.domain import Domain
from fracviz.model.evaluation import Floats
from fracviz.model.progress import report

_UNDEFINED = 1e30


def polished(domain: Domain, start: Floats, most_steps: int = 150) -> Floats | None:
    """The best feasible point met on the way down, if there is one. The start need not be feasible."""
    low, high = np.array(domain.box.low), np.array(domain.box.high)
    free = ~domain.whole & (low < high)
    if not free.any():
        return None
    report("Polishing the best point")
    from scipy.optimize import minimize

    spans, met = (high - low)[free], []
    scale = float(np.nan_to_num(abs(domain.loss(start)))) + 1

    def point(shares: Floats) -> Floats:
        x = start.copy()
        x[free] = np.clip(low[free] + shares * spans, low[free], high[free])
        return x

    def loss(shares: Floats) -> float:
        return float(np.nan_to_num(domain.loss(point(shares)) / scale, nan=_UNDEFINED))

    def slacks(shares: Floats, chosen: NDArray[np.bool_]) -> Floats:
        return np.nan_to_num(-domain.excesses(point(shares)[None])[0, chosen], nan=-_UNDEFINED)

    def note(shares: Floats) -> None:
        report("Polishing the best point")
        met.append(point(shares))

    groups = (("eq", domain.equalities), ("ineq", ~domain.equalities))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        result = minimize(  # type: ignore[call-overload]
            loss,
            (start - low)[free] / spans,
            method="SLSQP",
            jac="3-point",
            bounds=[(0.0, 1.0)] * len(spans),
            constraints=[
                {"type": kind, "fun": slacks, "args": (chosen,)} for kind, chosen in groups if chosen.any()
            ],
            callback=note,
            options={"ftol": 1e-14, "maxiter": most_steps},
        )
    candidates = [x for x in (*met, point(result.x)) if np.isfinite(domain.loss(x))]
    return next(filter(domain.accepts, sorted(candidates, key=lambda x: float(domain.loss(x)))), None)
