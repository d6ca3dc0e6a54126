"""Model fields. Migrations name them by this path, so they stay here."""

import json
from decimal import Decimal
from typing import Any

from django.db import models

from portal.basics.money import from_minor_units, to_minor_units


class MoneyField(models.Field[Any, Any]):
    """A Decimal in Python and whole kopecks in the database, because SQLite sums decimals as floats."""

    def get_internal_type(self) -> str:
        # Not "BigIntegerField": for that name Django would cast a sum back to int.
        return "MoneyField"

    def db_type(self, connection: Any) -> str:
        return "bigint"

    def from_db_value(self, value: int | None, expression: Any, connection: Any) -> Decimal | None:
        return None if value is None else from_minor_units(int(value))

    def to_python(self, value: Any) -> Decimal | None:
        if isinstance(value, float):
            raise TypeError("Money is Decimal, never float")
        return None if value is None else Decimal(value)

    def get_prep_value(self, value: Any) -> int | None:
        amount = self.to_python(value)
        return None if amount is None else to_minor_units(amount)


class OrderedJSONField(models.Field[Any, Any]):
    """JSON kept as text, because PostgreSQL's own type forgets the order of keys."""

    def db_type(self, connection: Any) -> str:
        return "text"

    def from_db_value(self, value: str | None, expression: Any, connection: Any) -> Any:
        return None if value is None else json.loads(value)

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else json.dumps(value, ensure_ascii=False)
