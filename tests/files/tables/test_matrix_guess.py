import pytest

from fracviz.files.tables.reader import read_table


@pytest.mark.parametrize(
    ("text", "is_matrix"),
    [
        (",a,b,c\na,0,1,2\nb,7,0,3\nc,8,9,0", True),
        (",a,b,c\na,1,4,2\nb,4,1,3\nc,2,3,1", True),
        ("0,1,2,3,4\n5,0,6,7,8\n9,1,0,2,3\n4,5,6,0,7\n8,9,1,2,0", True),
        (",a,b,c\na,5,1,2\nb,7,6,3\nc,8,9,4", False),
        (",x,y,z\na,0,1,2\nb,7,0,3\nc,8,9,0", False),
        ("x,y,z\n0,1,2\n7,0,3\n8,9,0", False),
    ],
)
def test_a_faulty_matrix_is_still_taken_for_one_and_square_data_is_not(text, is_matrix):
    assert read_table(text).is_matrix == is_matrix
