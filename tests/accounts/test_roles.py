import pytest
from django.contrib.auth.models import Group
from django.db import connection
from django.utils import timezone

from portal.accounts import readiness
from portal.accounts.roles import Role, sync_groups
from portal.accounts.staff import staff_access_set
from portal.core.errors import Refusal
from tests.support.cast import hire
from tests.support.journeys import fresh

pytestmark = pytest.mark.embedded_only


def test_the_list_of_staff_filters_by_role_and_holds_no_customer(chief, clerk, anna):
    def listed(**query):
        return [one.username for one in chief.get("/admin/accounts/user/", query).context["cl"].result_list]

    assert (listed(), listed(role="finance")) == (["chief", "clerk"], ["clerk"])


def test_the_service_itself_keeps_an_administrator_to_colleagues(chief, anna):
    owner = hire("owner").user
    type(owner).objects.filter(pk=owner.pk).update(is_superuser=True)
    for user in (chief.user, anna.user, owner):
        with pytest.raises(Refusal, match="менять не можете"):
            staff_access_set(user_id=user.pk, is_open=False, actor=chief.user, now=timezone.now())
        assert fresh(user).is_active


def test_roles_wait_for_a_migration_that_makes_their_tables(db, monkeypatch):
    Group.objects.all().delete()
    with monkeypatch.context() as patch:
        patch.setattr(connection.introspection, "table_names", list)
        sync_groups()
    assert not Group.objects.exists()
    sync_groups()
    assert set(Group.objects.values_list("name", flat=True)) == set(Role.labels)


def test_one_claims_handler_is_warned_of_but_does_not_block_going_live(db, clock):
    hire("everyone", *Role)
    assert [gap.blocks for gap in readiness.staff(timezone.now())] == [False]
