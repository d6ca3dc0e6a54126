import pytest

from policies.applications.models import Application


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("Заявление о расторжении договора", "Заявление № 2026-000006 о расторжении договора"),
        ("Заявление об отказе от договора", "Заявление № 2026-000006 об отказе от договора"),
        ("Жалоба без договора", "Жалоба № 2026-000006 без договора"),
        ("Досудебная претензия", "Досудебная претензия № 2026-000006"),
        ("Оферта № 2", "Оферта № 2, заявление № 2026-000006"),
    ],
)
def test_an_applications_number_cannot_be_taken_for_the_contracts(title, name):
    assert str(Application(title=title, number="2026-000006")) == name
