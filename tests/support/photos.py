"""Real files of every kind that people upload, made on the spot. Each function returns bytes.

Upright, a picture is a white sheet with a red top-left quarter. `orientation` is the EXIF value: the pixels
are stored turned, as a camera stores them.
"""

import random
import struct
import zlib
from io import BytesIO

import pillow_heif
from PIL import ExifTags, Image

SIZE = (120, 160)
CAMERA = "Example Phone 12"
_STORED_TURN = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_90,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_270,
}

pillow_heif.register_heif_opener()


def sheet(size=SIZE):
    picture = Image.new("RGB", size, "white")
    picture.paste("red", (0, 0, size[0] // 2, size[1] // 2))
    return picture


def is_upright(content):
    """Whether a preview shows `sheet` the right way up."""
    picture = Image.open(BytesIO(content)).convert("RGB")
    quarters = picture.resize((2, 2), Image.Resampling.BOX)
    colours = [quarters.getpixel((x, y)) for y in (0, 1) for x in (0, 1)]
    red = [colour[0] > 200 and colour[1] < 80 for colour in colours]
    return picture.height > picture.width and red == [True, False, False, False]


def saved(picture, file_format, **options):
    output = BytesIO()
    picture.save(output, file_format, **options)
    return output.getvalue()


def _shot(file_format, size, orientation, **options):
    picture, exif = sheet(size), Image.Exif()
    exif[ExifTags.Base.Orientation] = orientation
    exif[ExifTags.Base.Model] = CAMERA
    if file_format != "TIFF":
        exif[ExifTags.IFD.GPSInfo] = {ExifTags.GPS.GPSLatitude: (55.0, 45.0, 0.0)}
    if orientation in _STORED_TURN:
        picture = picture.transpose(_STORED_TURN[orientation])
    return saved(picture, file_format, exif=exif.tobytes(), **options)


def jpeg(size=SIZE, *, orientation=1, **options):
    return _shot("JPEG", size, orientation, comment=CAMERA, **options)


def mpo(size=SIZE, *, orientation=1):
    """A JPEG with a second picture inside, as phones save portraits and HDR."""
    return _shot("MPO", size, orientation, save_all=True, append_images=[Image.new("RGB", (30, 40))])


def png(size=SIZE, *, orientation=1):
    return _shot("PNG", size, orientation)


def heic(size=SIZE, *, orientation=1):
    return _shot("HEIF", size, orientation, enc_params={"preset": "ultrafast"})


def webp(size=SIZE, *, orientation=1):
    return _shot("WEBP", size, orientation)


def tiff(size=SIZE, *, orientation=1, pages=1):
    """Pages after the first are blue."""
    more = [Image.new("RGB", size, "blue")] * (pages - 1)
    return _shot("TIFF", size, orientation, save_all=True, append_images=more)


def noisy_jpeg(megabytes, *, seed=0):
    """About that large, all of it picture data."""
    side = int((megabytes * 2**20 / 1.97) ** 0.5)
    noise = Image.frombytes("RGB", (side, side), random.Random(seed).randbytes(side * side * 3))
    return saved(noise, "JPEG", quality=100)


def pixel_bomb(side=40_000):
    """A valid PNG of a few hundred kilobytes that unpacks to `side` squared pixels."""

    def chunk(name, body):
        return struct.pack(">I", len(body)) + name + body + struct.pack(">I", zlib.crc32(name + body))

    packer, row = zlib.compressobj(1), bytes(1 + (side + 7) // 8)
    pixels = b"".join(packer.compress(row) for _ in range(side)) + packer.flush()
    header = struct.pack(">IIBBBBB", side, side, 1, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", pixels) + chunk(b"IEND", b"")


def pdf(pages=1, *, user_password=None, owner_password=None):
    """Pages after the first are blue. With only an owner's password it opens without asking for one."""
    from pyhanko.pdf_utils import generic, writer

    document = writer.PdfFileWriter(stream_xrefs=False)
    for number in range(pages):
        drawing = b"0 0 1 rg 0 0 600 800 re f" if number else b"1 0 0 rg 0 400 300 400 re f"
        contents = document.add_object(generic.StreamObject(stream_data=drawing))
        document.insert_page(writer.PageObject(contents, media_box=(0, 0, 600, 800)))
    if user_password or owner_password:
        document.encrypt(owner_password or user_password, user_password or "")
    output = BytesIO()
    document.write(output)
    return output.getvalue()
