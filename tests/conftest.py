"""Settings for all tests."""

import os
import tempfile

import pytest
from hypothesis import HealthCheck, settings

# The same examples on every run, and no verdict that depends on how busy the machine is.
settings.register_profile(
    "repeatable", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("repeatable")


def pytest_configure(config):
    """A cache for this run alone, set before any test module loads the library. Workers inherit it."""
    if not hasattr(config, "workerinput"):
        folder = tempfile.TemporaryDirectory()
        config.add_cleanup(folder.cleanup)
        os.environ["DRIVEC_CACHE"] = folder.name


@pytest.fixture(autouse=True, scope="session")
def _plain_environment():
    """The developer's own settings must not change what the tests see."""
    with pytest.MonkeyPatch.context() as patch:
        for name in ("NO_COLOR", "DRIVEC_TRACEBACK"):
            patch.delenv(name, raising=False)
        yield
