"""What an import cannot settle by itself, and leaves to staff."""

import hashlib
import json
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from policies.contracts.importing.wording import differences, key_label
from policies.contracts.models import Contract, ContractEvent
from policies.rules.events import Event
from portal.accounts.models import Person
from portal.accounts.roles import Role
from portal.basics.phones import format_phone
from portal.basics.spelling import format_short_date
from portal.deadlines.services import task_raise, task_raise_once


@dataclass(frozen=True)
class Question:
    key: str
    title: str
    details: str
    role: Role
    # It is about the contract, unless a person is named.
    person_id: int | None = None

    def put(self, contract: Contract, now: datetime) -> None:
        texts: dict[str, Any] = {"key": self.key, "title": self.title, "details": self.details}
        if self.person_id:
            task_raise(subject=Person(pk=self.person_id), role=self.role, now=now, **texts)
        else:
            task_raise_once(subject=contract, role=self.role, now=now, **texts)


def other_phone(number: str, person_id: int, phone: str, account_phone: str | None) -> Question:
    return Question(
        f"phone:{person_id}:{phone}",
        f"В договоре № {number} другой телефон, чем в кабинете",
        f"В загруженных данных — {format_phone(phone)}. Клиент входит и подписывает с "
        f"{format_phone(account_phone or '')}; этот номер не изменён. Уточните у клиента, какой верен.",
        Role.SUPPORT,
        person_id,
    )


def other_detail(number: str, person_id: int, field: str, *, here: str, given: str) -> Question:
    return Question(
        f"import-person:{person_id}:{field}:{_digest(given)}",
        f"В договоре № {number} данные клиента расходятся с изменёнными в кабинете",
        f"В кабинете — «{here}», в загрузке — «{given}». У клиента оставлено первое, в этом договоре — второе. "
        "Выясните, что верно, и исправьте учётную систему или договор.",
        Role.CONTRACTS,
        person_id,
    )


def _digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


def contradiction(number: str, amendment: ContractEvent, key: str, *, here: Any, given: Any) -> Question:
    return Question(
        f"import-contradicts:{amendment.pk}:{key}:{_digest(given)}",
        f"Загрузка расходится с изменением договора № {number}: {key_label(key).lower()}",
        f"Изменение от {format_short_date(amendment.date)} сделано в кабинете и осталось в истории договора. "
        f"В кабинете → в загрузке: {'; '.join(differences({key: here}, {key: given}))}. "
        "Выясните, что верно, и исправьте учётную систему или договор.",
        Role.CONTRACTS,
    )


def reversed_here(number: str, own: ContractEvent, given: Event) -> Question:
    return Question(
        f"import-reversed-payment:{own.pk}:{given.date}",
        f"Загрузка принесла платёж, похожий на отменённый, по договору № {number}",
        f"Платёж на {own.data['amount']} от {format_short_date(own.date)} в кабинете отменён или возвращён, "
        f"а в загрузке есть такой же от {format_short_date(given.date)}. Он посчитан. "
        "Если это те же деньги, отмените его и исправьте учётную систему.",
        Role.FINANCE,
    )


def taken_for_one(number: str, own: ContractEvent, given: Event) -> Question:
    return Question(
        f"import-same-payment:{own.pk}:{given.date}",
        f"Проверьте, один ли это платёж по договору № {number}",
        f"В кабинете платёж на {own.data['amount']} учтён {format_short_date(own.date)}, а в загрузке такой же — "
        f"{format_short_date(given.date)}. Он посчитан один раз. Если платежей было два, внесите второй.",
        Role.FINANCE,
    )
