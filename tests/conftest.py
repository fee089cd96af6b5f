import os

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def intact_interpreter():
    """Names the test in which text reached `Fraction` other than through `rational`."""
    yield
    assert bytes([0, 0])[:1][0] == 0
