from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from django import forms

from claims import related
from claims.kinds.base import ClaimsKind
from claims.matching import candidates
from claims.services.holds import hold_question
from policies.applications.kinds import Matter, Questions, Settlement, Statement
from policies.applications.models import UNDECIDED, Application
from policies.applications.services.progress import application_lock
from policies.contracts.models import Contract
from policies.contracts.selectors import Holding
from policies.rules.answers import FilingRule
from policies.rules.papers import Paper
from portal.accounts.models import Person, User
from portal.basics.spelling import format_date
from portal.core.forms import DayField, LineField, ParagraphField
from portal.deadlines.services import Duty

# The contract, and so its rule book, is not known yet. These two are on every book's list, under these keys.
_PAPERS = {
    "death_certificate": Paper(
        title="Свидетельство о смерти",
        why="Подтверждает факт и дату смерти.",
        where="Выдаёт загс или МФЦ.",
        clause="",
    ),
    "identity": Paper(
        title="Ваш паспорт",
        why="Без него мы не сможем сообщить вам ничего о договоре.",
        where="Нужны страницы с фотографией и регистрацией.",
        clause="",
    ),
}


class ReportQuestions(Questions):
    heading = "О ком вы сообщаете"
    deceased = LineField(label="Фамилия, имя и отчество умершего")
    deceased_born = DayField(
        label="Дата его рождения", help_text="Она поможет найти договор.", required=False
    )
    died_on = DayField(label="Дата смерти")
    relation = LineField(
        label="Кем вы ему приходитесь", help_text="Например, дочь, или мать внука-наследника."
    )
    contract_number = LineField(label="Номер договора", help_text="Если вы его знаете.", required=False)
    description = ParagraphField(label="Что произошло", help_text="Коротко, своими словами.", required=False)

    def clean_died_on(self) -> date:
        day: date = self.cleaned_data["died_on"]
        if not (self.cleaned_data.get("deceased_born") or day) <= day <= self.matter.today:
            raise forms.ValidationError("Укажите день не раньше рождения и не позже сегодняшнего")
        return day


class DeathReport(ClaimsKind):
    """From anyone. It never gets a contract, and nothing that its author sees depends on whether one exists."""

    name = related.DEATH_REPORT
    label = "Сообщение о смерти"
    invitation = "Сообщить о смерти клиента"
    pages = [ReportQuestions]
    confidential = True
    public_intro = "claims/report_intro.html"
    applicants_template = "claims/report.html"
    staffs_template = "claims/admin_report.html"

    def may_file(self, person: Person, contract: Contract) -> bool:
        return False

    def obstacle(self, holding: Holding, today: date) -> str:
        return "О смерти сообщают на отдельной странице, без номера договора."

    def filing(self, matter: Matter) -> FilingRule:
        return FilingRule(online=True, clause="ст. 961 ГК РФ")

    def papers(self, matter: Matter) -> Mapping[str, Paper]:
        return _PAPERS

    def statement(self, matter: Matter) -> Statement:
        answers, born, died = matter.answers, matter.day("deceased_born"), matter.day("died_on")
        return Statement(
            title=self.label,
            request="Сообщаю о смерти человека, который мог быть вашим клиентом. Прошу проверить его договоры.",
            action="сообщение страховщику",
            lines=(
                ("Умерший", answers["deceased"]),
                ("Дата рождения", format_date(born) if born else ""),
                ("Дата смерти", format_date(died) if died else ""),
                ("Кем приходится заявитель", answers["relation"]),
                ("Номер договора, со слов заявителя", answers.get("contract_number", "")),
                ("Что произошло", answers.get("description", "")),
            ),
        )

    def duties(self, matter: Matter) -> list[Duty]:
        return [self.first_look(matter, "Проверить сообщение и ответить")]

    def sharing_with(self, matter: Matter) -> Sequence[Application]:
        dead = matter.application.holds.filter(lifted_at=None).values("person")
        claims = Application.objects.filter(
            contract__insured__in=dead, kind=related.CLAIM, state__in=UNDECIDED
        )
        return [application_lock(claim.pk) for claim in claims.order_by("contract", "pk")]

    def on_undone(self, matter: Matter, *, reason: str, actor: User | None) -> None:
        hold_question(matter.application, matter.now)

    def settlement(self, matter: Matter, findings: Mapping[str, Any]) -> Settlement:
        """One answer for a report that matches nobody and for one from a person who is owed nothing."""
        return Settlement(
            summary=(
                "Спасибо, мы проверили ваше сообщение. Сведения о договорах мы даём только тем, кто имеет право "
                "на выплату. Если вы наследник, запрос может направить нотариус."
            )
        )

    def applicants_context(self, matter: Matter) -> dict[str, Any]:
        return {"is_identified": matter.application.claimants.exists()}

    def staffs_context(self, matter: Matter) -> dict[str, Any]:
        report = matter.application
        return {
            "hold": report.holds.filter(lifted_at=None).select_related("person").first(),
            "candidates": candidates(report.answers),
            "claimants": report.claimants.select_related("contract", "identified_by"),
        }
