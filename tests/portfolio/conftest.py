from functools import partial

import pytest

from tests.portfolio.tables import import_files


@pytest.fixture
def bring(db, clock, tmp_path):
    """Imports the given contents together, and returns what `--json` prints."""
    return partial(import_files, tmp_path)
