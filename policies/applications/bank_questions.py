from typing import Any

from policies.applications.kinds import Questions
from policies.billing.bank_details import BankDetailsForm


class BankQuestions(BankDetailsForm, Questions):
    heading = "Куда перечислить деньги"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # A paper with no details is still an application, and its date counts.
        for name in BankDetailsForm.base_fields:
            self.fields[name].required = not self.on_paper
