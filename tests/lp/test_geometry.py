import pytest
from hypothesis import given

import fracviz
from fracviz.lp.image import image_by_support
from fracviz.lp.interface import Infeasible
from fracviz.lp.polygon import span
from fracviz.lp.simplex import Simplex
from fracviz.lp.tall import RowGeneration
from fracviz.methods.atlas import Atlas
from tests.support.problems import problems, vertices


def shape_of(constraints):
    return Atlas(fracviz.parse(f"min x + y\nst\n{constraints}")).shape


@pytest.mark.parametrize(
    ("constraints", "dimension", "corners", "edges"),
    [
        ("x >= 1\nx <= 0", -1, 0, []),
        ("x = 1\ny = 2", 0, 1, []),
        ("x + y = 1\nx, y >= 0", 1, 2, ["segment"]),
        ("x = y\nx >= 0", 1, 1, ["ray"]),
        ("x = y", 1, 0, ["line"]),
        ("x + y <= 1", 2, 0, ["line"]),
        ("0 <= x <= 1", 2, 0, ["line", "line"]),
        ("x, y >= 0\nx + y >= 1", 2, 2, ["ray", "ray", "segment"]),
        ("", 2, 0, []),
    ],
)
def test_every_kind_of_plane_region(constraints, dimension, corners, edges):
    shape = shape_of(constraints)
    assert (shape.dimension, len(shape.corners), sorted(edge.kind for edge in shape.edges)) == (
        dimension,
        corners,
        edges,
    )
    again = span(shape.anchors, shape.rays)
    assert (again.dimension, again.corners, len(again.edges)) == (dimension, shape.corners, len(edges))


@given(problems())
def test_lettered_vertices_are_the_regions_vertices(drawn):
    atlas = Atlas(fracviz.parse(drawn.pair_text(["min", "min"])))
    expected = {x for x in vertices(drawn.rows, drawn.size, 10**9) if max(map(abs, x)) < 10**6}
    assert set(atlas.vertices) == expected


@given(problems())
def test_the_image_by_support_lps_holds_every_vertexs_image(drawn):
    problem = fracviz.parse(drawn.pair_text(["min", "min"]))
    f1, f2 = (objective.ratio.numerator for objective in problem.objectives)
    shape = image_by_support(f1, f2, Simplex(drawn.size, problem.constraints, exact=True)).shape
    number = type(f1.constant)
    boxed = span([(number(a), number(b)) for a, b in drawn.images(10**9)], [])
    assert set(shape.corners) == {corner for corner in boxed.corners if max(map(abs, corner)) < 10**6}
    assert shape.dimension == boxed.dimension


@given(problems())
def test_a_conflict_is_empty_and_smallest(drawn):
    rows = fracviz.parse(drawn.pair_text(["min", "min"])).constraints
    for solver in (Simplex(drawn.size, rows, exact=True), RowGeneration(drawn.size, rows)):
        try:
            solver.minimise()
        except Infeasible as empty:
            chosen = [(rows[i].coefficients, rows[i].relation, rows[i].rhs) for i in empty.conflict]
            assert not vertices(chosen, drawn.size, 10**9)
            assert all(vertices(chosen[:i] + chosen[i + 1 :], drawn.size, 10**9) for i in range(len(chosen)))
        else:
            assert vertices(drawn.rows, drawn.size, 10**9)


def test_slacks_written_out_leave_the_users_own_plane():
    problem = fracviz.parse("max x1 + x2\nst\nx1 + x2 + s1 = 6\nx1 + s2 = 5\nx1, x2, s1, s2 >= 0")
    atlas = Atlas(problem)
    assert [problem.variables[j] for j in atlas.chart.axes] == ["x1", "x2"]
    assert atlas.shape.corners == ((5, 1), (5, 0), (0, 0), (0, 6))
