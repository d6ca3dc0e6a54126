import pytest

from portal.core.clients import device_in_words


@pytest.mark.parametrize(
    ("browser", "words"),
    [
        ("Mozilla/5.0 (Linux; Android 10; K) Chrome/126.0 Mobile Safari/537.36", "Chrome на Android"),
        (
            "Mozilla/5.0 (Windows NT 10.0) Chrome/126.0 YaBrowser/24.7 Safari/537.36",
            "Яндекс Браузер на Windows",
        ),
        (
            "Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) Version/17.5 Safari/604.1",
            "Safari на iPhone",
        ),
        ("okhttp/4.12", "Неизвестное устройство"),
    ],
)
def test_a_session_is_named_by_its_browser_and_system(browser, words):
    assert device_in_words(browser) == words
