"""A new account for a payee's payouts. It needs no decision: a job applies it as soon as it is filed."""

from collections.abc import Mapping
from datetime import date, datetime
from typing import Any

from policies.applications.automatic import Automatic
from policies.applications.kinds import Matter, Settlement, Statement
from policies.applications.models import Decision
from policies.applications.payee import reopening
from policies.applications.payee.base import PayeeKind, PayeeQuestions, payee_of, waiting_payouts
from policies.applications.services.progress import application_lock, step_record
from policies.billing.bank_details import BankDetails, BankDetailsForm
from policies.billing.models import Payout
from policies.billing.payouts.details import payee_account_set
from policies.contracts.selectors import Holding
from portal.accounts.models import User


class AccountQuestions(BankDetailsForm, PayeeQuestions):
    heading = "Куда перечислять выплаты"
    intro_template = "applications/payee/account_intro.html"

    def context(self) -> dict[str, Any]:
        return {"payouts": waiting_payouts(self.matter)}


class PayeeAccount(Automatic, PayeeKind):
    name = "payee-account"
    label = "Заявление о реквизитах для выплат"
    invitation = "Указать счёт для выплат"
    pages = [AccountQuestions]
    # The receipt has just told them.
    news, notice = "Реквизиты приняты", None

    def obstacle(self, holding: Holding, today: date) -> str:
        history = holding.policy.history(today)
        has_coupons = history.record.income and "coupon_payment" in history.programme.deadlines
        has_pension = history.record.pension and history.holder_is_insured
        return "" if has_coupons or has_pension else "По этому договору нет регулярных выплат."

    def statement(self, matter: Matter) -> Statement:
        number, bank = matter.holding.record.number, BankDetails.among(matter.answers)
        return Statement(
            title=self.label,
            request=(
                f"Прошу перечислять на этот мой счёт выплаты по договору № {number}, которые ещё не отправлены, "
                "и будущие выплаты, для которых я не укажу другой счёт."
            ),
            action=f"выплаты по договору {number} на счёт *{bank.account[-4:]}",
            lines=(("Получатель", str(matter.application.applicant)), *bank.lines()),
        )

    def settlement(self, matter: Matter, findings: Mapping[str, Any]) -> Settlement:
        return Settlement(summary=f"Выплаты пойдут на счёт {BankDetails.among(matter.answers).account}.")

    def on_carried_out(self, matter: Matter, *, actor: User | None) -> None:
        payee_account_set(
            contract_id=matter.holding.contract.pk,
            person=payee_of(matter),
            bank=BankDetails.among(matter.answers),
            given_on=matter.application.received_on or matter.today,
            grounds=str(matter.application),
            actor=actor,
            now=matter.now,
        )

    def on_approving(self, matter: Matter, findings: Mapping[str, Any], *, actor: User) -> None:
        self.on_carried_out(matter, actor=actor)

    def overwritten(self, matter: Matter) -> dict[str, Any]:
        return reopening.accounts_in_use(matter)

    def reopening_obstacle(self, matter: Matter, decision: Decision) -> str:
        return reopening.why_account_stays(matter, decision)

    def on_reopening(self, matter: Matter, decision: Decision, *, actor: User) -> None:
        reopening.accounts_restore(matter, decision, actor=actor)


def payout_returned(payout: Payout, actor: User | None, now: datetime) -> None:
    """The payee has a notice of it already; this is for the history of the application that it came from."""
    application = application_lock(payout.subject_id)
    step_record(
        application, "returned", "Банк вернул перевод", actor=actor, notice=None, payout=payout.pk, now=now
    )
