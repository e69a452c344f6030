"""Compares the names of layers and places. Two are the same only if no figure, sign or word differs."""

import re
import unicodedata

from xl_soil.language import fold

Words = tuple[str, ...]
_WORD = re.compile(r"(?:(?<![0-9a-z])-(?=[0-9]))?[0-9]+(?:[.,][0-9]+)*|[^\W\d_]+|[+'<>]")
_MINUS = str.maketrans("−–", "--")
_LAYER_FILLER = {"lop", "l", "layer", "so", "thu", "dap", "no"}
_PLACE_FILLER = {"km", "k", "ly", "trinh", "ben", "phia"}
_SIDES = {"t": "trai", "p": "phai", "left": "trai", "right": "phai", "centre": "tim", "giua": "tim"}
_THICKNESS = re.compile(r"\( ?(?:day ?)?[0-9]+ ?cm ?\)|\bday [0-9.,]+ ?c?m\b")
_RETEST_WORDS = r"\b(?:thu|tn|thi nghiem|kiem tra) lai\b|\bre-?test\w*"
_NOT_YET = re.compile(r"\b(?:khong|ko|chua|can|phai|de nghi|yeu cau|se|cho|not?|needs?|to|will)\b")
_NAMED_LAYER = re.compile(r"(?i)\b(?:lớp|lop|layer)\b(?:[^,;()]|(?<=[0-9]),(?=[0-9]))*")
_CHAINAGE = re.compile(r"(?<![0-9.,])([0-9]{1,4}) ?\+ ?([0-9]{1,3}(?:[.,][0-9]+)?)(?![0-9])|\bkm ?([0-9]+)$")


def words(text: str) -> Words:
    """Return text as it is compared: without case, accents, spacing, punctuation and leading zeros.

    >>> words("Lớp 03"), words("Km 2+050, -3 m"), words("0,05")
    (('lop', '3'), ('km', '2', '+', '50', '-3', 'm'), ('0.05',))
    """
    found = _WORD.findall(fold(text).translate(_MINUS))
    return tuple(re.sub(r"^(-?)0+(?=[0-9])", r"\1", word).replace(",", ".") for word in found)


def layer_words(name: str) -> Words:
    """Return the same for "Lớp 3", "lớp thứ 03", "L3", "Lớp 3 (thử lại)" and the logbook's "3 (20 cm)"."""
    found = words(re.sub(_RETEST_WORDS, "", _THICKNESS.sub("", fold(name)))) or words(name)
    return tuple(word for word in found if word not in _LAYER_FILLER) or found


def place_words(place: str) -> Words:
    """Return the same for "Km 2+050 Trái" and "K2+50, T"."""
    return tuple(_SIDES.get(word, word) for word in words(place) if word not in _PLACE_FILLER)


def names_one_layer(name: str) -> bool:
    """Return whether a name has a number or a letter of its own. "Lớp K95" and "lớp đất đắp" are many layers.

    >>> [names_one_layer(name) for name in ("lớp 1 K95", "Lớp IV", "lớp B", "lớp K95", "lớp đất đắp")]
    [True, True, True, False, False]
    """
    rest = re.sub(r"\bk (?:0\.)?(?:[89][0-9]?|100)\b", "", " ".join(layer_words(name)))
    return bool(re.search(r"[0-9]|\b(?:[ivx]+|[a-z])\b", rest))


def differ_in_accents(one: str, other: str) -> bool:
    """Return whether a word has other accents in the other text. A word that has none is not compared.

    >>> [differ_in_accents("Mố Hoà An", other) for other in ("mo hoa an", "mố Hòa An", "Mỏ Hoà An")]
    [False, False, True]
    """
    own, others = _accented_words(one), _accented_words(other)
    return any(own[word] != others[word] for word in own.keys() & others)


def _accented_words(text: str) -> dict[str, list[str]]:
    found = re.findall(r"[^\W\d_]+", unicodedata.normalize("NFC", text).casefold())
    return {fold(word): sorted(unicodedata.normalize("NFD", word)) for word in found if not word.isascii()}


def in_order(name: Words) -> list[tuple[str, list[float]]]:
    """Return a key that sorts 2 before 10, and -1.5 before 0.25."""
    numbers = (re.fullmatch(r"(-?[0-9]+(?:\.[0-9]+)?)((?:\.[0-9]+)*)", word) for word in name if word != "+")
    return [
        ("", [float(number[1]), *map(float, number[2].split(".")[1:])]) if number else (word, [])
        for word, number in zip((word for word in name if word != "+"), numbers, strict=True)
    ]


def split_layer(text: str) -> tuple[str, str]:
    """Return the layer that a heading names, and the rest of the heading.

    >>> split_layer("Nền đường (lớp cao độ +2,50 m), mái trái")
    ('lớp cao độ +2,50 m', 'Nền đường , mái trái')
    """
    rest = re.sub(r"\(\s*\)", "", _NAMED_LAYER.sub("", text)).strip(" ,;-–")
    return ", ".join(name.strip(" -–") for name in _NAMED_LAYER.findall(text)), rest


def says_retest(text: str) -> bool:
    """Return whether a remark says that the test is a retest, and not that one is wanted or was not made."""
    folded = fold(text)
    return any(
        re.search(_RETEST_WORDS, part) and not _NOT_YET.search(part) for part in re.split(r"[.;] ", folded)
    )


def chainage_in(place: str) -> float | None:
    """Return the metres of a chainage such as "Km 2+050"."""
    match = _CHAINAGE.search(fold(place))
    return 1000 * float(match[1] or match[3]) + float((match[2] or "0").replace(",", ".")) if match else None
