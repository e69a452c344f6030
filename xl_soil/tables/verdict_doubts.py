"""Doubts a register's verdict where the sheet holds something that was not used, and could change it."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterator

from xl_soil.forms.findings import CONFIRMED, Finding, code_for, codes_in
from xl_soil.headings import constants, vocabulary
from xl_soil.headings.labels import Place
from xl_soil.headings.layout import is_number_like
from xl_soil.language import Text, fold
from xl_soil.problems import Problem
from xl_soil.tables.oversize import CONTENT, CORRECTED, DENSITY
from xl_soil.tables.readings import Readings
from xl_soil.times import moment_in
from xl_soil.verdicts import says_yes
from xl_soil.worksheet import REGISTERED

_NOT_USED = Text(
    "“{label}” có thể làm đổi kết luận, mà không được dùng để tính; "
    "hãy ghi số liệu đó dưới tên có trên biểu mẫu, như “Hạt quá cỡ (%)”, hoặc dùng --map.",
    "“{label}” could change the verdict, and is not used; "
    "give that reading a label of the form, such as “Oversize (%)”, or use --map.",
)
_SHEET_FAILS = Text(
    "Theo số liệu thì điểm này đạt, nhưng sổ ghi {typed}; có thể sổ đã xét thêm một điều khác.",
    "By its readings this point passes, but the register says {typed}; it may allow for something else.",
)
_OTHER_MAXIMUM = Text(
    "Sổ ghi γmax hiệu chỉnh là {typed}, nhưng P và Gsb của dòng này không cho giá trị đó.",
    "The register's corrected γmax is {typed}, which this row's P and Gsb do not give.",
)
# A share that is held on a coarse sieve, or passes it. Without accents.
_BY_SIZE = re.compile(
    r"(?:[<>≤≥+]|lon hon|nho hon|tren|duoi|over|above) ?"
    r"(?:(?:4[.,]75|5|9[.,]5|10|19|20) ?mm|(?:no\.? ?|#)4\b)"
    r"|(?:lot|qua|duoi|passing)(?: sang)? (?:4[.,]75|5|19)\b|hat tieu chuan|^ptc\b"
)
_STONES = re.compile(r"(?:^|(?:%|lượng|lệ|hạt) ?)(?:đá|dăm|sạn|cuội)\b")  # with accents: "đã" is another word
_OVERSIZE_IN_A_NOTE = re.compile(r"(?=.*(?:quá cỡ|qua co\b|oversize)).*\d ?%", re.I | re.S)
# These say "fail" only under a heading about the verdict. A remark may also name the retest that passed.
_UNCLEAR_FAILURE = re.compile(r"khong|no|false|f|ng|loai|hong|re ?test.*|.* lan \d")
_STARTS_WITH_A_NUMBER = re.compile(r".{0,2}\d")  # so that a column of chainages is passed quickly
_ROUNDING = 0.0051  # of a density that is written with two decimals

Doubt = tuple[int, Place | None, Text]  # the index of the row, the cell, and the message


def find(readings: Readings) -> Iterator[tuple[int, Place | None, Finding]]:
    """Yield each doubt with the index of its row and its cell."""
    verdicts = readings.computation.results.get("verdict")
    if not verdicts:
        return
    confirmations = readings.columns.get(CONFIRMED)
    for index, place, text in (*_unused(readings), *_contradictions(readings), *_notes(readings)):
        if isinstance(verdicts[index], bool):
            ratio = readings.computation.results.get("compaction_ratio", verdicts)[index]
            code = code_for(f"column {place and place[1]}", [ratio])
            typed = confirmations and confirmations[index]
            yield index, place, Finding("", Problem(text), code, code in codes_in(typed) or says_yes(typed))


def _unused(readings: Readings) -> Iterator[Doubt]:
    grid, table = readings.grid, readings.layout
    unused = table.unused_columns()
    if "gravel_content" in table.spots and DENSITY in table.spots and CONTENT not in table.spots:
        gravel = table.spots["gravel_content"]  # beside a Gsb, it is probably meant as the oversize
        unused |= {gravel.column: table.headers[gravel.column]} if gravel.row is None else {}
    for column, header in unused.items():
        if _affects_verdict(readings, header):
            for index, row in enumerate(table.rows):
                if _is_above_zero(grid.at(row, column)):
                    yield index, (row, column), _NOT_USED.fill(label=header)
    used = {spot.label for spot in table.spots.values()}
    used |= {each.place for stated in table.stated.values() for each in stated}
    for each in constants.labelled(grid, [*range(table.header_rows.start), *table.passed_over]):
        label = " ".join(each.words)
        is_oversize = "oversize" in vocabulary.roles_of(each.words)[:1]
        if (
            each.place not in used
            and (is_oversize or _names_a_correction(label))
            and _is_above_zero(each.typed)
        ):
            yield from ((index, each.place, _NOT_USED.fill(label=label)) for index in range(readings.count))


def _names_a_correction(label: str) -> bool:
    """Whether the label is of a correction, or of the coarse share of the soil."""
    if vocabulary.says(label, "best") and vocabulary.says(label, "moisture"):  # W0 decides no verdict
        return False
    by_words = _BY_SIZE.search(fold(label)) or _STONES.search(_composed(label).lower())
    return bool(by_words) or vocabulary.says(label, "corrected")


def _affects_verdict(readings: Readings, header: str) -> bool:
    """Whether the header mentions oversize or a correction, or names a reading that was taken elsewhere."""
    if _names_a_correction(header) or vocabulary.says(header, "oversize"):
        return True
    names, computation = constants.fields_meant(readings.form, (header,)), readings.computation
    if len(names) != 1 or names[0] in computation.results:  # the register's own result is no reading
        return False
    return names[0] in readings.form.sources("verdict") and computation.column(names[0]) is not None


def _is_above_zero(cell: object) -> bool:
    if isinstance(cell, dt.date) or not is_number_like(cell):
        return False
    return any(digit in str(cell) for digit in "123456789") and not (
        str(cell).count("/") and moment_in(str(cell))
    )


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def _notes(readings: Readings) -> Iterator[Doubt]:
    """Yield the passes that a text contradicts: in the remarks, in an unused column, or around the table."""
    grid, table, results = readings.grid, readings.layout, readings.computation.results
    passes = [index for index, passed in enumerate(results["verdict"]) if passed is True]
    has_oversize = not table.spots.keys().isdisjoint((CONTENT, CORRECTED))
    spots = (table.spots[name] for name in ("remarks", "comment", "description") if name in table.spots)
    columns = table.unused_columns() | {spot.column: "" for spot in spots if spot.row is None}
    for column, header in columns.items():
        for index in passes:
            cell, place = grid.at(table.rows[index], column), (table.rows[index], column)
            if type(cell) is not str or not cell:
                continue
            if not has_oversize and _states_oversize(cell):
                yield index, place, _NOT_USED.fill(label=cell)
            elif _says_failure(header, cell) or _is_below_grade(readings, index, cell):
                yield index, place, _SHEET_FAILS.fill(typed=f"“{header}: {cell}”" if header else f"“{cell}”")
    for row in () if has_oversize else (*range(table.header_rows.start), *table.passed_over):
        for column, cell in enumerate(grid.rows[row]):
            if type(cell) is str and _states_oversize(cell):
                yield from ((index, (row, column), _NOT_USED.fill(label=cell)) for index in passes)


def _states_oversize(text: str) -> bool:
    return "%" in text and bool(_OVERSIZE_IN_A_NOTE.match(_composed(text)))


def _says_failure(header: str, cell: str) -> bool:
    """Whether the cell says "Không đạt", ticks a column of that name, or answers "Đạt?" with no."""
    if _STARTS_WITH_A_NUMBER.match(cell):
        return False
    if _is_clear_failure(header):
        return says_yes(cell) or cell.strip() in ("v", "✓", "✔", "√")
    asks = re.match("đạt|pass", _composed(header), re.I)
    return vocabulary.verdict_in(cell) is False if asks else _is_clear_failure(cell)


def _is_clear_failure(text: str) -> bool:
    return vocabulary.verdict_in(text) is False and not _UNCLEAR_FAILURE.fullmatch(vocabulary.plain(text))


def _is_below_grade(readings: Readings, index: int, cell: str) -> bool:
    """Whether the cell names a grade, as in "lớp K98", that the point does not reach."""
    grade, ratios = constants.GRADE.search(cell), readings.computation.results.get("compaction_ratio")
    if not (grade and ratios):
        return False
    return _is_short(ratios[index], _per_cent(float(grade[1].replace(",", "."))))


def _contradictions(readings: Readings) -> Iterator[Doubt]:
    """Yield the passes that the register's own K, verdict or corrected γmax contradicts."""
    own, results, place = readings.columns, readings.computation.results, readings.layout.place
    if not own.keys() & {"verdict", "compaction_ratio", CORRECTED}:
        return
    for index in (index for index, passes in enumerate(results["verdict"]) if passes is True):
        verdict, ratio, maximum = (
            own[name][index] if name in own else None for name in ("verdict", "compaction_ratio", CORRECTED)
        )
        if vocabulary.verdict_in(verdict) is False:
            yield index, place("verdict", index), _SHEET_FAILS.fill(typed=f"“{verdict}”")
        elif type(ratio) is float and _is_short(_per_cent(ratio), own["required"][index]):
            typed = Text("K = {k}", "K = {k}").fill(k=ratio)
            yield index, place("compaction_ratio", index), _SHEET_FAILS.fill(typed=typed)
        elif type(maximum) is float and CORRECTED in results:
            used = results[CORRECTED][index] or own["max_dry_density"][index]
            if type(used) is float and maximum - used > _ROUNDING:
                yield index, place(CORRECTED, index), _OTHER_MAXIMUM.fill(typed=maximum)


def _is_short(ratio: float, required: object) -> bool:
    return REGISTERED["meets_compaction"].evaluate([ratio, required]).value is False


def _per_cent(ratio: float) -> float:
    """Labs write K both as 96.2 and as 0.962."""
    return ratio * 100 if ratio < 2 else ratio
