"""The only code that opens an uploaded file. It runs as a program of its own, without Django.

The file is standard input and the request is one JSON argument. Standard output is the page count or a JPEG;
a refusal is an exit status. Libraries are imported late, since starting is most of a small file's cost.
"""

import json
import mmap
import os
import resource
import sys
from contextlib import suppress
from enum import IntEnum
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from PIL.Image import Image

PREVIEW_SIDE = 1800
_PDF = "application/pdf"
_PILLOW_FORMATS = {
    "image/jpeg": "JPEG",
    "image/png": "PNG",
    "image/webp": "WEBP",
    "image/tiff": "TIFF",
    "image/heic": "HEIF",
}
_ORIENTATION_TAG = 0x0112
# Offsets and lengths of a TIFF page's strips, and of its tiles.
_TIFF_PIECE_TAGS = [(273, 279), (324, 325)]


class Fault(IntEnum):
    BROKEN = 10
    PASSWORD = 11
    TOO_MANY_PIXELS = 12
    TOO_MANY_PAGES = 13
    TOO_HEAVY = 14


class Undecodable(Exception):
    def __init__(self, fault: Fault) -> None:
        super().__init__(fault.name)
        self.fault = fault


def _require(condition: object, fault: Fault) -> None:
    if not condition:
        raise Undecodable(fault)


def _open_pdf() -> Any:
    import pypdfium2  # type: ignore[import-untyped]

    try:
        return pypdfium2.PdfDocument(sys.stdin.buffer)
    except pypdfium2.PdfiumError as error:
        locked = error.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY)
        raise Undecodable(Fault.PASSWORD if locked else Fault.BROKEN) from error


def _pdf_pages(max_pages: int) -> int:
    import pypdfium2

    document = _open_pdf()
    _require(len(document) <= max_pages, Fault.TOO_MANY_PAGES)
    if not pypdfium2.raw.FPDF_DocumentHasValidCrossReferenceTable(document):
        # Readers mend a sloppy index, and so do we; but objects after the last end mark mean a cut-off file.
        with mmap.mmap(0, 0, access=mmap.ACCESS_READ) as content:
            _require(content.rfind(b"%%EOF") > content.rfind(b"endobj"), Fault.BROKEN)
    for index in range(len(document)):
        document.get_page_size(index)
    return len(document)


def _pdf_page(page: int) -> "Image":
    document = _open_pdf()
    document.init_forms()
    sheet = document[page - 1]
    picture: Image = sheet.render(scale=(PREVIEW_SIDE - 1) / max(sheet.get_size())).to_pil()
    return picture


def _open_image(content_type: str) -> Any:
    from PIL import Image

    if content_type == "image/heic":
        import pillow_heif

        pillow_heif.register_heif_opener(decode_threads=2, depth_images=False, aux_images=False)
    # Ours is the limit that counts: Pillow's own is below a phone's largest photo.
    Image.MAX_IMAGE_PIXELS = None
    return Image.open(sys.stdin.buffer, formats=[_PILLOW_FORMATS[content_type]])


def _image_pages(content_type: str, *, max_pages: int, max_pixels: int) -> int:
    """Makes sure that the file is whole, without building the full picture."""
    image, size = _open_image(content_type), os.fstat(0).st_size
    _require(image.width * image.height <= max_pixels, Fault.TOO_MANY_PIXELS)
    if content_type == "image/tiff":
        return _tiff_pages(image, size=size, max_pages=max_pages, max_pixels=max_pixels)
    if content_type == "image/jpeg":
        image.draft("L", (1, 1))
        image.load()
    elif content_type == "image/png":
        image.verify()
    elif content_type == "image/heic":
        _require(_heif_is_whole(size), Fault.BROKEN)
    # The other frames of an MPO or a HEIC are depth maps and the like, not pages.
    return 1


def _tiff_pages(image: Any, *, size: int, max_pages: int, max_pixels: int) -> int:
    for index in range(max_pages + 1):
        try:
            image.seek(index)
        except EOFError:
            return index
        _require(image.width * image.height <= max_pixels, Fault.TOO_MANY_PIXELS)
        for offsets, lengths in _TIFF_PIECE_TAGS:
            pieces = zip(image.tag_v2.get(offsets, ()), image.tag_v2.get(lengths, ()), strict=False)
            _require(all(offset + length <= size for offset, length in pieces), Fault.BROKEN)
        _require(any(offsets in image.tag_v2 for offsets, _ in _TIFF_PIECE_TAGS), Fault.BROKEN)
    raise Undecodable(Fault.TOO_MANY_PAGES)


def _heif_is_whole(size: int) -> bool:
    """Whether the box of picture data ends within the file. Makers append data of their own after it."""
    position = 0
    while position + 8 <= size:
        header = os.pread(0, 16, position)
        length = int.from_bytes(header[:4]) or size - position
        position += max(int.from_bytes(header[8:]) if length == 1 else length, 8)
        if header[4:8] == b"mdat":
            break
    return position <= size


def _image_page(content_type: str, *, page: int, max_pixels: int) -> "Image":
    from PIL.Image import Transpose

    image = _open_image(content_type)
    if content_type == "image/tiff":
        image.seek(page - 1)
    _require(image.width * image.height <= max_pixels, Fault.TOO_MANY_PIXELS)
    shrink = max(max(image.size) / PREVIEW_SIDE, 1)
    image.draft(None, (max(int(image.width / shrink), 1), max(int(image.height / shrink), 1)))
    image.load()
    orientation = None
    # Editors leave damaged EXIF in good photos. The TIFF and HEIC readers have already turned theirs.
    with suppress(Exception):
        orientation = image.getexif().get(_ORIENTATION_TAG)
    picture = _in_eight_bits(image)
    picture.thumbnail((PREVIEW_SIDE, PREVIEW_SIDE))
    turns: dict[Any, Transpose] = {
        2: Transpose.FLIP_LEFT_RIGHT,
        3: Transpose.ROTATE_180,
        4: Transpose.FLIP_TOP_BOTTOM,
        5: Transpose.TRANSPOSE,
        6: Transpose.ROTATE_270,
        7: Transpose.TRANSVERSE,
        8: Transpose.ROTATE_90,
    }
    return picture.transpose(turns[orientation]) if orientation in turns else picture


def _in_eight_bits(image: "Image") -> "Image":
    if image.mode.startswith("I"):
        return image.convert("I").point(lambda level: level / 256).convert("L")
    mode = "RGBA" if image.has_transparency_data else "L" if image.mode in ("1", "L") else "RGB"
    return image if image.mode == mode else image.convert(mode)


def _write_jpeg(picture: "Image") -> None:
    from PIL import Image

    # Only pixels reach the new sheet: no place, date, camera or comment.
    sheet = Image.new("RGB", picture.size, "white")
    sheet.paste(picture, mask=picture if picture.mode == "RGBA" else None)
    sheet.save(sys.stdout.buffer, "JPEG", quality=82)


def _answer(*, content_type: str, page: int | None, max_pages: int, max_pixels: int) -> None:
    if page is None and content_type == _PDF:
        print(_pdf_pages(max_pages))
    elif page is None:
        print(_image_pages(content_type, max_pages=max_pages, max_pixels=max_pixels))
    elif content_type == _PDF:
        _write_jpeg(_pdf_page(page))
    else:
        _write_jpeg(_image_page(content_type, page=page, max_pixels=max_pixels))


def main() -> int:
    request = json.loads(sys.argv[1])
    caps = {
        resource.RLIMIT_AS: request.pop("memory"),
        resource.RLIMIT_CPU: request.pop("seconds"),
        resource.RLIMIT_CORE: 0,
    }
    for name, cap in caps.items():
        # Refused where a tighter cap is already set, and by macOS for memory.
        with suppress(ValueError, OSError):
            resource.setrlimit(name, (cap, cap))
    try:
        _answer(**request)
    except Undecodable as error:
        return error.fault
    except MemoryError:
        return Fault.TOO_HEAVY
    except ImportError:
        raise
    except Exception:
        return Fault.BROKEN
    return 0


if __name__ == "__main__":
    sys.exit(main())
