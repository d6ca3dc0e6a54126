"""New premiums, sums and tables. The books leave them to the insurer's tariffs, so staff enter them."""

import re
from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms

from policies.changes.effects import Effect, amendment, terms_on
from policies.rules.engine import Policy
from policies.rules.life.premiums import schedule
from policies.rules.record import Record
from policies.rules.values import Frequency, Risk
from portal.basics.dates import add_months, add_years, full_years
from portal.basics.money import format_money
from portal.basics.spelling import format_date, format_short_date
from portal.core.errors import Refusal
from portal.core.forms import AmountField, DayField, ParagraphField, SeveralOfField

INSTALMENT_FREQUENCIES = [(one.value, one.label) for one in Frequency if one.months]
# They have no sum of their own.
_WITHOUT_SUM = (Risk.WAIVER, Risk.PREMIUM_REFUND)
_TABLES = {"surrender_values": ("from", "Выкупные суммы"), "survival_dates": ("date", "Выплаты по дожитию")}


class TableField(ParagraphField):
    """A date and an amount on each line, as pasted from a spreadsheet. Cleans to amounts by ISO date."""

    def __init__(self, label: str) -> None:
        super().__init__(
            label=label, help_text="В каждой строке дата и сумма: 17.03.2026 290 000", required=False
        )

    def clean(self, value: Any) -> dict[str, str]:
        rows = {}
        for number, line in enumerate(super().clean(value).splitlines(), 1):
            if not line.strip():
                continue
            day, amount = [*re.split(r"[\s;]+", line.strip(), maxsplit=1), ""][:2]
            try:
                key = DayField().clean(day).isoformat()
                if key in rows:
                    raise forms.ValidationError("эта дата уже есть выше")
                rows[key] = str(AmountField().clean(amount))
            except forms.ValidationError as error:
                raise forms.ValidationError(f"Строка {number}: {error.messages[0]}") from None
        return dict(sorted(rows.items()))


def sum_fields(risks: Iterable[Risk]) -> dict[str, forms.Field]:
    return {
        f"sum_{risk.value}": AmountField(label=f"Страховая сумма: {risk.label}", required=False)
        for risk in risks
        if risk not in _WITHOUT_SUM
    }


def removal_field(terms: Record) -> forms.Field:
    choices = [(risk.value, risk.label) for risk in terms.cover if risk is not Risk.WAIVER]
    return SeveralOfField(label="Исключить риски", choices=choices, required=False)


def _paid_up_risks(terms: Record) -> list[Risk]:
    return [*{risk: None for row in terms.paid_up_cover for risk in row.cover if risk not in _WITHOUT_SUM}]


def tariff_fields(policy: Policy, today: date) -> dict[str, forms.Field]:
    """An empty field leaves its term as it is."""
    terms = terms_on(policy, today)
    fields: dict[str, forms.Field] = {"premium": AmountField(label="Новый взнос", required=False)}
    if terms.premium.frequency.months:
        choices = [("", "прежняя"), *INSTALMENT_FREQUENCIES]
        fields["frequency"] = forms.ChoiceField(label="Периодичность", choices=choices, required=False)
        fields["last_due"] = DayField(label="Новая дата последнего взноса", required=False)
    fields["ends"] = DayField(label="Новый последний день договора", required=False)
    fields |= sum_fields(dict.fromkeys([*terms.cover, *policy.programme.risks]))
    fields["removed"] = removal_field(terms)
    tables = {key: TableField(label) for key, (_, label) in _TABLES.items() if getattr(terms, key)}
    for risk in _paid_up_risks(terms):
        tables[f"paid_up_{risk.value}"] = TableField(f"Суммы оплаченного договора: {risk.label}")
    if tables:
        fields |= tables
        fields["tables_stand"] = forms.BooleanField(label="Незаполненные таблицы не меняются", required=False)
    fields["wording"] = ParagraphField(
        label="Другие условия", help_text="Войдут в текст, но не в расчёты кабинета.", required=False
    )
    return fields


def terms_in_words(given: Mapping[str, Any], currency: str) -> list[tuple[str, str]]:
    """For the holder's wishes and the insurer's figures alike: both use the same field names."""
    lines = []
    if given.get("premium"):
        lines.append(("Взнос", format_money(Decimal(given["premium"]), currency)))
    if given.get("frequency"):
        lines.append(("Периодичность взносов", Frequency(given["frequency"]).label))
    for key, label in (("last_due", "Последний взнос"), ("ends", "Последний день договора")):
        if given.get(key):
            lines.append((label, format_date(date.fromisoformat(given[key]))))
    for risk, amount in _sums(given).items():
        lines.append((f"Страховая сумма: {Risk(risk).label}", format_money(Decimal(amount), currency)))
    if given.get("removed"):
        lines.append(("Исключаются риски", "; ".join(Risk(one).label for one in given["removed"])))
    tables = {key: label for key, (_, label) in _TABLES.items()}
    tables |= {f"paid_up_{one.value}": f"Суммы оплаченного договора: {one.label}" for one in Risk}
    for key, label in tables.items():
        rows = [
            f"{format_short_date(date.fromisoformat(day))} — {format_money(Decimal(amount), currency)}"
            for day, amount in sorted((given.get(key) or {}).items())
        ]
        if rows:
            lines.append((label, ";\n".join(rows)))
    if given.get("wording"):
        lines.append(("Другие условия", given["wording"]))
    return lines


def _sums(given: Mapping[str, Any]) -> dict[str, str]:
    return {one.value: given[f"sum_{one.value}"] for one in Risk if given.get(f"sum_{one.value}")}


def tariff_effect(policy: Policy, given: Mapping[str, Any], *, effective: date | None, today: date) -> Effect:
    day = effective or today
    terms = terms_on(policy, day)
    data, changes = terms.as_data(), dict[str, Any]()
    if (premium := _premium(terms, given, effective)) != data["premium"]:
        changes["premium"] = premium
        _check_single_premium(policy, Decimal(premium["amount"]), today)
    if given.get("ends"):
        if date.fromisoformat(given["ends"]) <= day:
            raise Refusal("Договор должен заканчиваться позже, чем изменение вступит в силу.", field="ends")
        changes["ends"] = given["ends"]
    sums, removed = _sums(given), set(given.get("removed") or ())
    if removed & sums.keys() or not all(map(Decimal, sums.values())):
        raise Refusal("У риска либо есть сумма больше нуля, либо он исключается.")
    if sums or removed:
        changes["cover"] = {
            key: one for key, one in (data.get("cover", {}) | sums).items() if key not in removed
        }
    tables = [
        *(key for key in _TABLES if key in data),
        *(f"paid_up_{one.value}" for one in _paid_up_risks(terms)),
    ]
    if changes and not (given.get("tables_stand") or all(given.get(key) for key in tables)):
        raise Refusal("Введите новые таблицы сумм или отметьте, что они не меняются.")
    for key, (column, _) in _TABLES.items():
        if rows := given.get(key):
            earlier = [row for row in data.get(key, []) if row[column] < min(rows)]
            changes[key] = earlier + [{column: since, "amount": rows[since]} for since in sorted(rows)]
    if (paid_up := _paid_up_cover(data.get("paid_up_cover", []), given, removed)) != data.get(
        "paid_up_cover", []
    ):
        changes["paid_up_cover"] = paid_up
    events = [amendment(policy, day, changes)] if changes else []
    return Effect(lines=terms_in_words(given, terms.currency), events=events, effective=effective)


def _check_single_premium(policy: Policy, amount: Decimal, today: date) -> None:
    """No instalment bills the difference, while income and refunds would be counted on the new amount."""
    history = policy.history(today)
    paid, currency = schedule(history).paid, history.record.currency
    if history.record.premium.frequency.months or amount == paid:
        return
    if amount > paid:
        raise Refusal(
            f"Сначала нужна доплата {format_money(amount - paid, currency)}: запросите её у страхователя.",
            field="premium",
        )
    raise Refusal(
        f"Единовременный взнос не может стать меньше уплаченного, {format_money(paid, currency)}.",
        field="premium",
    )


def _premium(terms: Record, given: Mapping[str, Any], effective: date | None) -> dict[str, Any]:
    premium: dict[str, Any] = terms.as_data()["premium"]
    old, last_due = terms.premium.frequency, terms.premium.last_due
    if (new := Frequency(given.get("frequency") or old)) is not old:
        if not given.get("premium"):
            raise Refusal("Укажите взнос для новой периодичности.", field="premium")
        if not effective or effective != add_years(terms.starts, full_years(terms.starts, effective)):
            # In mid-year the old and the new instalments would overlap, or leave a gap.
            raise Refusal("Периодичность меняют с годовщины договора.")
        premium["frequency"] = new.value
        if last_due:
            premium["last_due"] = add_months(last_due, old.months - new.months).isoformat()
    if given.get("last_due") and date.fromisoformat(given["last_due"]) < terms.premium.first_due:
        raise Refusal("Последний взнос не может быть раньше первого.", field="last_due")
    stated = {"amount": given.get("premium"), "last_due": given.get("last_due")}
    return premium | {key: value for key, value in stated.items() if value}


def _paid_up_cover(rows: list[dict[str, Any]], given: Mapping[str, Any], removed: set[str]) -> list[Any]:
    tables = {one.value: table for one in Risk if (table := given.get(f"paid_up_{one.value}"))}
    old, merged = {row["from"]: row["cover"] for row in rows}, []
    for day in sorted({*old, *(since for table in tables.values() for since in table)}):
        cover = dict(old.get(max((since for since in old if since <= day), default=""), {}))
        for risk, table in tables.items():
            if started := [since for since in table if since <= day]:
                cover[risk] = table[max(started)]
        merged.append({"from": day, "cover": {key: one for key, one in cover.items() if key not in removed}})
    return merged
