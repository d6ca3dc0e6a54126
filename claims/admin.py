"""Staff's buttons for a reported death."""

from datetime import datetime
from typing import Any

from claims import related
from claims.matching import candidates, in_words
from claims.services.holds import death_match, death_unmatch
from claims.services.identification import claimant_identify, openings
from policies.applications.admin.actions import DECIDE, application_actions
from policies.applications.models import Application
from policies.rules.values import Outcome
from portal.accounts.models import User
from portal.core.admin_pages import Action, ActionForm
from portal.core.errors import Refusal
from portal.core.forms import DayField, LineField, OneOfField, SeveralOfField


class MatchForm(ActionForm[Application]):
    searched = LineField(label="Искать иначе", help_text="Имя, телефон или номер договора.", required=False)
    person = OneOfField(label="Кто умер", required=False)
    died_on = DayField(label="Дата смерти по документам")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        answers, contract = self.row.answers, self.row.contract
        self.initial["died_on"] = answers.get("died_on") or answers.get("event_date")
        if contract:
            del self.fields["searched"]
            people = [contract.insured] if contract.insured else []
        else:
            people = candidates(
                answers, searched=self.data.get("searched", "").replace("\0", "").strip()[:300]
            )
        self.set_choices("person", [(str(one.pk), in_words(one)) for one in people])

    def perform(self, *, actor: User, now: datetime) -> None:
        data = self.cleaned_data
        if not data["person"]:
            raise Refusal("Выберите клиента", field="person")
        death_match(
            application_id=self.row.pk,
            person_id=int(data["person"]),
            died_on=data["died_on"],
            actor=actor,
            now=now,
        )


class UnmatchForm(ActionForm[Application]):
    reason = LineField(label="Почему отметка снимается")

    def perform(self, *, actor: User, now: datetime) -> None:
        death_unmatch(application_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


class IdentifyForm(ActionForm[Application]):
    own = SeveralOfField(label="Заявитель — это", required=False)
    represented = SeveralOfField(label="Заявитель представляет", required=False)
    how = LineField(
        label="Как установлена личность", help_text="Например: по паспорту, сверенному с договором."
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choices = [
            (
                one.key,
                f"{one.place}{f', {one.place.born:%d.%m.%Y}' if one.place.born else ''} (№ {one.contract.number})",
            )
            for one in openings(self.row)
        ]
        self.set_choices("own", choices)
        self.set_choices("represented", choices)

    def perform(self, *, actor: User, now: datetime) -> None:
        claimant_identify(application_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


def _is_matched(application: Application) -> bool:
    return application.holds.filter(lifted_at=None).exists()


def _awaits_match(application: Application) -> bool:
    of_death = application.kind == related.DEATH_REPORT or application.answers.get("outcome") == Outcome.DEATH
    return of_death and not _is_matched(application)


application_actions += [
    Action(
        "match",
        "Отметить смерть клиента",
        MatchForm,
        DECIDE,
        "Подписание, напоминания и выплаты клиенту приостановлены.",
        _awaits_match,
        template="claims/admin_match.html",
    ),
    Action(
        "identify",
        "Признать заявителя получателем",
        IdentifyForm,
        DECIDE,
        "Заявитель может подать заявление о выплате.",
        lambda report: report.kind == related.DEATH_REPORT and _is_matched(report),
    ),
    Action("unmatch", "Снять отметку о смерти", UnmatchForm, DECIDE, "Отметка снята.", _is_matched),
]
