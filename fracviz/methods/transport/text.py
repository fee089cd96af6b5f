"""The text of a transportation problem, from its grids."""

from collections.abc import Sequence

from fracviz.model.linear import Affine
from fracviz.model.numbers import ZERO, Fraction
from fracviz.model.printer import affine_text, number_text


def transport_text(
    sense: str,
    numerator_costs: Sequence[Sequence[Fraction]],
    denominator_costs: Sequence[Sequence[Fraction]],
    numerator_constant: Fraction,
    denominator_constant: Fraction,
    supplies: Sequence[Fraction],
    demands: Sequence[Fraction],
    squared: bool,
) -> str:
    """A grid has a row for each supply. Where the sums differ, the larger side's totals become upper limits."""
    height, width = len(supplies), len(demands)
    if any(
        len(grid) != height or any(len(row) != width for row in grid)
        for grid in (numerator_costs, denominator_costs)
    ):
        raise ValueError(f"each grid of costs must have {height} rows and {width} columns")
    joint = "_" if max(height, width) > 9 else ""
    names = [[f"x{i + 1}{joint}{j + 1}" for j in range(width)] for i in range(height)]
    every = [name for row in names for name in row]

    def part(costs: Sequence[Sequence[Fraction]], constant: Fraction) -> str:
        function = Affine(tuple(cost for row in costs for cost in row), constant)
        return f"({affine_text(function, every)}){'^2' * squared}"

    def totals(
        label: str, lines: Sequence[Sequence[str]], amounts: Sequence[Fraction], spare: bool
    ) -> list[str]:
        return [
            f"  {label}{k + 1}: {' + '.join(line)} {'<=' if spare else '='} {number_text(amount)}"
            for k, (line, amount) in enumerate(zip(lines, amounts, strict=True))
        ]

    excess = sum(supplies, ZERO) - sum(demands, ZERO)
    lines = [
        "# Transportation",
        f"{sense} {part(numerator_costs, numerator_constant)} / {part(denominator_costs, denominator_constant)}",
        "subject to",
        *totals("S", names, supplies, excess > 0),
        *totals("D", list(zip(*names, strict=True)), demands, excess < 0),
        f"  {', '.join(every)} >= 0",
        *(["using transportation"] if min(height, width) > 1 else []),
    ]
    return "\n".join(lines) + "\n"
