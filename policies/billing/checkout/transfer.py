"""Paying by bank transfer: the details, and their QR code by ГОСТ Р 56042-2014."""

from dataclasses import dataclass
from decimal import Decimal

import segno
from django.conf import settings

from portal.basics.money import to_minor_units

# The standard, and 2 for UTF-8.
_HEADER = "ST00012"
# A stricter reading of the standard than its 210, so that every bank's app takes it.
_LONGEST_PURPOSE = 160


@dataclass(frozen=True)
class Transfer:
    contract_number: str
    payer_name: str
    # None leaves the amount for the payer to type.
    amount_rub: Decimal | None

    @property
    def payee(self) -> dict[str, str]:
        return settings.BANK_ACCOUNT

    @property
    def purpose(self) -> str:
        """Only this reaches the bank statement, so it carries the number."""
        return f"Страховой взнос по договору № {self.contract_number}. Без НДС"

    @property
    def payload(self) -> str:
        payee, last, first, middle = self.payee, *[*self.payer_name.split(maxsplit=2), "", "", ""][:3]
        fields = [
            ("Name", payee["name"][:160]),
            ("PersonalAcc", payee["account"]),
            ("BankName", payee["bank_name"][:45]),
            ("BIC", payee["bik"]),
            ("CorrespAcc", payee["correspondent_account"] or "0"),
            ("Sum", "" if self.amount_rub is None else str(to_minor_units(self.amount_rub))),
            ("Purpose", self.purpose[:_LONGEST_PURPOSE]),
            ("PayeeINN", payee["inn"]),
            ("KPP", payee["kpp"]),
            ("LastName", last[:40]),
            ("FirstName", first[:40]),
            ("MiddleName", middle[:40]),
        ]
        # The format has no escaping: a separator inside a value would start a field of its own.
        return "|".join([_HEADER, *(f"{key}={value.replace('|', ' ')}" for key, value in fields if value)])

    @property
    def qr_image(self) -> str:
        code = segno.make_qr(self.payload, error="m", encoding="utf-8", boost_error=False)
        return code.svg_data_uri(scale=4, border=4, light="#fff")


def bank_details_are_set() -> bool:
    return all(settings.BANK_ACCOUNT[key] for key in ("name", "account", "bank_name", "bik"))
