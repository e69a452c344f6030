"""The lab's name, address, code and logo: set once for each user, and drawn on every new form."""

import base64
import io
import json
import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from xl_soil import files

_LOGO_PIXELS = (600, 300)  # ample for print, and light enough to go into every workbook


class Letterhead(NamedTuple):
    name: str = ""
    address: str = ""
    code: str = ""  # LAS-XD …
    logo: bytes | None = None  # a PNG


def stored_at() -> Path:
    """Among the user's settings, which outlive an uninstall."""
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


def of_form(readings: Mapping[str, Any], workbook: Path, sheet: str) -> Letterhead:
    """Return the letterhead for a saved form's report: the form's own, or this user's if it has none."""
    typed = (str(readings.get(name, "")) for name in ("lab_name", "lab_address", "lab_code"))
    own = Letterhead(next(typed), next(typed), next(typed))
    return own if any(own) else load()


def read_logo(path: Path) -> bytes:
    with files.naming(path):
        return _as_png(files.read(path))


def _as_png(data: bytes) -> bytes:
    from PIL import Image, ImageOps

    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "BMP", "WEBP")) as opened:
            picture = ImageOps.exif_transpose(opened).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise files.refusal(
            "logo phải là một ảnh PNG, JPEG, GIF hoặc BMP còn nguyên vẹn",
            "the logo must be a whole PNG, JPEG, GIF or BMP picture",
        ) from None
    picture.thumbnail(_LOGO_PIXELS)
    buffer = io.BytesIO()
    picture.save(buffer, "PNG")
    return buffer.getvalue()
