"""Which tests a run takes, and in what order."""

import pytest

from tests.support.environment import CHECKOUT, ON_SERVERS

# The engine, and the services of money, signing and access.
FAST_FOLDERS = ["rules", "cases", "basics", "audit", "signing", "accounts", "applications", "billing"]
SHARES_THE_DEMO = pytest.StashKey[bool]()

_DATABASE_FIXTURES = {"db", "transactional_db", "live_server"}
_SLOWEST_FOLDERS = {"faults", "running"}


def pytest_addoption(parser):
    parser.addoption("--fast", action="store_true", help="only the fast tests; docs/testing.md has the rule")


def pytest_ignore_collect(collection_path, config):
    if config.getoption("fast") and collection_path.parent == CHECKOUT / "tests":
        return collection_path.name not in FAST_FOLDERS or None
    return None


def pytest_collection_modifyitems(config, items):
    # The slowest files go first, so that no process is left with one of them at the end. Those that
    # share the running demo follow one another, so that it can be stopped after them.
    on_the_demo = {item.path for item in items if "running_cabinet" in item.fixturenames}
    for item in items:
        item.stash[SHARES_THE_DEMO] = item.path in on_the_demo
    items.sort(key=lambda item: (item.path.parent.name not in _SLOWEST_FOLDERS, item.path not in on_the_demo))
    if ON_SERVERS:
        _keep(_runs_on_servers, config, items)
    if config.getoption("fast"):
        _keep(_is_fast, config, items)


def _keep(is_wanted, config, items):
    config.hook.pytest_deselected(items=[item for item in items if not is_wanted(item)])
    items[:] = filter(is_wanted, items)


def _markers(item):
    return {marker.name for marker in item.iter_markers()}


def _runs_on_servers(item):
    """The second pass, on PostgreSQL and Redis, repeats only the tests that can tell the difference."""
    wanted = _markers(item) & {"both_backends", "django_db"} or _DATABASE_FIXTURES & set(item.fixturenames)
    return bool(wanted) and "embedded_only" not in _markers(item)


def _is_fast(item):
    """A race needs a transactional database, which is emptied after each test."""
    is_race = "transactional_db" in item.fixturenames or any(
        marker.kwargs.get("transaction") for marker in item.iter_markers("django_db")
    )
    is_property = getattr(item.obj, "is_hypothesis_test", False)
    return not (is_race or is_property or "slow" in _markers(item))
