"""The marks of a step that look alike in every space: the path, the current point, rays and the optimum."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from fracviz.figures.marks import XY, Arrow, Label, Line, Mark, Points, Polyline
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.scene import Scene
from fracviz.figures.optimisation.targets import Spot, Stretch
from fracviz.figures.theme import Role
from fracviz.methods.steps import Ray, Support
from fracviz.model.numbers import Fraction, Number, Vector, decimal, show

_ARC_PIECES = 24
_MOST_ARROWS = 40
_MOST_LETTERS = 60


@dataclass(frozen=True)
class Space:
    """Where a view draws the problem's points and directions."""

    place: Callable[[Vector], XY]
    aim: Callable[[Vector], XY]
    bends: bool = False
    """Whether the image of a segment is curved."""


def xy(pair: Sequence[Number]) -> XY:
    return float(pair[0]), float(pair[1])


def brief(value: Number) -> str:
    """Short enough for a label on a plot."""
    text = show(value)
    return text if len(text) <= 10 else decimal(value)


def stretch_mark(role: Role, stretch: Stretch, space: Space, keyed: bool = True) -> Mark:
    key = stretch if keyed else None
    if stretch.kind == "segment":
        moves = list(zip(stretch.start, stretch.direction, strict=True))
        between = (
            tuple(a + b * k / _ARC_PIECES for a, b in moves) for k in range(1, _ARC_PIECES * space.bends)
        )
        points = (stretch.start, *between, stretch.end)
        return Polyline(role, list(map(space.place, points)), key)
    return Line(role, space.place(stretch.start), space.aim(stretch.direction), stretch.kind == "ray", key)


def edge_marks(scene: Scene, stretches: Iterable[Stretch], space: Space) -> list[Mark]:
    by_grade = {None: roles.EDGE, "strong": roles.EFFICIENT, "weak": roles.WEAKLY_EFFICIENT}
    marks: list[Mark] = []
    for stretch in stretches:
        grade = scene.grade(stretch)
        marks.append(stretch_mark(roles.EDGE, stretch, space))
        marks += [stretch_mark(by_grade[grade], stretch, space, keyed=False)] if grade else []
    return marks


def vertex_marks(
    scene: Scene, groups: Sequence[Sequence[Vector]], space: Space, prime: str = ""
) -> list[Mark]:
    """A dot and letters for each group of vertices that share a place. Of very many, those the run met."""
    if len(groups) > _MOST_LETTERS:
        met = {scene.atlas.letter(x) for _, x in scene.visited[-_MOST_LETTERS:]}
        groups = [group for group in groups if any(scene.atlas.vertices[x] in met for x in group)]
    places = [space.place(group[0]) for group in groups]
    if not places:
        return []
    cx, cy = (sum(place[k] for place in places) / len(places) for k in (0, 1))
    marks: list[Mark] = [Points(roles.VERTEX, places, [Spot(group[0]) for group in groups])]
    for group, (x, y) in zip(groups, places, strict=True):
        letters = [scene.atlas.vertices[vertex] + prime for vertex in group]
        marks.append(
            Label(
                roles.LETTER,
                (x, y),
                ", ".join(letters[:3] + ["…"] * (len(letters) > 3)),
                towards=(x - cx, y - cy),
            )
        )
    return marks


def ray_marks(ray: Ray, space: Space, label: str = "") -> list[Mark]:
    return [
        Line(roles.RAY, space.place(ray.origin), space.aim(ray.direction), ray=True, arrow=True, label=label)
    ]


def step_marks(scene: Scene, number: int, space: Space, with_path: bool = True) -> list[Mark]:
    step = scene.step(number)
    if step is None:
        return []
    marks: list[Mark] = []
    if with_path:
        path = [space.place(x) for at, x in scene.visited if at <= number][-_MOST_ARROWS:]
        marks += [Arrow(roles.PATH, start, end, bend=0.14) for start, end in pairwise(path)]
    for support in step.supports:
        if support.side != "level":
            marks.append(Points(roles.TOUCHES[support.side], [space.place(support.x)]))
    if step.x is not None:
        marks.append(Points(roles.CURRENT, [space.place(step.x)]))
        if step.heading is not None:
            marks.append(Arrow(roles.HEADING, space.place(step.x), space.place(step.heading)))
    if step.ray and not (number == scene.last and scene.verdict.ray):
        marks += ray_marks(step.ray, space)
    return marks


def verdict_marks(scene: Scene, number: int, space: Space) -> list[Mark]:
    verdict = scene.verdict
    if not scene.shows_verdict(number):
        return []
    marks: list[Mark] = []
    runaway = "−∞" if scene.problem.objectives[0].sign > 0 else "∞"
    if verdict.ray:
        limit = runaway if verdict.value is None else brief(verdict.value)
        marks += ray_marks(verdict.ray, space, "ever better" if scene.is_pair else f"f → {limit}")
    if verdict.pole is not None:
        place = space.place(verdict.pole)
        marks += [Points(roles.POLE, [place]), Label(roles.POLE, place, f"f → {runaway}")]
    if len(verdict.ties) == 2:
        marks.append(Polyline(roles.OPTIMAL_FACE, [space.place(x) for x in verdict.ties]))
    marks += [
        Line(roles.OPTIMAL_FACE, space.place(verdict.ties[0]), space.aim(way), ray=True)
        for way in verdict.tie_directions
    ]
    if verdict.x is not None and not scene.is_pair:
        marks.append(Points(roles.OPTIMUM, [space.place(x) for x in verdict.ties or [verdict.x]]))
    if verdict.frontier:
        marks.append(Points(roles.EFFICIENT_POINT, [space.place(point.x) for point in verdict.frontier]))
    return marks


def supports_at(scene: Scene, number: int, weight: Fraction | None) -> list[Support]:
    """The step's own or, while the user holds the weight slider, the line of that weight."""
    frontier = scene.verdict.frontier
    if weight is None or not frontier:
        step = scene.step(number)
        # With η = 0 the support line is the level line, which is drawn anyway.
        return [s for s in step.supports if s.side != "level" or step.eta is None] if step else []
    second, first = scene.signs

    def loss(values: tuple[Number, Number]) -> Number:
        return weight * first * values[0] + (1 - weight) * second * values[1]

    if any(loss(ray.objectives) < 0 for ray in scene.verdict.frontier_rays):
        return []
    best = min(frontier, key=lambda point: loss(point.objectives))
    return [Support(best.x, (weight, first * second * (1 - weight)), label=f"w = {decimal(weight)}")]


def has_levels(scene: Scene) -> bool:
    return any(scene.level(number) is not None for number in range(scene.last + 1))


def run_legend(scene: Scene, with_path: bool = True) -> list[Role]:
    """The roles that some step of this run uses."""
    steps, verdict = scene.run.steps, scene.verdict
    sides = {s.side for step in steps for s in step.supports if s.side != "level" or step.eta is None}
    used = {
        roles.OPTIMUM: verdict.x is not None and not scene.is_pair,
        roles.OPTIMAL_FACE: verdict.ties,
        roles.EFFICIENT_POINT: verdict.frontier,
        roles.POLE: verdict.pole is not None,
        roles.RAY: verdict.ray or any(step.ray for step in steps),
        **{role: side in sides for side, role in roles.SUPPORTS.items()},
        roles.CURRENT: scene.visited,
        roles.PATH: with_path and len(scene.visited) > 1,
        roles.HEADING: any(step.heading is not None for step in steps),
    }
    return [role for role, is_used in used.items() if is_used]


def roles_drawn(marks: Iterable[Mark], wanted: Iterable[Role]) -> list[Role]:
    names = {mark.role.name for mark in marks}
    return [role for role in wanted if role.name in names]
