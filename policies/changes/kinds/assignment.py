"""Handing a contract over to another holder."""

from datetime import date

from django import forms

from policies.applications.kinds import Matter
from policies.applications.models import UNDECIDED, Decision
from policies.changes import addenda
from policies.changes.base import Change, ChangeQuestions, Findings, Given, Group
from policies.changes.effects import Effect, Lines, amendment, terms_on, why_not_running
from policies.changes.parties import holder_replace, new_holders_doings
from policies.contracts.ages import ADULT_AGE, is_minor
from policies.rules.events import Amendment
from policies.rules.papers import Paper
from policies.rules.schema.service import Option
from portal.accounts.models import User
from portal.basics.phones import format_phone
from portal.basics.spelling import format_short_date, name_key
from portal.core.errors import Refusal
from portal.core.forms import DayField, LineField, PhoneField

_PAPERS = {
    "successors_consent": Paper(
        title="Согласие нового страхователя и его паспорт",
        why="Он принимает и обязанность платить взносы.",
        where="Согласие пишут в свободной форме, с номером договора и подписью.",
        clause="",
    )
}


class SuccessorQuestions(ChangeQuestions):
    heading = "Новый страхователь"
    name = LineField(label="Фамилия, имя и отчество")
    born = DayField(label="Дата рождения")
    phone = PhoneField(label="Его телефон", help_text="По нему он подключит личный кабинет.")

    def clean_born(self) -> date:
        born: date = self.cleaned_data["born"]
        holder = self.matter.holding.contract.holder
        if born > self.matter.today or is_minor(born, self.matter.today):
            raise forms.ValidationError(f"Страхователю должно быть не меньше {ADULT_AGE} лет")
        if holder and (holder.name_key, holder.born) == (name_key(self.cleaned_data.get("name", "")), born):
            raise forms.ValidationError("Этот человек уже страхователь по договору")
        return born


class SuccessorFindings(Findings):
    identified = forms.BooleanField(
        label="Личность и телефон нового страхователя проверены, его письменное согласие получено"
    )


class Assignment(Change):
    name = "assignment"
    label = "Заявление о передаче прав страхователя"
    invitation = "Передать договор другому страхователю"
    group = Group.PEOPLE
    option = Option.ASSIGNMENT
    request = "прошу согласиться на передачу моих прав и обязанностей страхователя"
    explanation = "Нужно наше согласие. После передачи выкупная сумма будет причитаться новому страхователю."
    pages = [SuccessorQuestions]
    findings = SuccessorFindings

    def papers(self, matter: Matter) -> dict[str, Paper]:
        return _PAPERS

    def why_not(self, matter: Matter) -> str:
        return why_not_running(matter.holding.policy, matter.today)

    def asked(self, matter: Matter) -> Lines:
        given = matter.answers
        return [
            ("Новый страхователь", given["name"]),
            ("Дата рождения", format_short_date(date.fromisoformat(given["born"]))),
            ("Телефон", format_phone(given["phone"])),
        ]

    def _change(self, matter: Matter) -> Amendment:
        policy = matter.holding.policy
        terms = terms_on(policy, matter.today).as_data()
        changes = {"holder": {key: matter.answers[key] for key in ("name", "born", "phone")}}
        # Where the record names no insured, the holder is, and must stay so.
        if "insured" not in terms:
            changes["insured"] = terms["holder"]
        return amendment(policy, matter.today, changes)

    def effect(self, matter: Matter, findings: Given) -> Effect:
        contract = matter.holding.contract
        others = contract.applications.filter(applicant=contract.holder, state__in=UNDECIDED)
        if waiting := addenda.open_addendum(contract.pk) or others.exclude(pk=matter.application.pk).first():
            raise Refusal(f"Сначала завершите то, что начато с прежним страхователем: {waiting}.")
        return Effect(
            text="Мы согласны на передачу прав и обязанностей страхователя.",
            lines=self.asked(matter),
            events=[self._change(matter)],
            second_approval="к другому человеку переходит право на деньги по договору",
        )

    def on_approving(self, matter: Matter, findings: Given, *, actor: User) -> None:
        holder_replace(matter, self._change(matter))

    def is_by_addendum(self, matter: Matter) -> bool:
        """The holder has signed already, and the insurer's consent is its sealed letter."""
        return False

    def reopening_obstacle(self, matter: Matter, decision: Decision) -> str:
        return new_holders_doings(matter, decision)
