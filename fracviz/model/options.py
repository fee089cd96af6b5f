"""A method and its options, as a `using` line or a caller gives them."""

from dataclasses import dataclass

from fracviz.model.numbers import Fraction


@dataclass(frozen=True)
class Options:
    """None leaves the choice to the method."""

    method: str | None = None
    tolerance: Fraction | None = None
    alpha0: Fraction | None = None
    k: Fraction | None = None
    start: tuple[Fraction, ...] | None = None
    exact: bool | None = None
    pivot_rule: str | None = None
    stop_rule: str | None = None
