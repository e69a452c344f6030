"""What one PC remembers: the lab's folder, and its own prefix for report numbers."""

import json
from pathlib import Path
from typing import NamedTuple

from xl_soil import files
from xl_soil.forms import letterhead


class Settings(NamedTuple):
    folder: str = ""
    prefix: str = ""


def stored_at() -> Path:
    return letterhead.stored_at().with_name("lab.json")


def has_chosen_folder() -> bool:
    """Return whether this PC has chosen a lab's folder, even one that is out of reach now."""
    return stored_at().exists()


def load() -> Settings:
    if not has_chosen_folder():
        return Settings()
    with files.naming(stored_at()):
        data = files.read(stored_at())
        try:
            stored = json.loads(data)
            return Settings(str(stored["folder"]), str(stored.get("prefix", "")))
        except (ValueError, KeyError, TypeError):
            raise files.refusal(
                "tệp bị hỏng; hãy chọn lại thư mục của phòng thí nghiệm (xl-soil lab DIR)",
                "the file is damaged; choose the lab's folder again (xl-soil lab DIR)",
            ) from None


def folder() -> Path:
    return Path(load().folder)


def save(settings: Settings) -> None:
    files.write(stored_at(), json.dumps(settings._asdict(), indent=1).encode())


def forget() -> None:
    stored_at().unlink(missing_ok=True)
