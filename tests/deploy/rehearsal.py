"""Checks deploy/ with its own tools, then runs it as plain processes. By hand: see docs/deployment.md."""

import json
import re
import shutil
import ssl
import sys
import tempfile
from argparse import ArgumentParser
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from pathlib import Path

import httpx
from prometheus_client.parser import text_string_to_metric_families

from tests.deploy.stack import Image, Stack, run
from tests.notices.stand_ins import KEY, SILENCE, SmsRuStandIn, serving
from tests.support import photos, programs
from tests.support.environment import CHECKOUT
from tests.support.records import ANNA, BANK, with_profits
from tests.support.running import wait_until
from tests.support.s3 import running_s3

PARTS = ["web1", "web2", "urgent", "bulk", "beat"]
PASSWORD = "длинный пароль для репетиции"
ACTIVATE = f"""
from django.utils import timezone
from portal.accounts.services import account_create
person = Person.objects.get()
account_create(
    person_id=person.pk, login="anna", password="{PASSWORD}", phone=person.phone, identified_by="-", now=timezone.now()
)
"""


def passed(what):
    print(f"ok: {what}", flush=True)


class Holder:
    """Anna, through the proxy, whose certificate she checks."""

    def __init__(self, stack, gateway):
        root = stack.home("proxy") / ".local/share/caddy/pki/authorities/local/root.crt"
        trust = ssl.create_default_context(cafile=root)
        self.web = httpx.Client(
            base_url=stack.url, verify=trust, follow_redirects=True, timeout=60, trust_env=False
        )
        self.origin, self.gateway = stack.url, gateway

    def submit(self, page, files=None, **fields):
        given = dict(
            re.findall(r'name="(csrfmiddlewaretoken|document|agreement)" value="([^"]+)"', page.text)
        )
        reply = self.web.post(page.url, data=given | fields, files=files, headers={"Origin": self.origin})
        return reply.raise_for_status()

    def code(self):
        return re.findall(r"Код (\d{6})", "\n".join(self.gateway.texts))[-1]

    def sign_in(self):
        asked = self.submit(self.web.get("/sign-in/"), login="anna", password=PASSWORD)
        return self.submit(asked, code=self.code())


def check_files(image):
    run("promtool", "check", "rules", CHECKOUT / "deploy/alerts.yml")
    run("promtool", "test", "rules", CHECKOUT / "tests/deploy/alert_cases.yml")
    passed("promtool accepts the rules, and each alert fires on its case")
    run("apt-get", "install", "--simulate", *image.packages)
    passed("the image's system packages exist")
    if shutil.which("hadolint"):
        # Debian's mirrors drop old versions, so pinning them would break the build.
        run("hadolint", "--ignore", "DL3008", CHECKOUT / "deploy/Dockerfile")
        passed("hadolint")
    else:
        print("NOT CHECKED: hadolint is not on PATH")


def sign_an_application(stack, anna):
    contract = re.search(r"/contracts/[0-9a-f-]{36}/", anna.sign_in().text)[0]
    drafted = anna.submit(anna.web.get(f"{contract}apply/exit/?answers"), **BANK)
    application = re.search(r"/applications/[0-9a-f-]{36}/", str(drafted.url))[0]
    anna.submit(anna.web.get(f"{application}papers/"), files={"paper_other": ("Ёлкина.pdf", photos.pdf())})
    asked = anna.submit(anna.web.get(f"{application}sign/"), send="")
    filed = anna.submit(asked, code=anna.code())
    document = re.search(rf'{application}documents/[^"?]+', filed.text)[0]
    wait_until(lambda: anna.web.get(document).content.startswith(b"%PDF"), "the PDF")
    (stack.folder / "signed.pdf").write_bytes(anna.web.get(document).content)
    assert "Genuine" in stack.cabinet("verify_document", stack.folder / "signed.pdf")
    assert [file for name in [*PARTS, "migrate"] for file in stack.home(name).glob("data/*")] == []
    passed("signed with an upload through TLS; the PDF verifies; no node wrote to its data folder")
    request_id = filed.history[0].headers["X-Request-ID"]
    wait_until(
        lambda: re.search(f'{request_id}", "job": "pdf"', stack.log("bulk")), "the id in a worker's log"
    )
    passed("the request's id is in the worker's log")


def check_metrics(stack, anna):
    assert anna.web.get("/metrics").status_code == 404
    for node in ("web1", "web2"):
        token = stack.services[node]["environment"]["CABINET_METRICS_TOKEN"]
        headers = {"Authorization": f"Bearer {token}", "Host": f"{node}:8000"}
        served = stack.log(node).count('"message": "Request"')
        for _ in range(6):
            text = httpx.get(
                f"http://127.0.0.1:{stack.ports[node]}/metrics", headers=headers, trust_env=False
            ).text
            samples = [one for family in text_string_to_metric_families(text) for one in family.samples]
            assert (
                sum(one.value for one in samples if one.name == "cabinet_request_seconds_count") == served > 0
            )
        run("promtool", "check", "metrics", input=text)
    passed("both nodes served; each one's histogram counts exactly the requests in its log")


def restart_the_servers(stack, anna):
    stack.stop("postgres")
    page = anna.web.get("/", params={"q": ANNA["name"]})
    assert page.status_code == 503 and page.headers["X-Request-ID"][:8] in page.text
    assert anna.web.get("/healthz", headers={"Cookie": ""}).json()["status"] == "down"
    wait_until(lambda: "OperationalError" in stack.log("bulk"), "a worker to meet the outage")
    stack.stop("redis")
    stack.start("postgres", "redis")
    for name in ("urgent", "bulk", "beat"):
        (stack.home(name) / "alive").unlink()
    wait_until(lambda: all(map(stack.is_healthy, PARTS)), "every part to recover")
    assert anna.web.get("/requests/").url.path == "/requests/"
    passed(
        "PostgreSQL down gives the 503 page; all recover from it, and from an empty Redis, with no restart"
    )


def change_the_key(stack, anna):
    old = stack.services["web1"]["environment"]["CABINET_SECRET_KEY"]
    with (stack.deploy / ".env").open("a") as file:
        file.write(f"CABINET_SECRET_KEY_FALLBACKS={old}\n")
        file.write(stack.cabinet("generate_secrets", "CABINET_SECRET_KEY", "CABINET_SEAL_BASE64"))
    stack.reload()
    assert stack.services["web1"]["environment"]["CABINET_SECRET_KEY"] != old
    for node in ("web1", "web2"):
        assert stack.stop(node) == 0
        assert {anna.web.get("/requests/").status_code for _ in range(4)} == {200}
        stack.start(node)
    assert anna.web.get("/requests/").url.path == "/requests/"
    assert "Genuine" in stack.cabinet("verify_document", stack.folder / "signed.pdf")
    passed("new keys, one node at a time: no request failed, the session lives, the old PDF verifies")


def stop_gracefully(stack, anna):
    assert stack.stop("web2") == 0
    anna.web.cookies.clear()
    anna.gateway.reply, calls = SILENCE, len(anna.gateway.texts)
    with ThreadPoolExecutor() as pool:
        slow = pool.submit(anna.submit, anna.web.get("/sign-in/"), login="anna", password=PASSWORD)
        wait_until(lambda: len(anna.gateway.texts) > calls, "a request to wait for the gateway")
        assert stack.stop("web1") == 0
        # It may end on a redirect, which no node is left to answer.
        answered = slow.exception().response.history if slow.exception() else [slow.result()]
        assert answered and answered[0].status_code < 400
    assert [stack.stop(name) for name in ("urgent", "bulk", "beat")] == [0, 0, 0]
    page = anna.web.post("/sign-in/", params={"q": ANNA["name"]})
    assert page.status_code == 503 and "временно недоступен" in page.text
    passed("SIGTERM: the request in hand is answered, all exit 0, and the proxy shows its own page")


def check_logs(stack):
    for name in [*PARTS, "proxy"]:
        # Celery prints that one on standard output.
        for line in stack.log(name).replace("\nworker: Warm shutdown (MainProcess)\n", "").splitlines():
            assert line.startswith("{") and json.loads(line), f"{name} wrote a line that is not JSON: {line}"
    written = "".join(map(stack.log, [*PARTS, "proxy", "postgres", "redis"]))
    personal = ["Ёлкина", "%D0%81", "anna", ANNA["phone"][2:], ANNA["born"], BANK["account"], "WP-1"]
    assert [value for value in personal if value in written] == []
    passed("our logs and the proxy's are JSON, and no log holds personal data")


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--python", default=sys.executable, help="one that the image's user may run")
    parser.add_argument("--image", type=Path, help="a folder to keep the installed package in, between runs")
    options = parser.parse_args()
    tools = {name: shutil.which(name) for name in ("caddy", "promtool")} | {"weed": programs.seaweedfs()}
    if missing := [name for name, found in tools.items() if not found]:
        sys.exit(f"Not on PATH: {', '.join(missing)}")
    with ExitStack() as held:
        folder = Path(held.enter_context(tempfile.TemporaryDirectory(prefix="cabinet-deploy-", dir="/tmp")))
        folder.chmod(0o755)
        image = Image(options.image or folder / "image", python=options.python)
        passed("the Dockerfile's build stage installs from the pinned requirements")
        check_files(image)
        s3, gateway = (
            held.enter_context(running_s3(tools["weed"])),
            held.enter_context(serving(SmsRuStandIn())),
        )
        sms = {
            "CABINET_SMS_GATEWAY": "sms.ru",
            "CABINET_SMSRU_API_KEY": KEY,
            "CABINET_SMSRU_URL": gateway.url,
        }
        stack = held.enter_context(closing(Stack(folder, image, settings=s3.variables | sms)))
        try:
            rehearse(stack, gateway)
        except BaseException:
            for log in sorted(folder.glob("*.log")):
                print(f"== {log.name}\n{log.read_text()[-1500:]}", file=sys.stderr)
            raise


def rehearse(stack, gateway):
    stack.start("postgres", "redis")
    stack.migrate()
    stack.start(*PARTS, "proxy")
    passed("Compose and Caddy accept their files; every service passes its own health check")
    (stack.folder / "contracts.json").write_text(json.dumps([with_profits()]))
    stack.cabinet("import_contracts", stack.folder / "contracts.json")
    stack.cabinet("shell", "--command", ACTIVATE)
    anna = Holder(stack, gateway)
    for step in (sign_an_application, check_metrics, restart_the_servers, change_the_key, stop_gracefully):
        step(stack, anna)
    check_logs(stack)


if __name__ == "__main__":
    main()
