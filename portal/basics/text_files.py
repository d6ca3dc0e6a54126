"""Text files as people save them."""

import codecs
import re


def decode_text(content: bytes) -> str:
    """UTF-8, UTF-16 or Windows-1251, with any line ending. Raises ValueError, in Russian, on anything else."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\x00" in content[:2]:
        encodings = ["utf-16-be" if content.startswith(b"\x00") else "utf-16-le"]
    else:
        encodings = ["utf-8-sig", "cp1251"]
    for encoding in encodings:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        # Damaged UTF-8 would pass for Windows-1251, with «Р» or «С» before every other letter.
        garbled = encoding == "cp1251" and re.search(rb"(?:[\xd0\xd1][\x80-\xbf]){3}", content)
        if "\x00" not in text and not garbled:
            return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    raise ValueError("файл повреждён или это не текст: сохраните его в кодировке UTF-8")
