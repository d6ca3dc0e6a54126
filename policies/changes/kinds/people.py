"""Beneficiaries, and a new insured."""

from datetime import date
from decimal import Decimal
from typing import Any

from django import forms

from policies.applications.kinds import Matter
from policies.changes.base import ChangeQuestions, Findings, Given, received_on
from policies.changes.effects import Effect, Lines, amendment, amendment_days, terms_on, why_not_running
from policies.changes.kinds.consent import Consented
from policies.market.forms import PercentField
from policies.rules import engine
from policies.rules.answers import Due
from policies.rules.events import Benefit
from policies.rules.record import Beneficiary, Party
from policies.rules.schema.service import Option
from portal.basics.money import format_number, format_percent
from portal.basics.spelling import format_date, format_short_date, name_key
from portal.core.errors import Refusal
from portal.core.forms import DayField, LineField, OneOfField, PhoneField

_ROWS = range(1, 7)
_PARTS = ("name", "born", "phone", "share")


def _in_words(person: Party) -> str:
    share = person.share if isinstance(person, Beneficiary) else None
    parts = [
        person.name,
        person.born and f"дата рождения {format_short_date(person.born)}",
        share and f"доля {format_percent(share)}",
    ]
    return ", ".join(part for part in parts if isinstance(part, str))


def _identity(person: Party) -> tuple[str, date | None]:
    return name_key(person.name or ""), person.born


class BeneficiariesQuestions(ChangeQuestions):
    heading = "Кто получит выплату"
    template_name = "changes/beneficiaries_form.html"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for row in _ROWS:
            # An untouched row is no fault.
            is_used = not self.is_bound or any(
                str(self.data.get(f"{part}_{row}") or "").strip() for part in _PARTS
            )
            self.fields |= {
                f"name_{row}": LineField(label="Фамилия, имя и отчество", required=is_used),
                f"born_{row}": DayField(label="Дата рождения", required=is_used),
                f"phone_{row}": PhoneField(label="Телефон", required=False),
                f"share_{row}": PercentField(label="Доля, %", required=False),
            }
        self.fields["to_heirs"] = forms.BooleanField(
            label="Никого не назначать: выплату получат наследники застрахованного", required=False
        )

    def rows(self) -> list[tuple[bool, list[forms.BoundField], list[forms.BoundField]]]:
        """Whether each person is unfolded, the fields that a person needs, and the rest."""
        rows = [[self[f"{part}_{row}"] for part in _PARTS] for row in _ROWS]
        return [(not at or any(one.value() for one in row), row[:2], row[2:]) for at, row in enumerate(rows)]

    def clean(self) -> dict[str, Any]:
        super().clean()
        data = self.cleaned_data
        filled = [row for row in _ROWS if any(data.get(f"{part}_{row}") not in (None, "") for part in _PARTS)]
        for row in filled:
            self._check_row(row)
        if self.errors:
            return data
        shares = [data[f"share_{row}"] for row in filled if data[f"share_{row}"] not in (None, "")]
        if bool(filled) == data["to_heirs"]:
            raise forms.ValidationError("Либо укажите людей, либо отметьте, что выплату получат наследники")
        if len({(name_key(data[f"name_{row}"]), data[f"born_{row}"]) for row in filled}) < len(filled):
            raise forms.ValidationError("Один и тот же человек указан дважды")
        if shares and len(shares) < len(filled):
            raise forms.ValidationError("Укажите доли у всех или ни у кого: тогда они будут равными")
        if shares and sum(shares) != 100:
            raise forms.ValidationError(
                f"Доли в сумме должны давать 100 %, сейчас {format_number(sum(shares))} %"
            )
        data["people"] = {"named": [self._person(row) for row in filled]}
        return data

    def _check_row(self, row: int) -> None:
        born, share = self.cleaned_data.get(f"born_{row}"), self.cleaned_data.get(f"share_{row}")
        if born and born > self.matter.today:
            self.add_error(f"born_{row}", "Этот день ещё не наступил")
        if share is not None and share <= 0:
            self.add_error(f"share_{row}", "Доля должна быть больше нуля")

    def _person(self, row: int) -> dict[str, Any]:
        person = {part: self.cleaned_data[f"{part}_{row}"] for part in _PARTS}
        person["share"] = person["share"] and Decimal(person["share"]) / 100
        return {part: value for part, value in person.items() if value}


class BeneficiariesFindings(Findings):
    unclaimed = forms.BooleanField(
        label="Прежние выгодоприобретатели не требовали выплаты и не исполняли обязанностей по договору",
        error_messages={"required": "Иначе заменить их нельзя (ст. 956 ГК РФ)"},
    )


class Beneficiaries(Consented):
    name = "beneficiaries"
    label = "Заявление о выгодоприобретателях"
    invitation = "Назначить или сменить выгодоприобретателей"
    option = Option.BENEFICIARIES
    request = "прошу отменить прежние назначения выгодоприобретателей и назначить выплату так"
    consent_to = "на замену выгодоприобретателей"
    explanation = "Новый список целиком заменит прежний: укажите в нём и тех, кого хотите оставить."
    deadline_key = "simple_change"
    pages = [BeneficiariesQuestions]
    findings = BeneficiariesFindings

    def particulars(self, matter: Matter) -> Lines:
        named = terms_on(matter.holding.policy, matter.today).beneficiaries
        return [("Сейчас", "\n".join(map(_in_words, named)) or "не назначены"), *super().particulars(matter)]

    def asked(self, matter: Matter) -> Lines:
        named = [Beneficiary.model_validate(one) for one in matter.answers["people"]["named"]]
        lines = [(f"Выгодоприобретатель {at}", _in_words(one)) for at, one in enumerate(named, 1)]
        if len(named) > 1 and named[0].share is None:
            lines.append(("Доли", "равные"))
        return lines or [("Выгодоприобретатели", "не назначены: выплату получат наследники застрахованного")]

    def effect(self, matter: Matter, findings: Given) -> Effect:
        policy, complete = matter.holding.policy, self.complete_on(matter)
        by_the_book = engine.deadline(policy, self.deadline_key, complete)
        day = max([by_the_book.day if by_the_book else complete, *amendment_days(policy, ["beneficiaries"])])
        history, insured = policy.whole_history(), matter.holding.contract.insured
        died = history.death.date if history.death else insured and insured.reported_dead_on
        if died and (died < day or any(one.date >= died for one in history.all(Benefit))):
            raise Refusal(
                "Страховой случай наступил до замены или уже оплачен: выгодоприобретателей не меняют."
            )
        # Someone who stays keeps what the form does not ask about.
        earlier = {
            _identity(one): one.model_dump(mode="json", exclude_defaults=True, exclude={"share"})
            for one in terms_on(policy, day).beneficiaries
        }
        named = [
            earlier.get(_identity(Beneficiary.model_validate(one)), {}) | one
            for one in matter.answers["people"]["named"]
        ]
        return Effect(
            text=f"Выгодоприобретатели изменены с {format_date(day)}.",
            lines=self.asked(matter),
            events=[amendment(policy, day, {"beneficiaries": named})],
            second_approval="сообщено о смерти застрахованного, и замена меняет получателей" if died else "",
        )


class InsuredQuestions(ChangeQuestions):
    heading = "Новый застрахованный"
    name = LineField(label="Фамилия, имя и отчество")
    born = DayField(label="Дата рождения")
    sex = OneOfField(label="Пол", choices=[("female", "Женский"), ("male", "Мужской")])
    phone = PhoneField(label="Его телефон", required=False)

    def clean(self) -> dict[str, Any]:
        super().clean()
        data = self.cleaned_data
        if self.errors:
            return data
        present = self.matter.holding.policy.history(self.matter.today).insured
        if data["born"] > self.matter.today:
            self.add_error("born", "Этот день ещё не наступил")
        elif (name_key(data["name"]), data["born"]) == _identity(present):
            self.add_error("name", "Этот человек уже застрахован по договору")
        else:
            data["people"] = {
                "named": [{key: data[key] for key in ("name", "born", "sex", "phone") if data[key]}]
            }
        return data


class InsuredFindings(Findings):
    accepted = forms.BooleanField(
        label="Новый застрахованный принят на страхование, его согласие получено",
        help_text="Если нужна доплата, выпустите потом дополнительное соглашение.",
    )


class NewInsured(Consented):
    name = "new-insured"
    label = "Заявление о замене застрахованного"
    invitation = "Заменить застрахованного"
    option = Option.INSURED
    request = "прошу заменить застрахованного"
    consent_to = "на замену застрахованного"
    explanation = "Нужно наше согласие. Мы можем запросить документы нового застрахованного и доплату."
    pages = [InsuredQuestions]
    findings = InsuredFindings

    def due(self, matter: Matter) -> Due:
        received = received_on(matter)
        return engine.deadline(matter.holding.policy, "new_insured_acceptance", received) or super().due(
            matter
        )

    def asked(self, matter: Matter) -> Lines:
        return [
            ("Новый застрахованный", _in_words(Party.model_validate(matter.answers["people"]["named"][0])))
        ]

    def effect(self, matter: Matter, findings: Given) -> Effect:
        policy, insured = matter.holding.policy, matter.holding.contract.insured
        if reason := why_not_running(policy, matter.today):
            raise Refusal(reason)
        if insured and insured.reported_dead_on:
            raise Refusal("Сообщено о смерти застрахованного.")
        # The working day after the letter of acceptance; an addendum brings its own day.
        day = policy.calendar.add_working_days(matter.today, 1)
        return Effect(
            text=f"Мы согласны на замену застрахованного. Она действует с {format_date(day)}.",
            lines=self.asked(matter),
            events=[amendment(policy, day, {"insured": matter.answers["people"]["named"][0]})],
        )
