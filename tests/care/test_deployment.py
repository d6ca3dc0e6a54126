import secrets
import subprocess
import sys

from tests.support.environment import CHECKOUT, isolated_environment


def test_the_deployment_check_is_clean_in_production_settings(tmp_path):
    production = {
        "CABINET_BASE_URL": "https://cabinet.insurer.example",
        "CABINET_DEMO": "0",
        "CABINET_SECRET_KEY": secrets.token_urlsafe(50),
    }
    checked = subprocess.run(
        [sys.executable, "manage.py", "check", "--deploy", "--fail-level", "WARNING"],
        cwd=CHECKOUT,
        env=isolated_environment(tmp_path) | production,
        capture_output=True,
        text=True,
    )
    assert checked.returncode == 0, checked.stderr
    assert "no issues (0 silenced)" in checked.stdout


def test_personal_pages_are_never_cached_and_run_no_foreign_script(anna):
    headers = anna.get("/requests/").headers
    assert (headers["Cache-Control"], headers["X-Content-Type-Options"]) == ("no-store", "nosniff")
    policy = headers["Content-Security-Policy"]
    assert "default-src 'self'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy
