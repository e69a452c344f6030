"""Text in Vietnamese and English, and numbers as each language writes them."""

import re
import unicodedata
from typing import Literal, NamedTuple

Language = Literal["vi", "en"]


class Text(NamedTuple):
    vi: str
    en: str

    def say(self, language: Language) -> str:
        return self.vi if language == "vi" else self.en

    def fill(self, **values: object) -> "Text":
        """Put values into the `{placeholders}`, each written in the right language."""
        return Text(
            self.vi.format(**{name: show(value, "vi") for name, value in values.items()}),
            self.en.format(**{name: show(value, "en") for name, value in values.items()}),
        )


def show(value: object, language: Language) -> str:
    """A value inside a sentence: six digits, with a decimal comma in Vietnamese."""
    if isinstance(value, Text):
        return value.say(language)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        digits = f"{value:.0f}" if 1e5 <= abs(value) < 1e12 else f"{value:.6g}"
        return digits.replace(".", ",") if language == "vi" else digits
    if isinstance(value, (list, tuple)):
        return "; ".join(show(item, language) for item in value)
    return str(value)


def text_of(value: object) -> str:
    """Return a cell's value as one line of text, with the 15 digits that a spreadsheet keeps."""
    return f"{value:.15g}" if isinstance(value, float) else " ".join(str(value or "").split())


def fold(text: str) -> str:
    """Lower case without accents or extra spaces: how names typed by people are compared."""
    return re.sub(r"\s+", " ", without_accents(text.casefold().replace("đ", "d").replace("ð", "d"))).strip()


def without_accents(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
