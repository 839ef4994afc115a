import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def data():
    """The folder with the recorded files, which the project may not ship."""
    if not os.environ.get("PREFMOEAD_DATA"):
        pytest.skip("set PREFMOEAD_DATA to a folder with the recorded data in ankang/ and reservoirs/")
    return Path(os.environ["PREFMOEAD_DATA"]).resolve()


@pytest.fixture(scope="session")
def ankang(data):
    return data / "ankang"


@pytest.fixture(scope="session")
def checkout():
    return Path(__file__).parents[1]
