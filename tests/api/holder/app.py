"""A mobile app: it knows only addresses, JSON and its token."""

import json

from django.test import Client

from tests.support.cast import PASSWORD, RecordedSms
from tests.support.journeys import scan


class App:
    def __init__(self, token=None):
        self.token, self.client = token, Client(enforce_csrf_checks=True)

    def send(self, method, path, body=None, **headers):
        if self.token:
            headers["Authorization"] = f"Bearer {self.token}"
        data = "" if body is None else json.dumps(body, default=str)
        address = path if path.startswith("/") else f"/api/v1/{path}"
        response = self.client.generic(method, address, data, "application/json", headers=headers)
        assert not response.cookies
        return response

    def call(self, method, path, body=None):
        response = self.send(method, path, body)
        assert response.status_code < 300, (path, response.json())
        return None if response.status_code == 204 else response.json()

    def get(self, path):
        return self.call("GET", path)

    def post(self, path, **body):
        return self.call("POST", path, body)

    def put(self, path, **body):
        return self.call("PUT", path, body)

    def problem(self, method, path, **body):
        response = self.send(method, path, body or None)
        assert response["Content-Type"] == "application/problem+json", response.content
        return response.json()

    def file(self, path, method="GET"):
        response = self.send(method, path)
        assert response.status_code == 200, response.json()
        return response.getvalue()

    def upload(self, application, paper="other", file=None):
        headers = {"Authorization": f"Bearer {self.token}"}
        fields = {"paper": paper, "file": file or scan()}
        return self.client.post(f"/api/v1/{at(application)}attachments/", fields, headers=headers)

    def start(self, contract, kind, **answers):
        contract_id = contract and contract.public_id
        return self.post("me/applications/", kind=kind, contract_id=contract_id, answers=answers)

    def fill(self, contract, kind, known):
        """Every page, as an app would: its own questions, from `known` or else from the offered values."""
        first = f"me/contracts/{contract.public_id}/kinds/{kind}/" if contract else f"me/kinds/{kind}/"
        application = self.start(contract, kind, **_answers(self.get(first), known))
        for number in range(2, application["pages"] + 1):
            page = f"{at(application)}pages/{number}/"
            application = self.put(page, answers=_answers(self.get(page), known))
        return application

    def ask_for_code(self, application):
        frozen = self.post(f"{at(application)}freeze/")
        if not frozen["agreement_accepted"]:
            self.post("me/agreement/", sha256=self.get("me/agreement/")["sha256"])
        self.post(f"{at(application)}code/", document_id=frozen["document"]["id"])
        return {"document_id": frozen["document"]["id"], "code": RecordedSms.last_code()}

    def sign(self, application):
        return self.post(f"{at(application)}signature/", **self.ask_for_code(application))


def _answers(page, known):
    answers = {}
    for question in page["questions"]:
        value = known.get(question["name"], question["value"])
        answers[question["name"]] = bool(value) if question["type"] == "boolean" else value
    return answers


def at(application):
    return f"me/applications/{application['id']}/"


def fields_of(problem):
    return [error["field"] for error in problem["errors"]]


def signed_in(login="anna", password=PASSWORD):
    app = App()
    attempt = app.post("auth/sign-in/", login=login, password=password)["attempt"]
    return App(app.post("auth/sign-in/code/", attempt=attempt, code=RecordedSms.last_code())["token"])


def guest(who, kind):
    app, person = App(), {name: who[name] for name in ("name", "born", "phone")}
    attempt = app.post("auth/guest/", **person, kind=kind)["attempt"]
    return App(app.post("auth/guest/code/", attempt=attempt, code=RecordedSms.last_code())["token"])
