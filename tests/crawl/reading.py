"""What one page leads to, and what is wrong with it that shows without a browser."""

import re
from urllib.parse import urlencode, urljoin

import lxml.html

# Latin that Russian writing itself uses.
LATIN_WORDS = {
    *("PDF", "JPEG", "PNG", "HEIC", "WebP", "TIFF", "ZIP", "CSV", "XLSX", "XML", "JSON", "YAML"),
    *("QR", "SHA", "IP", "API"),
    # The exchange's codes for its boards and prices.
    *("TQBR", "TQTF", "SNDX", "CLOSE", "LEGALCLOSEPRICE"),
}
_NOT_WORDS = re.compile(
    r"""
    [\w.+-]+@[\w.-]+                                # an e-mail address
    | https?://\S* | \b[\w.-]+\.(?:ru|example)\b    # a site
    | \S+\.(?:pdf|jpg|txt|csv|xlsx|xml|zip|yaml)\b  # a file's name
    | \b(?=[0-9a-f-]*\d)[0-9a-f-]{8,}\b             # a hash or an id
    | \$\{?\w+                                      # a place in a notice's text
    | \b[IVX]+[АБ]?\b                               # a Roman numeral
    | \b(?:RUB|USD|EUR|ЮKassa|ED807|JSON\ Lines)\b
    """,
    re.VERBOSE,
)
# JSON, or what Python makes of a dictionary, a list of strings or an object.
_RAW_DATA = re.compile(
    r"""\{\s*["'][^"']*["']\s*:|\[\s*["'{]|Decimal\(|datetime\.\w+\(|<\w[\w.]* object|\{[{%]"""
)
_SPOKEN_ATTRIBUTES = ("title", "alt", "placeholder", "aria-label", "label")
_NOT_SHOWN = "ancestor-or-self::script or ancestor-or-self::style"
# The markup's own ways to say that something is to be typed or read letter for letter.
_VERBATIM = "ancestor-or-self::code or ancestor-or-self::*[@translate='no']"
_INLINE_CODE = "//style | //script[not(@src or @type)] | //*[@style or @*[starts-with(name(), 'on')]]"


class Page:
    def __init__(self, address, html):
        self.address, self._tree = address, lxml.html.document_fromstring(html)

    @property
    def anchors(self):
        return set(self._tree.xpath("//@id | //a/@name"))

    @property
    def links(self):
        """With the forms that only ask for a page, sent as they stand."""
        sent = [
            f"{(form.get('action') or '').partition('?')[0]}?{urlencode(form.form_values())}"
            for form in self._tree.xpath("//form[not(@method) or @method='get']")
        ]
        return self._whole([*self._tree.xpath("//a/@href"), *sent])

    @property
    def assets(self):
        return self._whole(self._tree.xpath("//link/@href | //@src | //object/@data"))

    @property
    def code(self):
        """Its scripts and style sheets."""
        return frozenset(self._whole(self._tree.xpath("//link[@rel='stylesheet']/@href | //script/@src")))

    @property
    def form_targets(self):
        return self._whole(self._tree.xpath("//form/@action | //@formaction"))

    def _whole(self, addresses):
        return list(dict.fromkeys(urljoin(self.address, one) for one in addresses))

    def _texts(self, unless):
        attributes = " or ".join(f"name()='{name}'" for name in _SPOKEN_ATTRIBUTES)
        return self._tree.xpath(
            f"(//text() | //@*[{attributes}] | //input[@type='submit']/@value)[not({unless})]"
        )

    def faults(self):
        """Pairs of a kind and the evidence."""
        for text in self._texts(f"{_NOT_SHOWN} or {_VERBATIM}"):
            if words := set(re.findall("[A-Za-z]{2,}", _NOT_WORDS.sub(" ", text))) - LATIN_WORDS:
                yield "English", f"{' '.join(sorted(words))} in «{_excerpt(text)}»"
        for text in self._texts(_NOT_SHOWN):
            if _RAW_DATA.search(text):
                yield "raw data", _excerpt(text)
        # A browser reports these as breaches of the content policy. Here they are found on every page.
        for element in self._tree.xpath(_INLINE_CODE):
            yield "inline code", _excerpt(lxml.html.tostring(element, encoding="unicode", with_tail=False))


def loaded_by_style_sheet(address, css):
    named = re.findall(r"""(?:url\(\s*|@import\s+(?=["']))(?:"([^"]*)"|'([^']*)'|([^)\s]*))""", css)
    return [urljoin(address, "".join(one)) for one in named]


def _excerpt(text):
    return " ".join(text.split())[:120]
