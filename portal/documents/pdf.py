"""HTML to PDF/A-3u. Imported by workers only: WeasyPrint is large and slow to load."""

import gc
from base64 import b64decode
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from functools import cache
from mimetypes import guess_type
from pathlib import Path
from urllib.parse import unquote, urlsplit

from django.conf import settings
from weasyprint import CSS, HTML, Attachment
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

_ASSETS = settings.ASSETS_DIR / "static" / "documents"
_EMBEDDED_PNG = "data:image/png;base64,"


class BundledAssets(URLFetcher):  # type: ignore[misc]
    """Serves the files of one folder and the logo inside the text, and refuses every other address."""

    def fetch(self, url: str, headers: Mapping[str, str] | None = None) -> URLFetcherResponse:
        if url.startswith(_EMBEDDED_PNG):
            picture = b64decode(url.removeprefix(_EMBEDDED_PNG))
            return URLFetcherResponse(url, picture, {"Content-Type": "image/png"})
        address = urlsplit(url)
        path = Path(unquote(address.path)).resolve()
        if address.scheme != "file" or address.netloc or not path.is_relative_to(_ASSETS.resolve()):
            raise ValueError("A document may use bundled assets only")
        return URLFetcherResponse(url, path.read_bytes(), {"Content-Type": guess_type(path)[0] or "font/otf"})


@cache
def _style() -> tuple[CSS, FontConfiguration]:
    fonts = FontConfiguration()
    return CSS(url=(_ASSETS / "print.css").as_uri(), font_config=fonts, url_fetcher=BundledAssets()), fonts


@cache
def _colours(css: str) -> CSS:
    return CSS(string=css)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A layout's boxes all live until it is done, so looking for garbage among them is time lost."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@_collector_paused()
def render_pdf(html: str, *, originals: Mapping[str, bytes], now: datetime) -> bytes:
    """`originals` are embedded, by file name, as the document's sources."""
    stylesheet, fonts = _style()
    document = HTML(string=html, base_url=f"{_ASSETS.as_uri()}/", url_fetcher=BundledAssets())
    attachments = [
        Attachment(
            string=content, name=name, description=name, created=now, modified=now, relationship="Source"
        )
        for name, content in originals.items()
    ]
    pdf: bytes = document.write_pdf(
        stylesheets=[_colours(settings.BRAND.palette.css), stylesheet],
        font_config=fonts,
        pdf_variant="pdf/a-3u",
        attachments=attachments,
    )
    return pdf
