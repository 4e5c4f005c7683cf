from functools import cache
from pathlib import Path

import pytest

from drivespec import compile_file

TESTS = Path(__file__).parent.parent
SPECS = [*sorted((TESTS / "emit/specs").glob("*.drive")), *sorted((TESTS.parent / "examples").glob("*.drive"))]
SPECS += sorted((TESTS.parent / "examples/catalogue").glob("*.drive"))

compiled_file = cache(compile_file)


@pytest.fixture(params=SPECS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def each_spec(request):
    return compiled_file(request.param)


@pytest.fixture
def lift():
    return compiled_file(TESTS / "emit/specs/hoist.drive")
