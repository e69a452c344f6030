"""The lab's name, address, code and logo: set once for each user, and put on forms and reports."""

import base64
import contextlib
import io
import json
import os
import sys
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from xl_soil import files
from xl_soil.files.formats import package
from xl_soil.files.formats.workbook import Workbook
from xl_soil.language import show

_LOGO_PIXELS = (600, 300)  # ample for print, and light enough to go into every workbook
_LOGO_CORNER = {"row": 8, "col": 3}  # a logo starts within so many rows and columns


class Letterhead(NamedTuple):
    name: str = ""
    address: str = ""
    code: str = ""  # LAS-XD …
    logo: bytes | None = None  # a PNG


def stored_at() -> Path:
    """Return the letterhead's file. It is among the user's settings, which an uninstall leaves."""
    if folder := os.environ.get("XL_SOIL_SETTINGS"):
        return Path(folder, "letterhead.json")
    if sys.platform == "win32":
        settings = os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming"
    else:
        settings = os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config"
    return Path(settings, "xl-soil-settings", "letterhead.json")


def load() -> Letterhead:
    path = stored_at()
    if not path.exists():
        return Letterhead()
    with files.naming(path):
        data = files.read(path)
        try:
            stored = json.loads(data)
            name, address, code, logo = (str(stored.get(key) or "") for key in Letterhead._fields)
            picture = base64.b64decode(logo)
        except (ValueError, AttributeError):
            raise files.refusal(
                "tệp tiêu đề bị hỏng; hãy xoá nó bằng xl-soil letterhead --clear rồi đặt lại",
                "the letterhead's file is damaged; run xl-soil letterhead --clear, and set it again",
            ) from None
        return Letterhead(name, address, code, _as_png(picture) if picture else None)


def save(letterhead: Letterhead) -> None:
    lines = letterhead.name, letterhead.address, letterhead.code
    texts = [*(" ".join(line.split()) for line in lines), base64.b64encode(letterhead.logo or b"").decode()]
    files.write(stored_at(), json.dumps(dict(zip(Letterhead._fields, texts, strict=True)), indent=1).encode())


def of_form(readings: Mapping[str, Any], workbook: Path | Workbook, sheet: str) -> Letterhead:
    """Return the letterhead for a saved form's report: the form's own, or this user's if it has none."""
    book = workbook if isinstance(workbook, Workbook) else Workbook(files.read(workbook))
    own = typed_in(readings)._replace(logo=_logo_on(book, sheet))
    return own if any(own) else load()


def typed_in(readings: Mapping[str, Any]) -> Letterhead:
    """Return the lines of the letterhead that are among a form's readings."""
    name, address, code = (show(readings.get(f"lab_{line}", ""), "vi") for line in Letterhead._fields[:3])
    return Letterhead(name, address, code)


def _logo_on(book: Workbook, sheet: str) -> bytes | None:
    """Return the picture in a sheet's top left corner."""
    for drawing in package.relationships(book.parts, book.sheets[sheet]).values():
        links = package.relationships(book.parts, drawing.part) if drawing.kind == "drawing" else {}
        if not any(link.kind == "image" for link in links.values()):
            continue
        for anchor in package.parse(book.parts, drawing.part):
            corner = [(anchor.findtext(f"{{*}}from/{{*}}{side}", ""), n) for side, n in _LOGO_CORNER.items()]
            is_at_the_top = all(place.isdecimal() and int(place) < limit for place, limit in corner)
            for picture in anchor.iter("{*}blip") if is_at_the_top else ():
                link = next((links[str(key)] for key in picture.values() if key in links), None)
                with contextlib.suppress(files.Refusal):  # such as a WMF, which a report cannot hold
                    return _as_png(book.parts.get(link.part, b"") if link else b"")
    return None


def read_logo(path: Path) -> bytes:
    with files.naming(path):
        return _as_png(files.read(path))


@lru_cache(maxsize=2)
def _as_png(data: bytes) -> bytes:
    """Return a picture as a small PNG. One that is so already is not encoded again: encoders differ."""
    from PIL import Image, ImageOps

    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "BMP", "WEBP")) as opened:
            is_ours = (opened.format, opened.mode) == ("PNG", "RGBA") and not opened.getexif()
            picture = ImageOps.exif_transpose(opened).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise files.refusal(
            "logo phải là một ảnh PNG, JPEG, GIF hoặc BMP còn nguyên vẹn",
            "the logo must be a whole PNG, JPEG, GIF or BMP picture",
        ) from None
    if is_ours and picture.width <= _LOGO_PIXELS[0] and picture.height <= _LOGO_PIXELS[1]:
        return data
    picture.thumbnail(_LOGO_PIXELS)
    buffer = io.BytesIO()
    picture.save(buffer, "PNG")
    return buffer.getvalue()
