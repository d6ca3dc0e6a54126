from datetime import datetime

from policies.contracts.selectors import holds_real_contracts
from portal.accounts.models import User
from portal.core.errors import Refusal

REAL_CONTRACTS = (
    "В базе есть настоящие договоры, а демонстрация впускает без пароля и показывает всем коды из СМС. "
    "Задайте CABINET_DEMO=0 или отведите ей отдельную папку данных (CABINET_DATA_DIR)."
)


def require_samples_only() -> None:
    if holds_real_contracts():
        raise Refusal(REAL_CONTRACTS)


def cast_close(now: datetime) -> int:
    """The cast's password is published, so their accounts must not outlive the arrival of real contracts."""
    cast = User.objects.filter(sample=True, is_active=True)
    return cast.update(is_active=False) if holds_real_contracts() and cast.exists() else 0
