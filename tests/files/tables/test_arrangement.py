import pytest

from fracviz.files.tables.arrangement import arranged, guessed_arrangement, stress_and_strength
from fracviz.files.tables.reader import read_table
from fracviz.model.errors import InputError


def test_the_blocks_are_never_guessed_to_be_the_values():
    table = read_table("kind,day\na,1\na,2\nb,1\nb,2")
    with pytest.raises(InputError, match="Choose the column of values"):
        arranged(table, guessed_arrangement(table))


@pytest.mark.parametrize(
    "text",
    [
        "y,block,diet\n1,n,1\n2,n,2\n3,s,1\n5,s,2\n4,e,1\n9,e,2",
        "y,trt\n1,1\n3,1\n4,1\n2,2\n5,2\n9,2",
        "id,day,kind,y\n1,1,a,1\n2,2,a,3\n3,3,a,4\n4,1,b,2\n5,2,b,5\n6,3,b,9",
        "a,b\n1,2\n3,5\n4,9",
        "day,a,b\n1,1,2\n2,3,5\n3,4,9",
        "plot,a,b,remark\nn,1,2,\ns,3,5,\ne,4,9,wet",
        "treatment,mon,tue,wed\na,1,3,4\nb,2,5,9",
    ],
)
def test_every_layout_of_one_experiment_is_guessed(text):
    table = read_table(text)
    assert arranged(table, guessed_arrangement(table)).values.tolist() == [[1, 3, 4], [2, 5, 9]]


@pytest.mark.parametrize(
    ("text", "pair"),
    [
        ("a,b\n1,2\n3,5", ("a", "b")),
        ("Strength,b\n1,2\n3,5", ("b", "Strength")),
        ("load\n1\n3", ("load", None)),
        ("x\n1\n3", (None, "x")),
    ],
)
def test_stress_and_strength_go_by_heading_then_order(text, pair):
    assert stress_and_strength(read_table(text)) == pair
