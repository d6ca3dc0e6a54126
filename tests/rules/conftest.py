import pytest

from policies.rules.catalogue import Catalogue


@pytest.fixture(scope="session")
def catalogue():
    return Catalogue()
