"""Text typed in the TCVN3 (.VnTime) and VNI fonts, which draw Vietnamese letters at Western codes."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import groupby

Decoder = Callable[[str], str]

_TCVN3 = str.maketrans(
    "¡¢£¤¥¦§¨©ª«¬\xad®µ¶·¸¹»¼½¾ÆÇÈÉÊËÌÎÏÐÑÒÓÔÕÖ×ØÜÝÞßáâãäåæçèéêëìíîïñòóôõö÷øùúûüýþ\u03bc",
    "ĂÂÊÔƠƯĐăâêôơưđàảãáạằẳẵắặầẩẫấậèẻẽéẹềểễếệìỉĩíịòỏõóọồổỗốộờởỡớợùủũúụừửữứựỳỷỹýỵà",
)
_TONES = "\u0301\u0300\u0309\u0303\u0323"  # sắc, huyền, hỏi, ngã, nặng
# VNI writes a letter, then one character that holds its accents.
_VNI_ACCENTS = {
    **dict(zip("ùøûõï", _TONES, strict=True)),
    **{sign: f"\u0302{tone}" for sign, tone in zip("âáàåãä", ["", *_TONES], strict=True)},
    **{sign: f"\u0306{tone}" for sign, tone in zip("êéèúüë", ["", *_TONES], strict=True)},
}
_VNI_LETTERS = str.maketrans("ôöñæóòîÔÖÑÆÓÒÎ", "ơưđỉĩịỵƠƯĐỈĨỊỴ")
_VNI_PAIR = re.compile("[aeiouyơư][ùøûõï]|[aeo][âáàåãä]|a[êéèúüë]", re.I)
_SYMBOL = str.maketrans("abdefgjlmnpqrstwDFS", "αβδεφγφλμνπθρστωΔΦΣ")
_ONLY_IN_UNICODE = re.compile("[\u0102-\u01b0\u1ea0-\u1ef9]")
_WORD = re.compile("[A-Za-z\xa1-\xaf\xb5-\u01b0\u1ea0-\u1ef9]+")
_SYLLABLE = re.compile(
    "(?:[bcdđghklmnprstvx]|[cgknpt]h|ngh?|gi|qu|tr)?"
    "(?:[aăâeêioôơuưy]|a[iouy]|â[uy]|eo|êu|i[auê]|iêu|o[aăeio]|oa[ioy]|oeo|[ôơ]i"
    "|u[aâêiôơy]|uây|uôi|uy[aêu]|ư[aiơu]|ươ[iu]|yêu?)"
    "(?:[cmnpt]|[cn]h|ng)?"
)
_SAMPLE = 50_000
_LEAST_GAIN = 4  # two words that become Vietnamese


def from_tcvn3(text: str) -> str:
    # Later Office versions save the font's ư, a soft hyphen, as a minus sign.
    return re.sub(r"(?<=[A-Za-z®§])\u2212(?!\d)", "\xad", text).translate(_TCVN3)


def from_vni(text: str) -> str:
    joined = _VNI_PAIR.sub(
        lambda pair: pair[0][0] + _VNI_ACCENTS[pair[0][1].lower()], text.translate(_VNI_LETTERS)
    )
    return unicodedata.normalize("NFC", joined)


def shown(runs: Iterable[tuple[str, str]]) -> str:
    """Return the Unicode text of a cell, given each piece of its text with that piece's font."""
    pieces = []
    for decode, group in groupby(runs, key=lambda run: decoder_of(run[1])):
        text = "".join(text for text, _ in group)
        # People also type Unicode into a cell that still has the old font.
        pieces.append(decode(text) if decode and not _ONLY_IN_UNICODE.search(text) else text)
    return unicodedata.normalize("NFC", "".join(pieces))


@lru_cache(1024)
def decoder_of(font: str) -> Decoder | None:
    """Return the function that converts this font's text to Unicode; None for a Unicode font."""
    name = font.strip("'\" ").lower()
    if name.startswith(".vn"):
        has_only_capitals = name.endswith("h") and not name.endswith("south")
        return (lambda text: from_tcvn3(text).upper()) if has_only_capitals else from_tcvn3
    if name.startswith(("vni-", "vni ")):
        return from_vni
    return (lambda text: text.translate(_SYMBOL)) if name == "symbol" else None


def most_vietnamese(as_read: str, western: str) -> str:
    """Return a text file's content, converted from TCVN3 or VNI if its words show that it is one.

    A text file names no font. `western` is the same bytes read as Windows-1252. It is used only if converting
    it gives clearly more Vietnamese syllables than `as_read` has.
    """
    if western.isascii():
        return as_read
    decode = max((from_tcvn3, from_vni), key=lambda decode: _syllables(_by_word(decode, western[:_SAMPLE])))
    gain = _syllables(_by_word(decode, western[:_SAMPLE])) - _syllables(as_read[:_SAMPLE])
    return _by_word(decode, western) if gain >= _LEAST_GAIN else as_read


def _by_word(decode: Decoder, text: str) -> str:
    @lru_cache(65536)
    def decoded(word: str) -> str:
        if word.isascii() or word in "×÷" or _ONLY_IN_UNICODE.search(word):
            return word
        return decode(word) if _is_syllable(decode(word)) else word

    return _WORD.sub(lambda word: decoded(word[0]), text)


def _syllables(text: str) -> int:
    """Count the distinct accented words that are Vietnamese syllables, minus those that are not."""
    return sum(1 if _is_syllable(word) else -1 for word in set(_WORD.findall(text)) if not word.isascii())


def _is_syllable(word: str) -> bool:
    letters = unicodedata.normalize("NFD", word.lower())
    toneless = re.sub(f"[{_TONES}]", "", letters)
    has_one_tone = len(letters) - len(toneless) < 2
    return has_one_tone and bool(_SYLLABLE.fullmatch(unicodedata.normalize("NFC", toneless)))
