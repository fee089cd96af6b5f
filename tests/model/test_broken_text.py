from hypothesis import given, settings
from hypothesis import strategies as st

from fracviz.model.errors import InputError
from fracviz.model.highlight import highlights
from fracviz.model.parser import parse
from tests.model.spellings import SPELLINGS

_WORDS = (
    "max min x y x1 x2 xj e pi j Z 0 1 2.5 1,5 1e3 ½ ² + - * / ^ ( ) [ ] { } | , ; : . ... <= >= = < != → "
    r"s.t. and for in ∈ all variables var integer binary free inf sqrt log \frac \over \\ \max_ _ % # /* */ "
    r"--- k start (1) \underset"
)
PIECES = [*_WORDS.split(), "\n", "\n", " ", " ", "\n# off: ", "\nusing ", "\nGeneral\n", "\n- "]


@st.composite
def damaged(draw):
    text = draw(st.sampled_from(SPELLINGS))
    at = draw(st.integers(0, len(text)))
    return text[:at] + draw(st.sampled_from(["", *PIECES])) + text[at + draw(st.integers(0, 4)) :]


SOUP = st.lists(st.sampled_from(PIECES), max_size=12).flatmap(
    lambda parts: st.sampled_from(
        [f"{start}{gap.join(parts)}" for start in ("max ", "max x1\n") for gap in ("", " ")]
    )
)


@settings(max_examples=600)
@given(st.text(max_size=40) | SOUP | damaged())
def test_any_text_gives_a_problem_or_a_located_error_and_can_be_coloured(text):
    try:
        spans = [item.span for item in (*parse(text).constraints, *parse(text).notices)]
    except InputError as error:
        spans = [error.span]
    assert all(0 <= span.start <= span.end <= len(text) for span in spans)
    ends = [offset for start, end, _ in highlights(text) for offset in (start, end)]
    assert ends == sorted(ends)


def test_highlights():
    text = "Max 2x₁ # c\nhours: x_1 ≤ (("
    assert [(text[start:end], kind) for start, end, kind in highlights(text)] == [
        ("Max", "keyword"),
        ("2", "number"),
        ("x₁", "variable"),
        ("# c", "comment"),
        ("hours", "name"),
        ("x_1", "variable"),
        ("≤", "relation"),
    ]
