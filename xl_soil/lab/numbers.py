"""Report numbers: how two are compared, the folder that one is filed in, and the next in a pattern."""

import datetime as dt
import hashlib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from xl_soil import files
from xl_soil.language import fold

DEFAULT_PATTERN = "####/YYYY"
LONGEST = 60
_LONGEST_NAME = 48  # the name is in a path twice, and Windows limits a path to 260 characters
DEVICE = re.compile(r"(CON|PRN|AUX|NUL|COM\d|LPT\d)(\.|$)")
_DASHES = dict.fromkeys(map(ord, "‐‑‒–—−"), "-")


def as_text(typed: object) -> str:
    """Return a cell's value as one line of text. A spreadsheet may have turned "15" into a number."""
    text = "" if typed is None else f"{typed:.15g}" if isinstance(typed, float) else str(typed)
    spaced = " ".join(unicodedata.normalize("NFC", text).split())
    return spaced if spaced.isprintable() else "".join(filter(str.isprintable, spaced)).strip()


def has_words(typed: object) -> bool:
    """Return whether a cell, or any of a column's, holds more than dots or a dash."""
    return (
        any(map(has_words, typed)) if isinstance(typed, list) else bool(re.search(r"[^\W_]", as_text(typed)))
    )


def typed_number(typed: object) -> str:
    """Return the number that a form's cell holds. A blank that is left to fill in by hand is none.

    >>> typed_number(15.0), typed_number("……/2026"), typed_number("-")
    ('15', '', '')
    """
    return as_text(typed) if has_words(typed) and not re.search(r"…|\.{3}|__|\?", as_text(typed)) else ""


def key(typed: object) -> str:
    """Return what is compared of a number or a name: case, accents, spaces and leading zeros are not.

    >>> key("015 / 2026/SĐ"), key("15-2026"), key("Lớp 3.05")
    ('15/2026/sd', '15-2026', 'lop3.05')
    """
    return _key_of_text(typed if isinstance(typed, str) else as_text(typed))


@lru_cache(4096)
def _key_of_text(text: str) -> str:
    return re.sub(r"(?<!\d)(?<!\d[.,])0+(?=\d)", "", _compact(as_text(text)))


def file_name(number: str) -> str:
    """Return a name that every file system accepts, and that no other number has.

    >>> file_name("0015/2026/kq-đc"), file_name("../a_b"), file_name("nul")
    ('0015_2026_KQ-DC', '%2E%2E_A%5FB', '%4EUL')
    """
    name = _escaped(number)
    name = re.sub(r"^\.+|\.+$", lambda dots: "%2E" * len(dots[0]), name)
    if DEVICE.match(name):
        name = f"%{ord(name[0]):X}{name[1:]}"
    if len(name) > _LONGEST_NAME:
        name = f"{name[: _LONGEST_NAME - 13]}~{hashlib.sha256(name.encode()).hexdigest()[:12].upper()}"
    return name


def checked_pattern(pattern: str, prefix: str = "") -> str:
    """Return the pattern, tidied, or refuse it."""
    pattern = as_text(pattern)
    whole = _dated(as_text(prefix) + pattern, dt.date.today())
    if len(re.findall("#+", whole)) != 1 or "#" in prefix or re.search("[{}]", whole):
        raise files.wrong_call(
            "mẫu số phiếu “{pattern}” phải có đúng một dãy dấu # cho số thứ tự, và có thể có "
            "YYYY hoặc YY cho năm, ví dụ ####/YYYY/KQTN",
            "the pattern “{pattern}” needs exactly one run of # for the count, and may have "
            "YYYY or YY for the year, as in ####/YYYY/KQTN",
            pattern=prefix + pattern,
        )
    if len(_escaped(whole.replace("#", "0"))) > _LONGEST_NAME - 8:
        raise files.wrong_call(
            "mẫu số phiếu “{pattern}” quá dài",
            "the pattern “{pattern}” is too long",
            pattern=prefix + pattern,
        )
    return pattern


def following(pattern: str, day: dt.date, file_names: Iterable[str]) -> str:
    """Return the number after the highest that fits the pattern.

    >>> following("##/YY", dt.date(2026, 3, 9), ["07_26", "2_26", "99_25", "A08_26"])
    '08/26'
    """
    before, digits, after = re.split("(#+)", _dated(pattern, day))
    fits = re.compile(rf"^{re.escape(_escaped(before))}(\d+){re.escape(_escaped(after))}$", re.MULTILINE)
    highest = max(map(int, fits.findall("\n".join(file_names).upper())), default=0)
    return f"{before}{highest + 1:0{len(digits)}}{after}"


def _dated(pattern: str, day: dt.date) -> str:
    return re.sub("(?i)yy(yy)?", lambda year: f"{day:%Y}"[-len(year[0]) :], pattern)


def _compact(text: str) -> str:
    return fold(text).translate(_DASHES).replace(" ", "")


def _escaped(text: str) -> str:
    def escape(match: re.Match[str]) -> str:
        return "".join(f"%{byte:02X}" for byte in match[0].encode())

    return re.sub("[^A-Z0-9./-]", escape, _compact(text).upper()).replace("/", "_")
