from django.db import models

from policies.contracts.models import Contract
from portal.core.leases import Leased
from portal.signing.models import Document


class YearlyStatement(Leased):
    """A contract's statement for a calendar year. It is due as work while the holder is still to be told of it."""

    contract = models.ForeignKey(Contract, models.PROTECT, related_name="+")
    year = models.PositiveSmallIntegerField()
    # The latest text; a corrected one points to the one before it.
    document = models.ForeignKey(Document, models.PROTECT, null=True, related_name="+")
    announced_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contract", "year"], name="one_statement_per_year")]
