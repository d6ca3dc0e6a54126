import pytest

from tests.support.cast import PASSWORD


@pytest.mark.embedded_only
@pytest.mark.parametrize(
    ("site", "is_on", "last_lines"),
    [
        ("https://lk.example:8443", True, ["@lk.example #{}"]),
        ("https://lk.example:8443", False, []),
        ("http://127.0.0.1:8000", True, []),
    ],
)
def test_over_tls_the_sms_names_the_site_that_may_fill_in_its_code(
    anna, client, sms, settings, site, is_on, last_lines
):
    settings.BASE_URL, settings.SMS_CODE_AUTOFILL = site, is_on
    page = client.post("/sign-in/", {"login": "anna", "password": PASSWORD}, follow=True)
    assert 'autocomplete="one-time-code"' in page.text
    assert sms.sent[-1].text.splitlines()[1:] == [line.format(sms.last_code()) for line in last_lines]
