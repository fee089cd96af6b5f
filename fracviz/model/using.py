"""The methods and rules that a `using` line may name."""

METHOD_NAMES = (
    "auto",
    "climaco-cardoso",
    "climaco-cardoso-accelerated",
    "dinkelbach",
    "isbell-marlow",
    "martos",
    "cambini-martein",
    "charnes-cooper",
    "bisection",
    "modified-bisection",
    "weighted-sums",
    "parametric-simplex",
    "epsilon-constraint",
    "max",
    "maxmod",
    "rest",
    "restmod",
    "interval-newton",
    "level-solutions",
    "transportation",
    "box-search",
)
PIVOT_RULES = ("dantzig", "bland", "greatest-improvement")
STOP_RULES = ("gap", "paper")
