"""Customers' pages, gathered through Django's test client to be inspected in a browser later."""

import re
from contextlib import contextmanager
from dataclasses import dataclass
from urllib.parse import urldefrag, urljoin

from django.db import transaction
from django.template.loader import render_to_string
from django.test.signals import template_rendered
from django.urls import resolve
from lxml import html

from portal.signing.models import Document

_TYPED = ".//input[not(@type='hidden' or @type='checkbox' or @type='radio' or @type='file')] | .//textarea"
# Each of these differs from one customer to the next. Any other page is opened for the first customer only.
_PERSONAL = {
    "cabinet:contract",
    "applications:list",
    "applications:detail",
    "billing:payout",
}


@dataclass(frozen=True)
class Exhibit:
    name: str
    html: str
    # Whether it has markup that no earlier page had.
    is_novel: bool


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def _shapes(tree):
    def shape(element):
        return element.tag, element.get("class"), element.get("type"), element.get("role")

    return {(shape(one.getparent()), shape(one)) for one in tree.xpath("//body//*")}


def _place(address):
    match = resolve(address.partition("?")[0])
    return match.view_name, match.kwargs.get("kind_name")


class Gallery:
    def __init__(self):
        self.exhibits, self.routes, self.templates = [], set(), set()
        # What the pages load, by address: its type and its bytes.
        self.assets = {}
        self._shapes, self._visited = set(), set()

    def keep(self, response):
        """Adds the response if it is a page, and returns its parsed markup."""
        if response.streaming or not response["Content-Type"].startswith("text/html") or not response.content:
            return None
        request, tree = response.wsgi_request, html.fromstring(response.text)
        route = request.resolver_match.view_name if request.resolver_match else "none"
        templates = {template.name for template in response.templates}
        self._add(
            route, response.text, _shapes(tree) | {(route, bool(tree.find_class("problems")))} | templates
        )
        self.templates |= templates
        if response.status_code == 200:
            self.routes.add(route)
        for address in (
            set(tree.xpath("//link/@href | //@src[not(starts-with(., 'data:'))]")) - self.assets.keys()
        ):
            self._load(response.client, address)
        return tree

    def _add(self, name, page, shapes):
        self.exhibits.append(Exhibit(f"{len(self.exhibits):03} {name}", page, not shapes <= self._shapes))
        self._shapes |= shapes

    def _load(self, client, address):
        assert address.startswith("/") and not address.startswith("//"), f"{address} is on another host"
        response = client.get(address)
        assert response.status_code == 200, address
        self.assets[address] = response["Content-Type"], (content := response.getvalue())
        for font in re.findall(rb"url\(([^)]+\.woff2)\)", content):
            self._load(client, urljoin(address, font.decode()))

    def visit(self, client, address, fields=None):
        """Keeps the page that this leads to, and the same page with errors. Returns the response."""
        response = (
            client.get(address, follow=True) if fields is None else client.post(address, fields, follow=True)
        )
        if (tree := self.keep(response)) is not None:
            for form in tree.xpath("//main//form[@method='post']"):
                self._send_wrongly(client, urljoin(response.wsgi_request.get_full_path(), form.action), form)
        return response

    def _send_wrongly(self, client, address, form):
        typed = form.xpath(_TYPED)
        if not typed and not form.xpath(".//*[@class='field']"):
            return
        fields = {one.name: one.value or "" for one in form.xpath(".//input[@type='hidden']")}
        fields |= {one.name: "?" if one.get("inputmode") else "" for one in typed}
        fields |= {one.get("name"): one.get("value", "") for one in form.xpath(".//button[@name]")[:1]}
        if "send" not in fields:
            with undone():
                self.keep(client.post(address, fields))

    def has_visited(self, address):
        return _place(address) in self._visited

    @contextmanager
    def with_documents(self):
        """A document is rendered once, when it is frozen. Those made in the block are shown after it."""
        rendered = set()

        def note(template, context, **others):
            if '{% extends "documents/frozen.html" %}' in context.template.source:
                rendered.add(template.name)

        template_rendered.connect(note)
        try:
            yield
        finally:
            template_rendered.disconnect(note)
        for document in Document.objects.all():
            page = render_to_string("signing/document.html", {"document": document})
            self._add("document", page, _shapes(html.fromstring(page)))
        self.templates |= rendered

    def crawl(self, client, start="/"):
        """Visits all that links lead to."""
        waiting, known = [start], {start}
        for address in waiting:
            response = self.visit(client, address)
            if response.streaming or not response["Content-Type"].startswith("text/html"):
                continue
            for link in html.fromstring(response.text).xpath("//a[starts-with(@href, '/')]/@href"):
                link = urldefrag(link).url
                place = _place(link)
                if link not in known and (place[0] in _PERSONAL or place not in self._visited):
                    known.add(link)
                    self._visited.add(place)
                    waiting.append(link)
