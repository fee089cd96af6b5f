"""The random problems of Clímaco and Cardoso's experiment (§5)."""

from random import Random

from fracviz.methods.solve import run_method
from fracviz.model.linear import Affine, Ratio, Row
from fracviz.model.numbers import Fraction
from fracviz.model.options import Options
from fracviz.model.parser import parse
from fracviz.model.printer import ratio_text, row_text


def draw_text(random: Random, size: int) -> str:
    """Its region may be unbounded."""

    def hundredths(low: int, high: int) -> Fraction:
        return Fraction(random.randint(low, high), 100)

    names = [f"x{j + 1}" for j in range(size)]
    numerator = Affine(tuple(hundredths(-100_000, 100_000) for _ in names), hundredths(-100_000, 100_000))
    denominator = Affine(tuple(hundredths(1, 200) for _ in names), hundredths(1, 200))
    lines = [f"minimize {ratio_text(Ratio(numerator, denominator), names)}", "subject to"]
    for i in range(size):
        row = tuple(hundredths(1, 1000) * (-1 if random.random() < 0.2 else 1) for _ in names)
        lines.append(
            "  " + row_text(Row(row, "<=" if i < size / 4 else ">=", sum(row, Fraction(0)) / 2), names)
        )
    return "\n".join([*lines, "  x >= 0"])


def experiment_text(seed: int, size: int = 20) -> str:
    """x = (1/2, …, 1/2) is always feasible. A draw whose region is unbounded is drawn again."""
    random = Random(seed)
    total = " + ".join(f"x{j + 1}" for j in range(size))
    while True:
        text = draw_text(random, size)
        widest = parse(f"maximize {total}\n{text.partition(chr(10))[2]}")
        if run_method(widest, Options()).verdict.status == "optimal":
            heading = f"# Random problem {seed}\n# As in Clímaco and Cardoso's experiment."
            return f"{heading}\n{text}\nusing climaco-cardoso, tolerance = 0.005\n"
