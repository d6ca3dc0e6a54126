"""upload.js in a real browser, on a small form of its own behind the product's middleware."""

import threading

import pytest
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.servers.basehttp import ThreadedWSGIServer, WSGIRequestHandler
from django.core.wsgi import get_wsgi_application
from django.http import HttpResponse
from django.shortcuts import redirect
from django.template import engines
from django.urls import include, path
from playwright.sync_api import expect

from portal.core.forms import Form, LineField, posted
from portal.documents.uploads import UploadsField
from tests.browser.steps import PHONE, console_errors, look_at
from tests.support.running import PATIENCE_SECONDS

PAGE = """{% extends "narrow.html" %}{% load uploads %}{% block content %}<h1>Документы</h1>{% upload_limits %}
<form method="post" enctype="multipart/form-data" data-uploads>{% csrf_token %}{{ form }}
<button class="button" name="action" value="next">Дальше</button>
<button class="button quiet" name="action" value="stay">Остаться</button></form>{% endblock %}"""
may_answer = threading.Event()


class Papers(Form):
    note = LineField(label="Пояснение")
    files = UploadsField(label="Файлы")


@login_not_required
def papers(request):
    form = Papers(posted(request), request.FILES or None)
    if form.is_valid():
        may_answer.wait(60)
        names = ", ".join(file.name for file in form.cleaned_data["files"])
        messages.success(request, f"Получено: {names}")
        return redirect("/next/" if request.POST["action"] == "next" else "/#saved")
    return HttpResponse(engines["django"].from_string(PAGE).render({"form": form}, request))


urlpatterns = [path("", papers), path("next/", papers), path("", include("portal.signing.urls"))]


@pytest.fixture
def site(settings):
    settings.ROOT_URLCONF, settings.DEMO = __name__, False
    settings.MESSAGE_STORAGE = "django.contrib.messages.storage.cookie.CookieStorage"
    may_answer.set()
    with ThreadedWSGIServer(("127.0.0.1", 0), WSGIRequestHandler) as server:
        server.set_app(get_wsgi_application())
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        may_answer.set()
        server.shutdown()


@pytest.fixture
def page(browser, site, request):
    expect.set_options(timeout=PATIENCE_SECONDS * 1000)
    with browser.new_context(
        base_url=site, java_script_enabled=getattr(request, "param", True), **PHONE
    ) as context:
        page = context.new_page()
        page.goto("/")
        yield page


def fill(page, *names, note="Прошу учесть"):
    page.get_by_label("Пояснение").fill(note)
    page.get_by_label("Файлы").set_input_files(
        [{"name": name, "mimeType": "", "buffer": b"1"} for name in names]
    )


@pytest.mark.parametrize("page", [True, False], ids=["script", "no script"], indirect=True)
@pytest.mark.parametrize(("button", "lands_on"), [("Дальше", "/next/"), ("Остаться", "/#saved")])
def test_the_pressed_button_decides_where_one_lands_and_the_message_is_shown(page, site, button, lands_on):
    errors = console_errors(page)
    fill(page, "справка.jpg", "выписка.pdf")
    page.get_by_text(button).click()
    expect(page.get_by_text("Получено: справка.jpg, выписка.pdf")).to_be_visible()
    assert (page.url, errors) == (site + lands_on, [])


def test_progress_is_shown_and_a_second_press_sends_nothing(page):
    posts = []
    page.on("request", lambda request: request.method == "POST" and posts.append(request))
    may_answer.clear()
    fill(page, "справка.jpg")
    page.get_by_text("Дальше").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    look_at(page, "upload-progress")
    page.get_by_text("Дальше").click()
    may_answer.set()
    expect(page.get_by_text("Получено: справка.jpg")).to_be_visible()
    assert len(posts) == 1


def test_the_servers_errors_are_shown_and_the_form_works_again(page):
    fill(page, "справка.jpg", note="")
    page.get_by_text("Дальше").click()
    expect(page.get_by_role("alert")).to_contain_text("Заполните это поле")
    expect(page.get_by_role("alert")).to_be_focused()
    fill(page, "справка.jpg")
    page.get_by_text("Дальше").click()
    expect(page.get_by_text("Получено: справка.jpg")).to_be_visible()


def test_a_lost_connection_loses_nothing(page):
    fill(page, "справка.jpg")
    page.context.set_offline(True)
    page.get_by_text("Дальше").click()
    expect(page.get_by_role("alert")).to_contain_text("Связь прервалась")
    look_at(page, "upload-offline")
    page.context.set_offline(False)
    page.get_by_text("Дальше").click()
    expect(page.get_by_text("Получено: справка.jpg")).to_be_visible()


def test_an_oversized_file_is_named_before_sending_and_the_others_still_go(page, tmp_path):
    files = [tmp_path / "<b>видео.jpg", tmp_path / "справка.jpg"]
    for file, size in zip(files, [50 * 2**20 + 1, 1], strict=True):
        file.write_bytes(bytes(size))
    page.get_by_label("Пояснение").fill("Прошу учесть")
    page.get_by_label("Файлы").set_input_files(files)
    expect(page.get_by_role("alert")).to_contain_text("«<b>видео.jpg» больше 50 МБ")
    look_at(page, "upload-oversized")
    page.get_by_text("Дальше").click()
    expect(page.get_by_text("Получено: справка.jpg", exact=True)).to_be_visible()


def test_too_many_files_are_stopped_before_sending(page):
    fill(page, *(f"{number}.jpg" for number in range(101)))
    page.get_by_text("Дальше").click()
    expect(page.get_by_role("alert")).to_contain_text("до 100 файлов, а выбрано 101")
