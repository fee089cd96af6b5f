import pytest

from fracviz.gui.stats.typed import nudged, number, rounded_for
from fracviz.model.errors import InputError


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1.500", 1.5),
        ("0,975", 0.975),
        ("−2", -2),
        ("3/2", 1.5),
        ("90%", 0.9),
        ("1e3", 1000),
        ("1 500", 1500),
    ],
)
def test_numbers(text, value):
    assert number(text, "It") == value


@pytest.mark.parametrize("text", ["", "1,500", "inf", "nan", "1/0", "1e999", "4 kg", "1/2/3", "1e300/1e-300"])
def test_refusals(text):
    with pytest.raises(InputError, match=r"^It "):
        number(text, "It")


def test_a_nudge_steps_the_last_digit():
    assert [nudged(text, 1) for text in ("0.90", "9", "−0.1", "1,5", "x")] == [
        "0.91",
        "10",
        "0.0",
        "1,6",
        "x",
    ]


def test_a_dragged_value_is_as_fine_as_the_view():
    assert [rounded_for(612.3456, span) for span in (900, 90, 9000)] == ["612", "612.3", "610"]
