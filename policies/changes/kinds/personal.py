"""Personal data, its yearly confirmation, and a change of risk."""

from datetime import date, datetime, timedelta
from typing import Any

from django import forms
from django.db.models import QuerySet
from pydantic import ValidationError

from policies.applications.automatic import Automatic
from policies.applications.kinds import Matter
from policies.applications.models import Application, Decision, Stage
from policies.changes.base import Change, ChangeQuestions, Given, Group, asked_on, asking
from policies.changes.effects import Effect, Lines
from policies.changes.kinds.terms import TariffFindings
from policies.changes.notices import CONFIRM_DATA
from policies.changes.parties import person_amend, person_rename
from policies.changes.tariff import tariff_effect
from policies.contracts.index import Watch
from policies.contracts.models import Contract
from policies.contracts.notices import holder_notify
from policies.contracts.selectors import Holding
from policies.rules import engine
from policies.rules.answers import Due, Status
from policies.rules.papers import Paper
from policies.rules.record import Party
from policies.rules.schema.service import Option, Trigger
from portal.accounts.models import Person, User
from portal.basics.dates import add_years, moscow_date
from portal.basics.spelling import format_date, format_short_date
from portal.core.errors import Refusal
from portal.core.forms import CheckedTextField, DayField, LineField, OneOfField, ParagraphField

_REFRESH = "personal_data_refresh"
_REMIND_BEFORE = timedelta(days=14)
# A confirmation this close to its day is that year's.
_COUNTS_BEFORE = timedelta(days=180)
_DETAILS = {
    "name": "Фамилия, имя и отчество",
    "identity_document": "Паспорт",
    "address": "Адрес для писем",
    "email": "Электронная почта",
}
_ON_CONTRACTS = ("name", "email")
_PROOF = Paper(
    title="Новый паспорт",
    why="По нему мы сверим имя и номер документа.",
    where="Сфотографируйте разворот с фотографией и страницу с прежними паспортами.",
    clause="",
)


def details_of(person: Person) -> dict[str, str]:
    """What the cabinet knows. An address and a passport are known only from the person's own applications."""
    known = dict[str, str]()
    stated = person.applications.filter(kind=PersonalData.name, state=Stage.COMPLETED).order_by(
        "closed_at", "pk"
    )
    for answers in stated.values_list("answers", flat=True):
        known |= {key: answers[key] for key in _DETAILS if answers.get(key)}
    return known | {"name": person.name, "email": person.email}


def _whose(matter: Matter) -> Person | None:
    contract = matter.holding.contract
    on_paper = (
        contract.insured if matter.answers.get("whose") == str(contract.insured_id) else contract.holder
    )
    return matter.application.applicant or on_paper


def _lines(details: Given) -> Lines:
    return [(label, details[key]) for key, label in _DETAILS.items() if details.get(key)]


def _email(typed: str) -> str:
    try:
        return Party(email=typed).email or ""
    except ValidationError:
        raise ValueError("Введите адрес вида name@example.ru") from None


class DetailsQuestions(ChangeQuestions):
    heading = "Что изменилось"
    name = LineField(label="Новые фамилия, имя и отчество", required=False)
    identity_document = LineField(
        label="Новый паспорт", help_text="Серия, номер, кем и когда выдан.", required=False
    )
    address = LineField(label="Новый адрес для писем", help_text="С индексом.", required=False)
    email = CheckedTextField(
        label="Новая электронная почта",
        check=_email,
        max_length=254,
        required=False,
        attrs={"inputmode": "email", "autocomplete": "email", "autocapitalize": "none"},
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        contract = self.matter.holding.contract
        people = [one for one in dict.fromkeys([contract.holder, contract.insured]) if one]
        if self.on_paper and not self.matter.application.pk and len(people) > 1:
            whose = OneOfField(label="Чьи это данные", choices=[(str(one.pk), str(one)) for one in people])
            self.fields = {"whose": whose, **self.fields}

    def clean(self) -> dict[str, Any]:
        super().clean()
        if not self.errors and not _lines(self.cleaned_data):
            raise forms.ValidationError("Заполните хотя бы одно поле")
        return self.cleaned_data


class PersonalData(Change):
    name = "personal-data"
    label = "Заявление об изменении личных данных"
    invitation = "Изменить имя, паспорт, адрес или почту"
    group = Group.DATA
    option = Option.PERSONAL_DATA
    request = "сообщаю свои новые данные"
    explanation = (
        "Заполните только то, что изменилось. Новые данные будут действовать во всех ваших договорах."
    )
    deadline_key = "simple_change"
    pages = [DetailsQuestions]

    def may_file(self, person: Person, contract: Contract) -> bool:
        return person.pk in (contract.holder_id, contract.insured_id)

    def paper_applicant(self, matter: Matter) -> Person | None:
        return _whose(matter)

    def granted(self, matter: Matter) -> QuerySet[Application]:
        return super().granted(matter).filter(applicant=_whose(matter))

    def slot(self, matter: Matter) -> str:
        person = _whose(matter)
        return f"{person and person.pk}:{super().slot(matter)}"

    def particulars(self, matter: Matter) -> Lines:
        person = _whose(matter)
        return _lines(details_of(person)) if person else ()

    def papers(self, matter: Matter) -> dict[str, Paper]:
        return {"new_passport": _PROOF} if {"name", "identity_document"} & self._news(matter).keys() else {}

    def _news(self, matter: Matter) -> dict[str, str]:
        return {key: matter.answers[key] for key in _DETAILS if matter.answers.get(key)}

    def asked(self, matter: Matter) -> Lines:
        return _lines(matter.answers)

    def effect(self, matter: Matter, findings: Given) -> Effect:
        application = matter.application
        is_online = not application.submissions.filter(document=None).exists()
        if (
            is_online
            and self.papers(matter)
            and not application.attachments.exclude(submission=None).exists()
        ):
            raise Refusal("Новый паспорт не приложен. Запросите его у заявителя.")
        return Effect(text="Новые данные учтены.", lines=self.asked(matter))

    def on_approving(self, matter: Matter, findings: Given, *, actor: User) -> None:
        news = {key: value for key, value in self._news(matter).items() if key in _ON_CONTRACTS}
        if news and (person := _whose(matter)):
            person_amend(person, news, note=str(matter.application), actor=actor, now=matter.now)

    def overwritten(self, matter: Matter) -> dict[str, Any]:
        return {key: getattr(_whose(matter), key) for key in _ON_CONTRACTS if key in self._news(matter)}

    def on_reopening(self, matter: Matter, decision: Decision, *, actor: User) -> None:
        if decision.overwritten:
            person_rename(Person.objects.get(applications=matter.application), decision.overwritten)


def _last_confirmed(holding: Holding) -> date | None:
    kinds = [PersonalData.name, DataConfirmation.name]
    contract = holding.contract
    done = contract.applications.filter(applicant=contract.holder, kind__in=kinds, state=Stage.COMPLETED)
    return done.order_by("received_on").values_list("received_on", flat=True).last()


def _confirmation_days(holding: Holding, today: date) -> list[Due]:
    """The next two last days, each not before today."""
    policy = holding.policy
    row = policy.programme.deadlines.get(_REFRESH)
    if row is None:
        return []
    if row.trigger is Trigger.CONFIRMATION:
        since = _last_confirmed(holding) or policy.record.concluded
    else:
        since = policy.record.starts
    first = max(today.year - since.year - 2, 0)
    dues = [engine.deadline(policy, _REFRESH, add_years(since, years)) for years in range(first, first + 6)]
    return [due for due in dues if due and due.day >= max(today, since)][:2]


def watch_confirmation(holding: Holding, status: Status, now: datetime) -> Watch:
    today, contract = moscow_date(now), holding.contract
    if status.state.is_over or holding.policy.history(today).holder_is_company:
        return Watch()
    dues = [one for one in _confirmation_days(holding, today) if one.day <= (holding.record.ends or date.max)]
    # Only those who can confirm in the cabinet are asked to.
    if dues and dues[0].day - _REMIND_BEFORE <= today and contract.holder and contract.holder.user_id:
        due = dues[0]
        if (_last_confirmed(holding) or date.min) < due.day - _COUNTS_BEFORE:
            due_on = format_short_date(due.day)
            holder_notify(CONFIRM_DATA, contract, key=due.day, due_on=due_on, clause=due.clause, now=now)
    return Watch(call_on=[one.day - _REMIND_BEFORE for one in dues])


class DataConfirmation(Automatic, Change):
    name = "data-confirmation"
    label = "Подтверждение личных данных"
    invitation = "Подтвердить, что данные не изменились"
    group = Group.DATA
    request = "подтверждаю, что мои данные не изменились"
    explanation = "Это нужно раз в год. Если что-то изменилось, подайте заявление об изменении личных данных."
    deadline_key = "simple_change"
    pages = asking("Ваши данные", unchanged=forms.BooleanField(label="Мои данные не изменились"))

    def is_in_the_book(self, matter: Matter) -> bool:
        return _REFRESH in matter.holding.policy.programme.deadlines

    def why_not(self, matter: Matter) -> str:
        return "" if self.is_in_the_book(matter) else "Правила страхования этого не требуют."

    def particulars(self, matter: Matter) -> Lines:
        dues = _confirmation_days(matter.holding, matter.today)[:1]
        return [
            *self.asked(matter),
            *(("Подтвердить по", f"{format_date(one.day)} ({one.clause})") for one in dues),
        ]

    def asked(self, matter: Matter) -> Lines:
        holder = matter.holding.contract.holder
        return _lines(details_of(holder)) if holder else ()

    def effect(self, matter: Matter, findings: Given) -> Effect:
        return Effect(text=f"Данные подтверждены {format_date(asked_on(matter))}.")


class RiskChange(Change):
    name = "risk-change"
    label = "Сообщение об изменении риска"
    invitation = "Сообщить о новой работе, спорте или другом риске"
    group = Group.DATA
    request = "сообщаю об обстоятельствах, которые могут повлиять на страховой риск"
    explanation = (
        "Мы либо оставим условия прежними, либо предложим новые. Без вашей подписи они не изменятся."
    )
    confidential = True
    findings = TariffFindings
    pages = asking(
        "Что изменилось у застрахованного",
        circumstances=ParagraphField(label="Опишите своими словами"),
        since=DayField(label="С какого дня"),
    )

    def is_by_addendum(self, matter: Matter) -> bool:
        return True

    def asked(self, matter: Matter) -> Lines:
        since = format_date(date.fromisoformat(matter.answers["since"]))
        return [("Что изменилось", matter.answers["circumstances"]), ("С какого дня", since)]

    def effect(self, matter: Matter, findings: Given) -> Effect:
        effect = tariff_effect(matter.holding.policy, findings, effective=None, today=matter.today)
        return (
            effect if effect.lines else Effect(text="Сообщение учтено. Условия договора остаются прежними.")
        )
