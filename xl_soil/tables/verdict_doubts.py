"""Doubts a register's verdict where the sheet holds something that was not used, and could change it."""

import re
from collections.abc import Iterator

from xl_soil.forms.findings import CONFIRMED, Finding, code_for, codes_in
from xl_soil.headings import constants, vocabulary
from xl_soil.headings.labels import Place
from xl_soil.headings.layout import is_number_like
from xl_soil.language import Text, fold
from xl_soil.problems import Problem
from xl_soil.tables.oversize import CONTENT, CORRECTED, DENSITY
from xl_soil.tables.readings import Readings
from xl_soil.verdicts import says_yes
from xl_soil.worksheet import REGISTERED

_NOT_USED = Text(
    "“{label}” có thể làm đổi kết luận, mà không được dùng để tính; hãy đổi tên hoặc dùng --map.",
    "“{label}” could change the verdict, and is not used; rename it, or use --map.",
)
_SHEET_FAILS = Text(
    "Theo số liệu thì điểm này đạt, nhưng sổ ghi {typed}; có thể sổ đã xét thêm một điều khác.",
    "By its readings this point passes, but the register says {typed}; it may allow for something else.",
)
_OTHER_MAXIMUM = Text(
    "Sổ ghi γmax hiệu chỉnh là {typed}, nhưng P và Gsb của dòng này không cho giá trị đó.",
    "The register's corrected γmax is {typed}, which this row's P and Gsb do not give.",
)
_COARSER_THAN = re.compile(
    r"(?:[>≥+]|lon hon|tren|over|above) ?(?:(?:4[.,]75|5|9[.,]5|10|19|20) ?mm|(?:no\.? ?|#)4\b)"
)
_ROUNDING = 0.0051  # of a density that is written with two decimals

Doubt = tuple[int, Place | None, Text]  # the index of the row, the cell, and the message


def find(readings: Readings) -> Iterator[tuple[int, Place | None, Finding]]:
    """Yield each doubt with the index of its row and its cell."""
    verdicts = readings.computation.results.get("verdict")
    if not verdicts:
        return
    confirmations = readings.columns.get(CONFIRMED)
    for index, place, text in (*_unused(readings), *_contradictions(readings)):
        if isinstance(verdicts[index], bool):
            ratio = readings.computation.results.get("compaction_ratio", verdicts)[index]
            code, typed = (
                code_for(f"column {place and place[1]}", [ratio]),
                confirmations and confirmations[index],
            )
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
        if (
            each.place not in used
            and "oversize" in vocabulary.roles_of(each.words)[:1]
            and _is_above_zero(each.typed)
        ):
            yield from ((index, each.place, _NOT_USED.fill(label=label)) for index in range(readings.count))


def _affects_verdict(readings: Readings, header: str) -> bool:
    """Whether the header speaks of oversize or a correction, or names a reading that was taken elsewhere."""
    if (
        _COARSER_THAN.search(fold(header))
        or vocabulary.says(header, "oversize")
        or vocabulary.says(header, "corrected")
    ):
        return not vocabulary.says(header, "best") or not vocabulary.says(header, "moisture")  # but not W0
    names, computation = constants.fields_meant(readings.form, (header,)), readings.computation
    if len(names) != 1 or names[0] in computation.results:  # the register's own result is no reading
        return False
    return names[0] in readings.form.sources("verdict") and computation.column(names[0]) is not None


def _is_above_zero(cell: object) -> bool:
    return is_number_like(cell) and any(digit in str(cell) for digit in "123456789")


def _contradictions(readings: Readings) -> Iterator[Doubt]:
    """Yield the passes that the register's own K, verdict or corrected γmax speaks against."""
    own, results, place = readings.columns, readings.computation.results, readings.layout.place
    if not own.keys() & {"verdict", "compaction_ratio", CORRECTED}:
        return
    for index in (index for index, passes in enumerate(results["verdict"]) if passes is True):
        verdict, ratio, maximum = (
            own[name][index] if name in own else None for name in ("verdict", "compaction_ratio", CORRECTED)
        )
        if vocabulary.verdict_in(verdict) is False:
            yield index, place("verdict", index), _SHEET_FAILS.fill(typed=f"“{verdict}”")
        elif type(ratio) is float and _is_short(ratio, own["required"][index]):
            yield (
                index,
                place("compaction_ratio", index),
                _SHEET_FAILS.fill(typed=Text("K = {k}", "K = {k}").fill(k=ratio)),
            )
        elif type(maximum) is float and CORRECTED in results:
            used = results[CORRECTED][index] or own["max_dry_density"][index]
            if type(used) is float and maximum - used > _ROUNDING:
                yield index, place(CORRECTED, index), _OTHER_MAXIMUM.fill(typed=maximum)


def _is_short(ratio: float, required: object) -> bool:
    """Labs write K both as 96.2 and as 0.962."""
    return (
        REGISTERED["meets_compaction"].evaluate([ratio * 100 if ratio < 2 else ratio, required]).value
        is False
    )
