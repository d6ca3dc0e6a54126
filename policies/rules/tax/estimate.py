"""The tax to withhold from one payout, with its steps."""

from collections import defaultdict
from collections.abc import Callable
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from policies.rules.answers import Explained
from policies.rules.key_rates import KeyRates
from policies.rules.policy import Policy
from policies.rules.tally import CONTRACT, NotKnown, Tally, rounded, total_of
from policies.rules.tax.amounts import Dated, allowance, premiums_paid, received_before
from policies.rules.tax.facts import PayoutKind, Receipt, Taxpayer
from policies.rules.tax.law import Survival, TaxRule, applicable, required, tax_law
from portal.basics.money import ZERO, format_money, format_percent, round_money

_NOT_INCOME = {
    PayoutKind.REFUND: "Возврат собственных денег — не доход",
    PayoutKind.LOAN: "Заём — не доход",
    PayoutKind.OTHER: "Вид выплаты не указан, поэтому налог не рассчитывался",
}


class Tax(Explained):
    """In roubles. The steps that count add up to `amount`."""

    amount: Decimal | None = None
    net: Decimal | None = None
    taxable: Decimal = ZERO
    # The part of `amount` that a certificate of no deduction would remove.
    clawback: Decimal = ZERO
    # Every rule used is checked against the law, and nothing about the payee is assumed.
    certain: bool = False
    # The payee's answers could change it.
    depends_on_payee: bool = False


def payout_tax(
    policy: Policy, receipt: Receipt, taxpayer: Taxpayer, *, key_rates: Callable[[], KeyRates]
) -> Tax:
    """`key_rates` is called only for a survival payment that exceeds the premiums."""
    working = _Working(policy, receipt, taxpayer, key_rates)
    try:
        return working.tax()
    except NotKnown as missing:
        return Tax(unknown=str(missing), steps=working.tally.notes(), depends_on_payee=True)


class _Working:
    def __init__(
        self, policy: Policy, receipt: Receipt, taxpayer: Taxpayer, key_rates: Callable[[], KeyRates]
    ) -> None:
        self.history, self.day = policy.history(receipt.paid_on), receipt.paid_on
        self.receipt, self.taxpayer, self.key_rates = receipt, taxpayer, key_rates
        self.law, self.tally = tax_law(), Tally("RUB")
        self.certain, self.depends_on_payee = True, False

    def tax(self) -> Tax:
        tally, taxable, clawback = self.tally, ZERO, ZERO
        if self.taxpayer.company:
            tally.note("Получатель — организация: НДФЛ не удерживается", CONTRACT)
        elif self.receipt.kind in _NOT_INCOME:
            tally.note(_NOT_INCOME[self.receipt.kind], "")
            self.certain = self.receipt.kind is not PayoutKind.OTHER
        else:
            taxable = self._taxable()
            self._add_tax_on(taxable)
            income_tax = _whole_roubles(tally.total)
            if self.receipt.kind is PayoutKind.SURRENDER and self.taxpayer.is_holder:
                self._add_clawback()
            whole = min(_whole_roubles(tally.total), Decimal(int(self.receipt.roubles)) + ZERO)
            if whole != tally.total:
                label = "Округление до целых рублей"
                if abs(whole - tally.total) >= 1:
                    label = "Удерживается не больше, чем выплачивается"
                tally.add(label, "", whole - tally.total)
            clawback = max(whole - income_tax, ZERO)
        return Tax(
            amount=tally.total,
            net=self.receipt.roubles - tally.total,
            taxable=taxable,
            clawback=clawback,
            certain=self.certain,
            depends_on_payee=self.depends_on_payee,
            steps=tuple(tally.steps),
        )

    def _cite(self, rule: TaxRule) -> str:
        self.certain &= rule.verified
        return rule.clause

    def _assume(self, what: str, clause: str) -> None:
        self.certain, self.depends_on_payee = False, True
        self.tally.note(f"Пока вы не сообщили иного, считаем, что {what}", clause)

    def _taxable(self) -> Decimal:
        kind, note = self.receipt.kind, self.tally.note
        if kind is PayoutKind.BENEFIT:
            clause = self._cite(required(self.law.harm, self.history, self.day))
            note("Выплаты в связи со смертью и вредом здоровью налогом не облагаются", clause)
            return ZERO
        rows = {PayoutKind.PENSION: self.law.pension, PayoutKind.SURRENDER: self.law.surrender}
        rule = required(rows.get(kind, self.law.survival), self.history, self.day)
        clause = self._cite(rule)
        if not self._premiums_are_own(clause):
            self.certain = False
            label = "Взносы платили не получатель и не его семья, поэтому облагается вся выплата"
            note(label, clause, amount=self.receipt.roubles)
            return self.receipt.roubles
        if kind is PayoutKind.PENSION:
            note("Пенсия по собственному договору налогом не облагается", clause)
            return ZERO
        taxable = self._gain(rule)
        note("Облагается налогом", clause, amount=taxable)
        relief = applicable(self.law.possible_reliefs, self.history, self.day)
        if taxable and relief and kind is not PayoutKind.SURRENDER:
            note(relief.text, self._cite(relief))
        return taxable

    def _premiums_are_own(self, clause: str) -> bool:
        if self.history.holder_is_company:
            return False
        if not self.taxpayer.is_holder and self.taxpayer.family_paid is None:
            self._assume("взносы платил ваш близкий родственник", clause)
        return self.taxpayer.is_holder or self.taxpayer.family_paid is not False

    def _gain(self, rule: TaxRule) -> Decimal:
        """This payout's part of the excess of all the contract's payouts over what is free of tax."""
        premiums, note = premiums_paid(self.history), self.tally.note
        earlier = received_before(self.history, self.receipt.arose_on or self.day)
        paid, received = (total_of(amount for _, amount in rows) for rows in (premiums, earlier))
        note("Выплата", CONTRACT, amount=self.receipt.roubles)
        if received:
            self.certain = False
            note("Прежние выплаты по дожитию и купоны", CONTRACT, amount=received)
        note("Уплаченные взносы", rule.clause, amount=paid)
        excess = received + self.receipt.roubles - paid
        if excess > 0 and isinstance(rule, Survival) and rule.allowance_through:
            excess -= self._allowance(rule, premiums, min(rule.allowance_through, self.day))
        return max(min(excess, self.receipt.roubles), ZERO)

    def _allowance(self, rule: TaxRule, premiums: Dated, through: date) -> Decimal:
        amount, cut_short = allowance(self.history, premiums, through=through, rates=self.key_rates())
        label = f"Необлагаемый доход: взносы по средней ключевой ставке каждого года, по {through:%d.%m.%Y}"
        self.tally.note(label, rule.clause, amount=amount)
        if cut_short:
            self.certain = False
            self.tally.note("Неполный год учтён по числу месяцев", "не сверено с текстом нормы")
        return amount

    def _add_tax_on(self, taxable: Decimal) -> None:
        if not taxable:
            return
        rates = required(self.law.rates, self.history, self.day)
        clause, self.depends_on_payee = self._cite(rates), True
        if self.taxpayer.resident is None:
            self._assume("вы налоговый резидент России", clause)
        parts = [(taxable, rates.resident)]
        if self.taxpayer.resident is False:
            parts = [(taxable, rates.non_resident)]
        elif rates.higher:
            lower = min(taxable, max(rates.higher.above - self.taxpayer.taxable_this_year, ZERO))
            parts = [(lower, rates.resident), (taxable - lower, rates.higher.rate)]
        for base, rate in parts:
            if base:
                self.tally.add(
                    f"{format_percent(rate)} от {format_money(base)}", clause, rounded(base * rate)
                )

    def _add_clawback(self) -> None:
        rule = applicable(self.law.clawback, self.history, self.day)
        if rule is None:
            return
        by_year: dict[int, Decimal] = defaultdict(Decimal)
        for day, amount in premiums_paid(self.history):
            by_year[day.year] += amount
        deductible = ZERO
        for year, paid in by_year.items():
            if cap := applicable(self.law.deduction_caps, self.history, min(date(year, 12, 31), self.day)):
                deductible += min(paid, cap.cap)
                label = f"Взносы за {year} год, с которых можно было получить вычет"
                self.tally.note(label, self._cite(cap), amount=min(paid, cap.cap))
        if not deductible:
            return
        clause, self.depends_on_payee = self._cite(rule), True
        if self.taxpayer.deducted is None:
            self._assume("вычет вы получали", clause)
        else:
            deductible = min(deductible, self.taxpayer.deducted)
            self.tally.note(
                "По справке налоговой вычет получен с суммы", clause, amount=self.taxpayer.deducted
            )
        if deductible:
            label = f"Возврат вычета: {format_percent(rule.rate)} от {format_money(deductible)}"
            self.tally.add(label, clause, rounded(deductible * rule.rate))


def _whole_roubles(amount: Decimal) -> Decimal:
    return round_money(amount.quantize(Decimal(1), rounding=ROUND_HALF_UP))
