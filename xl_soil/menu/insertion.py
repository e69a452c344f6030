"""Chèn hàm: writes a `SOIL_…` call into the selected cell, asking for each argument by its name."""

import re

from xl_soil import files
from xl_soil.cells import LANGUAGE, SIGNATURES, Signature
from xl_soil.files.formats.addresses import area_of
from xl_soil.language import fold
from xl_soil.menu import places, reference
from xl_soil.menu.orders import HostDialog, answered, choose, order
from xl_soil.problems import ReadingError
from xl_soil.quantity import Quantity
from xl_soil.worksheet import Parameter

_FIRST = ("WATER_CONTENT", "RING_DENSITY", "DRY_DENSITY", "COMPACTION_RATIO", "FIELD_VERDICT", "CHECK")
_ONLY_FOR_FORMS = re.compile(r"SOIL_(REVIEW|PLOT|\w+_LINE)")
_CELLS = re.compile(r"((?:'[^']+'|\w+)!)?(\$?[A-Za-z]{1,3}\$?\d+(?::\$?[A-Za-z]{1,3}\$?\d+)?)")
_LONGEST_LABEL = 70


def insert_function() -> HostDialog[None]:
    yield from places.open_workbook()
    content, name = yield order("formula")
    if name and (yield order("read", "form_id"))[0]:
        raise files.refusal(
            "ô đang chọn thuộc biểu mẫu; hãy chọn một ô trên trang của riêng bạn",
            "the selected cell is part of a form; select a cell on a sheet of your own",
        )
    if content:
        yield from answered("confirm", "Ô đang chọn đã có nội dung. Thay bằng hàm mới?")
    signature = yield from choose("Chèn hàm", _offered())
    typed = ["vi" if each.quantity is LANGUAGE else "" for each in signature.parameters]
    while True:
        boxes = (part for pair in zip(map(_label, signature.parameters), typed, strict=True) for part in pair)
        typed = list((yield from answered("ask", f"{signature.name}: gõ địa chỉ ô (B2) hoặc số", *boxes)))
        try:
            arguments = _arguments(signature, typed)
        except ReadingError as error:
            yield order("tell", f"{error.problem.text.vi}. Hãy gõ địa chỉ ô (B2, $F$1, B2:B9) hoặc giá trị.")
        else:
            break
    while arguments and arguments[-1] == '""':
        arguments.pop()
    yield order("enter", f"={signature.name}({','.join(arguments)})")


def _offered() -> dict[str, Signature]:
    """The functions by their labels: the daily ones, then the rest in alphabetical order."""
    daily = [SIGNATURES[f"SOIL_{name}"] for name in _FIRST]
    others = sorted(SIGNATURES.values(), key=lambda signature: fold(signature.purpose.vi))
    return {
        f"{each.purpose.vi.partition(':')[0][:_LONGEST_LABEL]} – {each.name}": each
        for each in (*daily, *others)
        if not _ONLY_FOR_FORMS.fullmatch(each.name)
    }


def _label(parameter: Parameter) -> str:
    remarks = ["một vùng ô, hoặc các giá trị cách nhau bằng ;"] * parameter.series + [
        "có thể để trống"
    ] * parameter.optional
    described = reference.describe(parameter, "vi")
    return " – ".join(filter(None, [parameter.quantity.symbol, described, ", ".join(remarks)]))


def _arguments(signature: Signature, typed: list[str]) -> list[str]:
    pairs = list(zip(signature.parameters, typed, strict=True))
    if signature.slots > len(pairs):  # its last argument may be given cell by cell: B2; C2
        last, texts = pairs.pop()
        pairs += ((last, text) for text in texts.split(";"))
    return [_argument(*pair) for pair in pairs]


def _argument(parameter: Parameter, typed: str) -> str:
    """The argument as a formula holds it. A missing one becomes its label, to be replaced in the cell."""
    quantity, typed = parameter.quantity, typed.strip().removeprefix("=")
    if not typed:
        return '""' if parameter.optional else "_".join(re.findall(r"\w+", quantity.label.vi)) + "_"
    if parameter.name == "function":  # K20 is a function's name here, and not a cell
        return _constant(quantity, typed)
    if quantity.notation and re.fullmatch(r"(?i)K(8[5-9]|9\d|100)", typed):
        typed = typed[1:]  # K95 is the required compaction here, and not a cell
    elif (cells := _CELLS.fullmatch(typed)) and area_of(cells[2].upper(), ""):
        return (cells[1] or "") + cells[2].upper()
    if parameter.series and ";" in typed:
        return "{" + ";".join(_constant(quantity, part.strip()) for part in typed.split(";")) + "}"
    return _constant(quantity, typed)


def _constant(quantity: Quantity, typed: str) -> str:
    if quantity.kind == "truth" and typed.upper() in ("TRUE", "FALSE"):
        return typed.upper()
    value = quantity.read(typed := typed.strip('"'))
    return f"{value:.15g}" if isinstance(value, float) else '"{}"'.format(typed.replace('"', '""'))
