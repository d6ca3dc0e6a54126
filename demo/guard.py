from policies.contracts.selectors import holds_real_contracts
from portal.core.errors import Refusal

REAL_CONTRACTS = (
    "В базе есть настоящие договоры, а демонстрация впускает без пароля и показывает всем коды из СМС. "
    "Задайте CABINET_DEMO=0 или отведите ей отдельную папку данных (CABINET_DATA_DIR)."
)


def require_samples_only() -> None:
    if holds_real_contracts():
        raise Refusal(REAL_CONTRACTS)
