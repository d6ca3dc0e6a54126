import gc
import shutil
import sys

import pytest

from tests.support.environment import ON_SERVERS
from tests.support.network import refuse_the_network

pytest_plugins = ["tests.support.selection", "tests.support.running"]
# The pure packages' tests also run without Django: `pytest -p no:django tests/rules`.
if "pytest_django.plugin" in sys.modules:
    pytest_plugins += ["tests.support.cast"]

sys.addaudithook(refuse_the_network)

# Looking for cycles after every 700 new objects would take a twentieth of the run.
gc.set_threshold(50_000)


def pytest_collection_finish():
    gc.freeze()


@pytest.fixture(scope="session")
def django_db_modify_db_settings(django_db_modify_db_settings):
    """Start from a migrated copy. Django still runs `migrate` on it, for the roles and the triggers."""
    from django.conf import settings

    from tests.support import migrated

    test_database = settings.DATABASES["default"]["TEST"]
    if ON_SERVERS:
        test_database["TEMPLATE"] = migrated.postgresql_template(demo=True)
    else:
        shutil.copy(migrated.sqlite_file(demo=True), test_database["NAME"])


@pytest.fixture(scope="session")
def django_db_keepdb():
    """Otherwise Django would delete the SQLite copy first. It goes with the temporary data folder."""
    return not ON_SERVERS


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup):
    """Django empties every table after a transactional test, which append-only tables would refuse."""
    from django.db.backends.base.operations import BaseDatabaseOperations

    from portal.core.append_only import guards_lifted

    flush = BaseDatabaseOperations.execute_sql_flush
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", guards_lifted()(flush))
        yield
