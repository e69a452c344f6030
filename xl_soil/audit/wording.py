"""A finding in words, with its values as the sheet shows them."""

import math

from xl_soil.audit.findings import NOT_CHECKED, Finding, Kind
from xl_soil.audit.search.numbers import step_of, step_shown
from xl_soil.language import Language, Text, show
from xl_soil.numerals import round_half_away
from xl_soil.verdicts import verdict

KINDS: dict[Kind, Text] = {
    "wrong": Text("Sai", "Wrong"),
    "copied": Text("Số liệu chép lại", "Copied readings"),
    "unsure": Text("Cần xem lại", "To be looked at"),
    "alike": Text("Số liệu giống nhau", "Same readings"),
    "unchecked": NOT_CHECKED,
    "unused": Text("Cột không soát", "Column not checked"),
    "note": Text("Ghi chú", "Note"),
}
_DIFFERS = Text("{label}: đã ghi {recorded}, tính lại {right}", "{label}: recorded {recorded}, right {right}")
_WOULD_BE = Text("đã ghi {recorded}, tính lại được {right}", "recorded {recorded}, computed {right}")
_SMALL = 0.01  # below it, a value is written with an exponent


def described(found: Finding, language: Language) -> str:
    """Return one finding as a sentence, without its place."""
    if found.kind != "wrong":
        return f"{KINDS[found.kind].say(language)}: {cause(found, language)}"
    said = _DIFFERS.fill(label=found.label, **_quoted(found, language)).say(language)
    return "; ".join(filter(None, [said, verdict_change(found, language), cause(found, language)]))


def cause(found: Finding, language: Language) -> str:
    """Only an accusation fills the report's column `right`, so any other kind gives its figures here."""
    has_figures = found.kind != "wrong" and found.right is not None
    return show(
        [*found.causes, *([_WOULD_BE.fill(**_quoted(found, language))] if has_figures else [])], language
    )


def verdict_change(found: Finding, language: Language) -> str:
    if found.verdict is None or found.kind != "wrong":
        return ""
    return f"{in_words(not found.verdict, language)} → {in_words(found.verdict, language)}"


def in_words(value: object, language: Language) -> object:
    return verdict(value).say(language) if isinstance(value, bool) else value


def number_format(found: Finding) -> str:
    """Return a format with the digits that the sheet shows, or more if both values would look alike."""
    recorded, right = found.recorded, found.right
    if not isinstance(recorded, float) or not recorded:
        return "General"
    is_percent, magnitude = "%" in found.format, math.floor(math.log10(abs(recorded)))
    usual = 10.0 ** (magnitude - (3 if 0 <= magnitude < 1 else 2))
    step = step_shown(recorded, found.format) or step_of(recorded) or usual
    while isinstance(right, float) and abs(recorded - right) < step > abs(recorded) * 1e-6:
        step /= 10
    decimals = -round(math.log10(step))
    if abs(recorded) < _SMALL and not is_percent:
        return f"0.{'0' * max(decimals + magnitude, 1)}E+00"
    return f"0.{'0' * (decimals - 2 * is_percent)}".rstrip(".") + "%" * is_percent


def _quoted(found: Finding, language: Language) -> dict[str, object]:
    pattern = number_format(found)
    decimals = pattern.partition(".")[2].partition("E")[0].count("0")

    def quote(value: object) -> object:
        if not isinstance(value, float):
            return in_words(value, language)
        shown = round_half_away(value * (100 if "%" in pattern else 1), decimals)
        text = (
            f"{value:.{decimals}E}" if "E+" in pattern else f"{shown:.{decimals}f}" + "%" * ("%" in pattern)
        )
        return text.replace(".", ",") if language == "vi" else text

    return {"recorded": quote(found.recorded), "right": quote(found.right)}
