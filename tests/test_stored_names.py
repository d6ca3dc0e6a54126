"""Rows hold these names, and the audit log's hashes cover some, so no migration could follow a renaming."""

import json
import re
from pathlib import Path

from django.apps import apps
from django.urls import Resolver404, resolve

from policies.applications.kinds import all_kinds
from portal.accounts.roles import Role
from portal.feed.types import all_change_types
from portal.notices.kinds import all_notice_kinds

STORED = json.loads(Path(__file__).with_name("stored_names.json").read_text(encoding="utf-8"))


def names_now():
    return {
        "subjects' types": [model._meta.label_lower for model in apps.get_models()],
        "kinds of application": [kind.name for kind in all_kinds()],
        "kinds of notice": [kind.name for kind in all_notice_kinds()],
        "types of change": [one.name for one in all_change_types()],
        "roles, and their groups": [f"{role.value}: {role.label}" for role in Role],
    }


def opens(address):
    try:
        return bool(resolve(address.replace("ID", "0b0e6f0c-52f5-4a0e-9c57-6f1f3f1d8a11")))
    except Resolver404:
        return False


def test_no_stored_name_has_gone():
    gone = {what: set(STORED[what]) - set(names) for what, names in names_now().items()}
    assert not any(gone.values()), gone


def test_kinds_of_application_are_spelt_alike():
    assert [kind.name for kind in all_kinds() if not re.fullmatch("[a-z]+(-[a-z]+)*", kind.name)] == []


def test_links_in_stored_notices_still_open():
    assert [address for address in STORED["notices' links"] if not opens(address)] == []
