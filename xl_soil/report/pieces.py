"""The pieces of a page, as plain data for `page.typ`. They know nothing of forms.

Lengths are in points. A `Writer` turns each `Text` into the document's languages.
"""

import json
import math
import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from xl_soil.forms.letterhead import Letterhead
from xl_soil.language import Language, Text
from xl_soil.report import notation
from xl_soil.report.document import Languages
from xl_soil.report.notation import Rich
from xl_soil.verdicts import FAILED, PASSED

Piece = dict[str, Any]
PORTRAIT, LANDSCAPE = 505.0, 752.0  # the width of A4 between the margins of `page.typ`
_SCALES = {"sub": 0.72, "super": 0.72, "beside": 0.75, "beneath": 0, "bold": 1.08, "alarm": 1.08}
_HEADING_LABEL = 75
_LONG_WORD = re.compile(r"\S{25,}")
_PART_OF_WORD = re.compile(r"[^-/_]{1,16}[-/_]|[^-/_]{1,16}$|.")
_DATE_LINE = Text("……………, ngày …… tháng …… năm ………", "Place and date: ………………………………")
_END = Text("Hết", "End of report")


class Pair(NamedTuple):
    """A label and its value. A value of None is a dotted line to write on."""

    label: Text
    value: Rich | None
    symbol: str = ""
    unit: str = ""
    formula: Rich = ""
    caption: Text | None = None  # above a result, such as "Sau khi hiệu chỉnh"
    also: Rich = ""  # a result in another notation
    is_long: bool = False  # it needs a long line to write on


@lru_cache(maxsize=256)
def typed(text: str) -> str:
    """Return a user's text, ready to print. A very long word may break, if possible after - or /."""
    lines = (" ".join(line.split()) for line in unicodedata.normalize("NFC", text).splitlines())
    visible = "".join(
        c for c in "\n".join(filter(None, lines)) if c == "\n" or unicodedata.category(c)[0] != "C"
    )
    return _LONG_WORD.sub(lambda word: "\u200b".join(_PART_OF_WORD.findall(word[0])), visible)


def width_of(text: Rich | None, size: float) -> float:
    """Return about how wide a text is on one line, and rather too much than too little."""
    if isinstance(text, str):
        return size * _ems(text)
    if isinstance(text, list):
        return sum([width_of(part, size) for part in text])
    if isinstance(text, dict):
        if "space" in text:
            return size * float(text["space"])
        if "over" in text:
            return max(width_of(part, size) for part in text.values())
        return sum(
            width_of(part, size * _SCALES.get(key, 1)) + size * (key == "beside") * 0.7
            for key, part in text.items()
        )
    return 0


def rough_height(page: Piece, airy: bool) -> float:
    """Return about how tall a report is, at the airy or the medium density. About 780 fill a page."""
    line = 23 if page["second_title"] else 15
    row = line + 2 if airy else 17
    per_line = {"pairs": line + 2, "rows": row, "across": row}
    height = 95.0
    for piece in page["pieces"]:
        kind = piece["kind"]
        if kind == "table":
            height += 55 + 14 * len(piece["cells"]) / len(piece["columns"])
        elif kind == "results":
            height += (
                piece["chart"]["height"] + 25 if piece["chart"] else 55 * math.ceil(len(piece["cards"]) / 3)
            )
        elif "lines" in piece:
            height += 8 + len(piece["lines"]) * per_line.get(kind, line - 4)
        else:
            height += 105 if kind == "signatures" else 25 + piece.get("height", 0)
    return height * (1.45 if page["landscape"] else 1)


@lru_cache(maxsize=4096)
def _ems(text: str) -> float:
    return sum(
        0.27 if c in " ,.:;ijlíìỉịĩ()/" else 0.8 if c in "mwMW%" else 0.68 if c.isupper() else 0.49
        for c in text
    )


class Writer:
    def __init__(self, languages: Languages) -> None:
        self.language: Language = "en" if languages == "en" else "vi"
        self.is_bilingual = languages == "vi+en"

    def say(self, text: Text) -> str:
        return text.say(self.language)

    def second(self, text: Text) -> str:
        """Return the English that stands with the Vietnamese, if any does."""
        return text.en if self.is_bilingual and text.en != text.vi else ""

    def label(self, text: Text | None, style: str = "beneath") -> Rich:
        """Return a text in the document's languages, with the English `beneath` it or `beside` it."""
        if text is None:
            return ""
        main, second = notation.prose(self.say(text)), self.second(text)
        return [main, {style: notation.prose(second)}] if second else main

    def note(self, text: Text, room: float = 450) -> Rich:
        """Return a sentence, which may quote a user. Its English is beside it if both fit on a line."""
        text = Text(typed(text.vi), typed(text.en))
        return self.label(text, "beside" if width_of([text.vi, {"beside": text.en}], 8) < room else "beneath")

    def page(
        self,
        letterhead: Letterhead,
        title: Text,
        subtitle: Rich,
        identity: Sequence[Pair],
        pieces: Sequence[Piece],
        footer: str,
        width: float = PORTRAIT,
        kind: Text | None = None,
        stamp: Text | None = None,
    ) -> Piece:
        """Return a whole report. `identity` is its number and date; `stamp` is repeated on every page."""
        return {
            "language": self.language,
            "landscape": width > PORTRAIT,
            "lab": [typed(line) for line in (letterhead.name, letterhead.address, letterhead.code)],
            "logo": letterhead.logo and _as_json(letterhead.logo),
            "logo_width": letterhead.logo and _logo_width(letterhead.logo),
            "identity": [[self.label(pair.label, "beside"), pair.value] for pair in identity],
            "kind": self.label(
                kind and Text(kind.vi.upper(), kind.en if self.is_bilingual else kind.en.upper()), "beside"
            ),
            "name": self.say(title),
            "title": notation.prose(_capitals(self.say(title))),
            "title_size": max(
                min(13, round((width - 25) / width_of(_capitals(self.say(title)), 1.02), 1)), 11
            ),
            "second_title": notation.prose(self.second(title)),
            "subtitle": subtitle,
            "pieces": pieces,
            "footer": footer,
            "stamp": self.label(stamp, "beside"),
            "page_word": self.say(Text("Trang", "Page")),
        }

    def heading(self, title: Text, number: int | None = None) -> Piece:
        return {"kind": "heading", "number": str(number or ""), "text": self.label(title, "beside")}

    def banner(self, title: Text, lines: Sequence[Text | Rich] = (), warns: bool = False) -> Piece:
        """Return a framed statement about the whole report."""
        said = [self.note(line) if isinstance(line, Text) else line for line in lines]
        return {"kind": "banner", "title": self.note(title, 400), "lines": said, "warns": warns}

    def pairs(self, pairs: Sequence[Pair], width: float = PORTRAIT) -> Piece:
        """Return labels and values, several to a line. A long one takes the places that it needs."""
        has_symbols = any(pair.symbol or pair.unit for pair in pairs)
        names = sorted(width_of([self.say(pair.label), pair.symbol[:3]], 8.3) for pair in pairs)
        is_wide = names[len(names) * 2 // 3] > 118 or any(pair.formula for pair in pairs)
        is_wide |= not has_symbols and names[0] > _HEADING_LABEL
        count = (2 if is_wide else 3) + (width > PORTRAIT)
        label_width = min(names[-1] + 4, 152) if is_wide else 112 if has_symbols else _HEADING_LABEL
        items = [self._pair(pair) for pair in pairs]
        lines: list[list[Piece]] = [[]]
        for pair, item in zip(pairs, items, strict=True):
            if not pair.formula:  # the symbol then follows the name, and leaves the value its room
                name = [notation.prose(self.say(pair.label)), "\u00a0", item["symbol"]]
                second = self.second(pair.label)
                item |= {"label": [name, {"beneath": second} if second else ""], "symbol": ""}
            shown = [item["symbol"], item["formula"], pair.value or "", pair.unit]
            needed = (
                label_width + width_of(shown, 9.4) + 8 + 14 * bool(pair.formula) + 22 * (pair.value is None)
            )
            item["places"] = min(math.ceil(needed / (width / count)), count)
            item["label_size"] = (
                7.3 if not has_symbols and width_of(self.say(pair.label), 8.3) > label_width else 8.1
            )
            if pair.value is None and pair.is_long:
                item["places"] = max(item["places"], 2)
            taken = sum(other["places"] for other in lines[-1])
            if taken + item["places"] > count:
                lines.append([])
            lines[-1].append(item)
        for line in lines:
            line[-1]["places"] += count - sum(item["places"] for item in line)
        return {"kind": "pairs", "count": count, "label_width": round(label_width), "lines": lines}

    def rows(self, rows: Sequence[Pair], bold: Sequence[bool] = ()) -> Piece:
        """Return a line for each value: label, symbol and formula, value, unit."""
        lines = [self._pair(row) | {"bold": bold[n] if bold else False} for n, row in enumerate(rows)]
        longest = max(width_of([row.symbol, row.formula], 9) for row in rows) + 20
        widest = max(width_of(row.value, 9.5) if row.symbol or row.formula else 0 for row in rows) + 10
        return {
            "kind": "rows",
            "lines": lines,
            "value_width": min(max(widest, 70), 150),
            "formula_width": min(max(longest, 120), 215),
        }

    def results(
        self, cards: Sequence[Pair], verdicts: Sequence[tuple[Text, Text | None]], chart: Piece | None = None
    ) -> Piece:
        """Return the results in large figures, and each verdict under its label; a chart goes beside them."""
        return {
            "kind": "results",
            "cards": [
                self._pair(card) | {"caption": self.label(card.caption, "beside"), "also": card.also}
                for card in cards
            ],
            "verdicts": [
                {
                    "label": self.label(label, "beside"),
                    "word": word and self.say(word).upper(),
                    "second": self.second(word) if word else "",
                    "state": "pass" if word in (PASSED, None) else "fail" if word == FAILED else "doubt",
                }
                for label, word in verdicts
            ],
            "chart": chart,
            "formulas": None,
        }

    def verdict(self, word: Text) -> Rich:
        """Return a verdict for a table's cell. Anything but a pass stands out, also in grey."""
        said = self.label(word, "beside")
        return said if word == PASSED else {"alarm": said}

    def small_print(self, lines: Sequence[Rich]) -> Piece:
        return {"kind": "small_print", "lines": lines}

    def notes(self, title: Text, lines: Sequence[Rich | None]) -> Piece:
        """Return a list of notes. None is a dotted line to write on."""
        return {"kind": "notes", "title": self.label(title), "lines": lines}

    def signatures(self, signers: Sequence[tuple[Text, str]], signed_at: str, validity: Text | None) -> Piece:
        """Return the last piece: each role with room to sign above a name, and the mark of the end."""
        return {
            "kind": "signatures",
            "validity": self.label(validity),
            "date": typed(signed_at) or self.say(_DATE_LINE),
            "signers": [
                {
                    "role": self.label(role),
                    "name": typed(name),
                    "share": max(width_of(self.say(role), 1), 42 / len(signers)),
                }
                for role, name in signers
            ],
            "end": self.label(_END, "beside"),
        }

    def _pair(self, pair: Pair) -> Piece:
        return {
            "label": self.label(pair.label),
            "symbol": notation.symbol(pair.symbol),
            "formula": pair.formula,
            "value": pair.value,
            "unit": pair.unit,
        }


@lru_cache(maxsize=2)
def _as_json(png: bytes) -> str:
    """Return a picture's bytes as one text. Typst converts that once, but a list in every report."""
    return json.dumps(list(png), separators=(",", ":"))


def _logo_width(png: bytes) -> float:
    """Return the width at which a logo is 36 points high, or less if it is very wide."""
    width, height = (int.from_bytes(png[start : start + 4]) for start in (16, 20))
    return round(min(36 * width / max(height, 1), 100), 2)


def _capitals(title: str) -> str:
    """A Greek symbol keeps its case."""
    return " ".join(word if "α" <= word[0] <= "ω" else word.upper() for word in title.split())
