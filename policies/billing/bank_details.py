"""Where a payout goes, and the form fields that ask for it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from portal.basics.bank import check_account_at_bank, clean_account, clean_bik
from portal.core.forms import CheckedTextField, Form, LineField


@dataclass(frozen=True)
class BankDetails:
    bank_name: str = ""
    bik: str = ""
    account: str = ""

    @classmethod
    def among(cls, answers: Mapping[str, Any]) -> "BankDetails":
        return cls(answers.get("bank_name", ""), answers.get("bik", ""), answers.get("account", ""))

    def lines(self) -> list[tuple[str, str]]:
        return [("Банк", self.bank_name), ("БИК", self.bik), ("Номер счёта", self.account)]


class BankDetailsForm(Form):
    bik = CheckedTextField(
        label="БИК банка",
        help_text="9 цифр. Реквизиты есть в приложении банка, в разделе «Реквизиты счёта».",
        check=clean_bik,
        attrs={"inputmode": "numeric", "class": "short"},
    )
    bank_name = LineField(label="Название банка")
    account = CheckedTextField(
        label="Номер счёта получателя",
        help_text="20 цифр. Это не номер карты.",
        check=clean_account,
        attrs={"inputmode": "numeric"},
    )

    def clean(self) -> dict[str, Any]:
        super().clean()
        bik, account = self.cleaned_data.get("bik"), self.cleaned_data.get("account")
        if bik and account:
            try:
                check_account_at_bank(account=account, bik=bik)
            except ValueError as error:
                self.add_error("account", str(error))
        elif (bik or account) and not (self.has_error("bik") or self.has_error("account")):
            self.add_error("account" if bik else "bik", "БИК и номер счёта указывают вместе")
        return self.cleaned_data
