"""The insurer's bank accounts."""

from portal import environment as env
from portal.settings.base import DEMO, INSURER

_INVENTED = {
    "inn": "7700000009",
    "kpp": "770001001",
    "account": "40701810300000000001",
    "bank_name": "АО «Банк Образец», г. Москва",
    "bik": "044599999",
    "correspondent_account": "30101810300000000999",
}


def _detail(key: str, variable: str) -> str:
    return env.text(variable, _INVENTED[key] if DEMO else "")


# Where premiums are paid to and payouts are sent from. Outside the demo, what is not set is empty.
BANK_ACCOUNT = {
    "name": env.text("CABINET_BANK_PAYEE_NAME", INSURER["name"]),
    "inn": _detail("inn", "CABINET_BANK_INN"),
    "kpp": _detail("kpp", "CABINET_BANK_KPP"),
    "account": _detail("account", "CABINET_BANK_ACCOUNT"),
    "bank_name": _detail("bank_name", "CABINET_BANK_NAME"),
    "bik": _detail("bik", "CABINET_BANK_BIK"),
    "correspondent_account": _detail("correspondent_account", "CABINET_BANK_CORRESPONDENT_ACCOUNT"),
}
# Every account whose statements are imported.
OUR_ACCOUNTS = [
    account for account in (BANK_ACCOUNT["account"], *env.words("CABINET_BANK_OTHER_ACCOUNTS")) if account
]
# Payers whose transfers are sums of card payments that were each credited already. They are also known by name.
ACQUIRER_INNS = env.words("CABINET_ACQUIRER_INNS")
