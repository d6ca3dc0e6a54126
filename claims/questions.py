"""What a claimant is asked."""

from datetime import date
from typing import Any

from django import forms

from claims import payees
from claims.checklist import worth_asking
from claims.estimate import estimate_context
from claims.reported import Reported, is_reported
from claims.survival import claimable_payments, survival_quote
from policies.applications.bank_questions import BankQuestions
from policies.applications.kinds import Matter, Questions
from policies.billing.bank_details import BankDetailsForm
from policies.rules.papers import Circumstance
from policies.rules.record import ScheduledAmount
from policies.rules.values import Cause, Outcome
from portal.basics.money import format_money
from portal.basics.spelling import format_date
from portal.core.forms import CountField, DayField, LineField, OneOfField, ParagraphField, SeveralOfField

_FOR_ANOTHER = {Circumstance.HEIR, Circumstance.REPRESENTATIVE, Circumstance.MINOR}


def group_field() -> forms.Field:
    choices = [
        ("", "Не установлена, или это ребёнок"),
        ("1", "I группа"),
        ("2", "II группа"),
        ("3", "III группа"),
    ]
    return forms.ChoiceField(label="Группа инвалидности", choices=choices, required=False)


def days_field() -> forms.Field:
    return CountField(label="Дней в больнице", min_value=0, max_value=36_600, required=False)


def _description_field() -> forms.Field:
    return ParagraphField(label="Как это произошло", help_text="Коротко, своими словами.", required=False)


class _WhatHappened(Questions):
    heading = "Что случилось"
    outcome = OneOfField(label="Событие")
    event_date = DayField(
        label="Дата события",
        help_text="День травмы, диагноза, установления инвалидности, смерти или первый день в больнице.",
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        outcomes = payees.applicants_outcomes(self.matter, on_paper=self.on_paper)
        # What was filed stays valid, whatever has happened to the contract since.
        if filed := self.matter.application.answers.get("outcome"):
            outcomes = list(dict.fromkeys([*outcomes, Outcome(filed)]))
        self.set_choices("outcome", [(one.value, one.label) for one in outcomes])
        if len(outcomes) == 1:
            self.initial.setdefault("outcome", outcomes[0].value)

    def clean_event_date(self) -> date:
        day: date = self.cleaned_data["event_date"]
        if day > self.matter.today:
            raise forms.ValidationError("Эта дата ещё не наступила. Проверьте день, месяц и год")
        return day


class NoticeQuestions(_WhatHappened):
    description = _description_field()


class EventQuestions(_WhatHappened):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        applicant, contract = self.matter.application.applicant, self.matter.holding.contract
        if self.on_paper or applicant is None or applicant.pk == contract.holder_id:
            return
        # A parent may claim both for themselves and for a child, and those are two claims.
        places = payees.choices_for(self.matter, Outcome.DEATH, self.matter.today)
        if len(places) > 1 and not self.matter.application.pk:
            self.fields["payee"] = OneOfField(
                label="За кого вы подаёте заявление", choices=[(one.key, str(one)) for one in places]
            )

    def clean(self) -> dict[str, Any]:
        super().clean()
        event = self.cleaned_data.get("event_date")
        is_death = self.cleaned_data.get("outcome") == Outcome.DEATH
        if event and is_death and not (self.on_paper or payees.keeps_their_places(self.matter, event)):
            self.add_error(
                "event_date", "Проверьте дату по свидетельству о смерти. Если она верна, позвоните нам"
            )
        return self.cleaned_data


class CauseQuestions(Questions):
    heading = "Почему это случилось"
    cause = OneOfField(label="Причина", choices=Cause.choices())
    accident_date = DayField(
        label="Дата несчастного случая", help_text="Если он произошёл раньше самого события.", required=False
    )
    description = _description_field()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["cause"].required = not self.on_paper
        is_death = self.matter.answers.get("outcome") == Outcome.DEATH
        if not (self.on_paper or is_death or self.matter.application.answers.get("cause") == Cause.SUICIDE):
            self.set_choices("cause", [(one.value, one.label) for one in Cause if one is not Cause.SUICIDE])

    def clean(self) -> dict[str, Any]:
        super().clean()
        # Staff copy a paper's answers on one page; an applicant gave the day on the page before.
        event = self.cleaned_data.get("event_date") or self.matter.day("event_date")
        if event and (self.cleaned_data.get("accident_date") or event) > event:
            self.add_error("accident_date", "Несчастный случай не может быть позже самого события")
        return self.cleaned_data


class CircumstanceQuestions(Questions):
    heading = "Обстоятельства"
    circumstances = SeveralOfField(
        label="Отметьте всё, что подходит",
        help_text="От этого зависит список документов. Если ничего не подходит, просто продолжите.",
        choices=Circumstance.choices(),
        required=False,
    )
    learned = DayField(label="Когда вы узнали о событии", help_text="Если не в тот же день.", required=False)
    group = group_field()
    days = days_field()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.on_paper or not is_reported(self.matter.answers):
            return
        outcome = Reported.among(self.matter.answers).outcome
        ticked = self.matter.answers.get("circumstances") or ()
        worth = set(worth_asking(self.matter, outcome))
        if (
            outcome is not Outcome.DEATH
            and self.matter.application.applicant_id == self.matter.holding.contract.insured_id
        ):
            worth -= _FOR_ANOTHER
        asked = [one for one in Circumstance if one in ticked or one in worth]
        self.set_choices("circumstances", [(one.value, one.label) for one in asked])
        for name, needs in [
            ("group", Outcome.DISABILITY),
            ("days", Outcome.HOSPITAL),
            ("learned", Outcome.DEATH),
        ]:
            if outcome is not needs:
                del self.fields[name]

    def clean_learned(self) -> date | None:
        day: date | None = self.cleaned_data["learned"]
        if day and not (self.matter.day("event_date") or day) <= day <= self.matter.today:
            raise forms.ValidationError("Укажите день не раньше события и не позже сегодняшнего")
        return day


class PayeeQuestions(BankQuestions):
    heading = "Кому и куда перечислить деньги"
    intro_template = "claims/estimate.html"
    payee = OneOfField(label="Получатель", required=False)
    payee_name = LineField(
        label="Фамилия, имя и отчество владельца счёта",
        help_text="Если это наследник или имя изменилось. Ребёнку платят на счёт, открытый на его имя.",
        required=False,
    )
    field_order = ["payee", "bik", "bank_name", "account", "payee_name"]
    # A claim without details is still a claim, and its date counts.
    account_can_wait = True

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in BankDetailsForm.base_fields if self.account_can_wait else ():
            self.fields[name].required = False
        if self.account_can_wait and not self.on_paper:
            bik = self.fields["bik"]
            bik.help_text = f"{bik.help_text} Если их нет под рукой, сообщите позже."
        places, applicant = self.places(), self.matter.application.applicant
        if not self.on_paper and applicant and [place.person for place in places] == [applicant]:
            self.fold("payee_name", under="Счёт открыт на другое имя")
        self.set_choices("payee", [(one.key, str(one)) for one in places])
        self.fields["payee"].required = self.on_paper and len(places) > 1
        if len(places) == 1:
            self.fields["payee"].widget = forms.HiddenInput()
        if (
            places
            and not self.fields["payee"].required
            and self.initial.get("payee") not in {one.key for one in places}
        ):
            self.initial["payee"] = places[0].key

    def places(self) -> list[payees.Place]:
        if self.on_paper:
            return list(payees.places(self.matter.holding, self.matter.today).values())
        event = Reported.among(self.matter.answers)
        return payees.choices_for(self.matter, event.outcome, event.day)

    def context(self) -> dict[str, Any]:
        return estimate_context(self.matter)


class SurvivalQuestions(PayeeQuestions):
    heading = "Выплата по дожитию"
    intro_template = "claims/survival_intro.html"
    event_date = OneOfField(label="За какую дату")
    circumstances = SeveralOfField(label="Отметьте, если подходит", required=False)
    field_order = ["event_date", "payee", "bik", "bank_name", "account", "payee_name"]
    account_can_wait = False

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choices = [(one.date.isoformat(), _payment_in_words(one, self.matter)) for one in self.payments()]
        self.set_choices("event_date", choices)
        if choices:
            self.initial.setdefault("event_date", choices[0][0])
        asked = worth_asking(self.matter, Outcome.SURVIVAL)
        applicant = self.matter.application.applicant
        if not self.on_paper and applicant and [place.person for place in self.places()] == [applicant]:
            ticked = self.matter.answers.get("circumstances") or ()
            asked = [one for one in asked if one in ticked or one not in _FOR_ANOTHER]
            self.fields["payee_name"].help_text = "Если имя изменилось."
        self.set_choices("circumstances", [(one.value, one.label) for one in asked])
        if not asked:
            del self.fields["circumstances"]

    def payments(self) -> list[ScheduledAmount]:
        return claimable_payments(self.matter, any_date=self.on_paper)

    def places(self) -> list[payees.Place]:
        return payees.choices_for(self.matter, Outcome.SURVIVAL, self.matter.today, on_paper=self.on_paper)

    def answers(self) -> dict[str, Any]:
        return {**super().answers(), "outcome": Outcome.SURVIVAL.value}

    def context(self) -> dict[str, Any]:
        return {"ahead": [one.date for one in self.payments() if one.date > self.matter.today]}


def _payment_in_words(payment: ScheduledAmount, matter: Matter) -> str:
    """The holder sees the figure that the contract's page gave; nobody else learns of its income or debts."""
    day, holding, total = format_date(payment.date), matter.holding, None
    if not payment.amount:
        return day
    if payment.date < matter.today and matter.application.applicant_id == holding.contract.holder_id:
        total = survival_quote(holding.policy, payment.date, matter.today).total
    agreed = format_money(payment.amount, holding.record.currency)
    if not total:
        return f"{day}: {agreed} без учёта дохода и долгов"
    if total == payment.amount:
        return f"{day}: {agreed}"
    whole = format_money(total, holding.record.currency)
    return f"{day}: {whole} с учётом дохода и долгов (сумма из договора — {agreed})"
