"""Balanced one-way ANOVA that stays exact under further error terms.

Walsh, Exact investigation of all effects for extensions of one-way ANOVA model with fixed effects.
Variance I is the usual one, within groups. Variance II also removes each block's mean.
"""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fracviz.model.errors import InputError
from fracviz.model.numbers import decimal

MODELS = {
    1: "no further error",
    2: "block errors that sum to 0",
    3: "any block errors",
    4: "one error shared by all observations",
    5: "block errors and group errors, each summing to 0",
    6: "group errors that sum to 0",
    7: "any block errors and any group errors",
    8: "any group errors",
}
"""What each of the paper's models adds to y = μ + αⱼ + e."""
# The models whose further errors cancel in a statistic. A procedure is exact where all of its statistics are.
MU_MODELS = (1, 2, 5, 6)
ALPHA_MODELS = (1, 2, 3, 4)
_WITHIN_MODELS = (1, 4, 6, 8)


@dataclass(frozen=True, eq=False)
class Balanced:
    """A row for each group and a column for each block."""

    values: NDArray[np.float64]
    groups: tuple[str, ...]
    blocks: tuple[str, ...]
    value_name: str = "value"
    group_name: str = "group"
    block_name: str = "block"
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Inference:
    """All that follows from one estimate of the variance."""

    name: str
    variance: float
    df: int
    f: float | None
    """None, like p, when the variance is 0."""
    p: float | None
    mu_margin: float
    """The interval is the estimate ± this."""
    alpha_margin: float
    variance_models: tuple[int, ...]

    @property
    def mu_models(self) -> tuple[int, ...]:
        return tuple(model for model in self.variance_models if model in MU_MODELS)

    @property
    def alpha_models(self) -> tuple[int, ...]:
        """For the F test too."""
        return tuple(model for model in self.variance_models if model in ALPHA_MODELS)


@dataclass(frozen=True)
class OutlierTest:
    group: str
    block: str
    partner: str
    """The block of the observation that it is compared with."""
    t: float
    df: int
    p: float
    models: tuple[int, ...] = _WITHIN_MODELS


@dataclass(frozen=True, eq=False)
class Anova:
    table: Balanced
    level: float
    mu: float
    alphas: tuple[float, ...]
    first: Inference
    second: Inference
    outlier: OutlierTest | None
    warnings: tuple[str, ...]


def anova(table: Balanced, level: float = 0.95, suspect: tuple[str, str] | None = None) -> Anova:
    """`suspect` is the group and block of one observation to test, chosen before the data were seen."""
    groups, blocks = table.values.shape
    if groups < 2 or blocks < 2:
        raise InputError(
            f"ANOVA needs two groups or more of two values or more, and there are {groups} with {blocks} each."
        )
    if not 0 < level < 1:
        raise InputError(f"The level is a probability between 0 and 1, and it is {decimal(level)}.")
    size = float(np.abs(table.values).max())
    if not (size == 0 or 1e-140 < size < 1e140):
        raise InputError("The values are not finite, or too large or small to square. Change their unit.")
    mu = float(table.values.mean())
    centred = table.values - mu
    centred -= centred.mean()
    alphas = centred.mean(axis=1)
    within = centred - alphas[:, None]
    residual = within - within.mean(axis=0)
    rounding = 8 * np.finfo(float).eps * size
    if np.abs(within).max() <= rounding:
        where = "" if np.abs(centred).max() <= rounding else " within each group"
        raise InputError(f"The values are constant{where}, so there is no variance to estimate.")
    warnings = table.warnings
    if np.abs(residual).max() <= rounding:
        residual[:] = 0
        warnings += (
            "Groups and blocks explain the values exactly: variance II is 0, and F II does not exist.",
        )
    first = _inference("I", alphas, within, groups * (blocks - 1), level, _WITHIN_MODELS)
    second = _inference("II", alphas, residual, (groups - 1) * (blocks - 1), level, tuple(MODELS))
    outlier = None if suspect is None else outlier_test(table, *suspect)
    return Anova(table, level, mu, tuple(alphas.tolist()), first, second, outlier, warnings)


def outlier_test(table: Balanced, group: str, block: str) -> OutlierTest:
    """Its difference from the next block's value, against like differences among the rest of its group."""
    from scipy.special import stdtr

    for kind, name, names in (("group", group, table.groups), ("block", block, table.blocks)):
        if name not in names:
            raise InputError(f"There is no {kind} “{name}”. The {kind}s are {', '.join(names[:20])}.")
    count, at = len(table.blocks), table.blocks.index(block)
    if count < 4:
        raise InputError(f"The outlier test needs four values or more in a group, and there are {count}.")
    y, partner = table.values[table.groups.index(group)], (at + 1) % count
    rest = np.delete(y, [at, partner])
    paired = rest[: len(rest) - 3 * (count % 2)]
    contrasts = (paired[::2] - paired[1::2]).tolist()
    if count % 2:
        contrasts.append(((rest[-3] - rest[-1]) + (rest[-2] - rest[-1])) / math.sqrt(3))
    spread = math.sqrt(float(np.mean(np.square(contrasts))))
    if spread <= 8 * np.finfo(float).eps * np.abs(y).max():
        raise InputError(f"The other differences in group “{group}” are all 0, so there is no yardstick.")
    t, df = float(y[at] - y[partner]) / spread, len(contrasts)
    return OutlierTest(group, block, table.blocks[partner], t, df, 2 * float(stdtr(df, -abs(t))))


def require_balance(sizes: dict[str, int]) -> None:
    usual = max(Counter(sizes.values()).items(), key=lambda item: item[::-1], default=(0, 0))[0]
    if odd := [f"“{group}” has {size}" for group, size in sizes.items() if size != usual]:
        raise InputError(
            f"The table is unbalanced: {_some(odd)}, but the other groups have {usual} values each. "
            "These procedures are exact only for groups of one size."
        )


def from_long(
    values: Sequence[float], groups: Sequence[str], blocks: Sequence[str] | None = None
) -> Balanced:
    """With no blocks, each group's first value is block 1, and so on. NaN is a missing value."""
    seen: Counter[str] = Counter()
    cells: dict[str, dict[str, float]] = {group: {} for group in groups}
    for i, (value, group) in enumerate(zip(values, groups, strict=True)):
        seen[group] += 1
        block = str(seen[group]) if blocks is None else blocks[i]
        if not math.isnan(value):
            if block in cells[group]:
                require_balance(dict(Counter(groups)))
                raise InputError(f"Group “{group}” has more than one value in block “{block}”; it needs one.")
            cells[group][block] = value
    require_balance({group: len(row) for group, row in cells.items()})
    present = {block for row in cells.values() for block in row}
    every = dict.fromkeys(blocks or map(str, range(1, max(seen.values(), default=0) + 1)))
    order = tuple(block for block in every if block in present)
    if gaps := [f"“{g}” has none in block “{b}”" for g, row in cells.items() for b in order if b not in row]:
        raise InputError(f"The table is unbalanced: {_some(gaps)}. Each group needs one value in each block.")
    matrix = np.array([[row[block] for block in order] for row in cells.values()], float)
    matrix.setflags(write=False)
    empty = [f"“{block}”" for block in every if block not in present]
    warnings = (f"Left out blocks with no values: {_some(empty)}.",) if empty else ()
    return Balanced(matrix.reshape(len(cells), len(order)), tuple(cells), order, warnings=warnings)


def _some(items: Sequence[str]) -> str:
    return ", ".join(items[:8]) + (f" and {len(items) - 8} more" if len(items) > 8 else "")


def _inference(
    name: str,
    alphas: NDArray[np.float64],
    errors: NDArray[np.float64],
    df: int,
    level: float,
    models: tuple[int, ...],
) -> Inference:
    from scipy.special import fdtrc, stdtrit

    groups, blocks = errors.shape
    variance = float((errors**2).sum()) / df
    f = blocks * float(alphas @ alphas) / (groups - 1) / variance if variance else None
    p = None if f is None else float(fdtrc(groups - 1, df, f))
    margin = float(stdtrit(df, (1 + level) / 2)) * math.sqrt(variance / errors.size)
    return Inference(name, variance, df, f, p, margin, margin * math.sqrt(groups - 1), models)
