from typing import Any

from django.core.checks import CheckMessage, Error
from django.utils.module_loading import import_string

from portal.notices.gateways import gateway_paths


def check_gateways(**options: Any) -> list[CheckMessage]:
    """A gateway that cannot work should stop the start, not the first customer's sign-in."""
    faults = []
    for path in gateway_paths():
        try:
            gateway = import_string(path)()
        except ImportError:
            faults.append(f"The SMS gateway {path!r} is not smsc.ru, sms.ru or the dotted path of a class.")
            continue
        if missing := getattr(gateway, "missing_settings", str)():
            faults.append(f"The SMS gateway {path} needs {missing}.")
    return [Error(fault, id="notices.E001") for fault in faults]
