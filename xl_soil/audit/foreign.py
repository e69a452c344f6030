"""Audits the sheets that a lab made itself, and turns what the comparison found into findings."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from xl_soil.audit import copies, maps
from xl_soil.audit.comparison import Comparison, Result
from xl_soil.audit.findings import FOLLOWS, NOT_CHECKED, VERDICT, FileAudit, Finding, Taken, ends_of
from xl_soil.audit.mapped_words import MappedWords
from xl_soil.audit.search import roles, rules
from xl_soil.audit.search.lines import Sheet
from xl_soil.audit.search.matches import step_meant
from xl_soil.audit.search.numbers import Line, Number
from xl_soil.audit.search.search import Search
from xl_soil.audit.verdicts import Verdict, Verdicts, percent, trail_end
from xl_soil.files.formats.grid import Grid
from xl_soil.headings.lab_map import LabMap
from xl_soil.language import Text, fold

NOT_RECOGNISED = Text(
    "không nhận ra phép thử nào có cả số liệu lẫn kết quả; nếu có, hãy dùng --map",
    "no test with both readings and results was recognised; if there is one, use --map",
)
_TOO_LARGE = Text(
    "trang có quá nhiều tiêu đề và dãy số nên không soát hết được; hãy tách nhỏ trang",
    "the sheet has too many headings and lines of numbers to be searched; split it",
)
_PASSES = Text(
    "{count} kết luận Đạt trên trang chưa được soát ({cells})",
    "{count} pass(es) on it are not checked ({cells})",
)
_CELLS = Text("{count} ô ({cells})", "{count} cell(s) ({cells})")
_SAME_MISTAKE = Text("cùng lỗi với ô {cell}", "the same mistake as in {cell}")
_UNUSED = Text("không phép soát nào dùng dãy “{heading}”, {cells}", "no check read “{heading}”, {cells}")
_AS_FRACTION = Text(
    "độ ẩm ghi dưới dạng tỉ số: 0,2 là 20 %", "water content is written as a fraction: 0.2 for 20 %"
)
_FEWEST_NUMBERS = 3  # a cover or a page of help has nothing to check


def audit_sheets(
    grids: Sequence[Grid], own: set[str], lab_maps: Mapping[Path, LabMap], audit: FileAudit, draft: bool
) -> None:
    """Add the findings of every sheet that is not one of our `own` forms."""
    sheets = {grid.name: Sheet(grid) for grid in grids if grid.name not in own}
    map_of = {name: maps.apply_best(sheet, lab_maps) for name, sheet in sheets.items()}
    search = Search(sheets)
    for name, path in map_of.items():
        if path:
            words = MappedWords(sheets[name], lab_maps[path])
            words.apply_options(search)
            words.check_results(audit)
            audit.map_keys |= {(path, key) for key in words.used}
    comparison = Comparison(search)
    verdicts = {name: Verdicts(sheet, comparison) for name, sheet in sheets.items()}
    judged = [verdict for each in verdicts.values() for verdict in each.judged]
    audit.checked += sum(not result.match.route.is_copy for result in comparison.results.values())
    audit.checked += sum(bool(verdict.cell) and verdict.ratio in comparison.results for verdict in judged)
    audit.false_passes += len(
        {_point(v) for v in judged if v.kind == "wrong" and v.recorded and not v.is_overall}
    )
    audit.findings += _mistakes(comparison, judged)
    audit.points += copies.points_of(comparison)
    for name, sheet in sheets.items():
        used = {line: search.known[line] for line in sheet.lines if line in search.known}
        used |= dict.fromkeys(verdicts[name].requirements, "required")
        audit.unchecked_verdicts += sum(
            len(gap.cells) for gap in verdicts[name].gaps if gap.kind == "unchecked"
        )
        if name not in search.too_large and (used or (verdicts[name].gaps and verdicts[name].ratios)):
            audit.findings += _not_checked(sheet, comparison, verdicts[name], used)
            audit.findings += _fraction_note(sheet, search)
            audit.taken += (_taken(line, role, search) for line, role in used.items())
        elif len(sheet.numbers) >= (12 if own else _FEWEST_NUMBERS) or verdicts[name].gaps:
            cells = [cell.address for gap in verdicts[name].gaps for cell in gap.cells]
            passes = [_PASSES.fill(count=len(cells), cells=ends_of(cells))] if cells else []
            cause = _TOO_LARGE if name in search.too_large else NOT_RECOGNISED
            audit.findings.append(Finding("unchecked", name, "", [cause, *passes]))
        if path := map_of[name]:
            keys = [line.key for line in used] + ["verdict"] * any(v.cell for v in verdicts[name].judged)
            audit.map_keys |= {(path, key) for key in keys}
        if draft and any(line in search.matches for line in used):
            audit.drafts[name] = maps.draft(sheet, search)


def _point(verdict: Verdict) -> object:
    """Return a key that a point shares with its line on a summary sheet."""
    ratio = verdict.ratio
    if not ratio.sample or verdict.is_overall:
        return id(verdict)
    return fold(ratio.sample), round(percent(ratio), 1), verdict.recorded, verdict.kind


def _mistakes(comparison: Comparison, verdicts: Sequence[Verdict]) -> Iterator[Finding]:
    """Yield one finding for each mistake, with its consequences.

    A cause that is the same at several points of a line is one mistake too.
    """
    turned = {v.ratio: v.right for v in verdicts if v.origin and not v.is_overall}
    following: defaultdict[Result, list[Finding]] = defaultdict(list)
    groups: defaultdict[object, list[Result]] = defaultdict(list)
    for result in comparison.results.values():
        if result.origin:
            following[result.origin].append(_of_result(result, turned.get(result.number)))
        elif result.kind:
            match = result.match
            is_systematic = result.kind == "note" or not match.hits or match.slip or result.is_repeated
            groups[(match, result.kind) if is_systematic else result].append(result)
    by_point: defaultdict[object, list[Finding]] = defaultdict(list)
    for verdict in verdicts:
        if verdict.origin and verdict.cell:
            following[verdict.origin].append(_of_verdict(verdict))
        elif verdict.kind and not verdict.origin:
            by_point[_point(verdict)].append(_of_verdict(verdict))
    for detail, *repeats in by_point.values():
        same = [_SAME_MISTAKE.fill(cell=f"{detail.sheet}!{detail.cell}")]
        yield detail._replace(consequences=[each._replace(causes=same) for each in repeats])
    for results in groups.values():
        chains = [[_of_result(each, turned.get(each.number)), *following[each]] for each in results]
        chains = [[chain[0]._replace(verdict=_worst(chain)), *chain[1:]] for chain in chains]
        first, *others = sorted(chains, key=lambda chain: chain[0].verdict is not False)
        rest = first[1:]
        for head, *tail in others if first[0].kind != "note" else ():
            rest += [head._replace(causes=[_SAME_MISTAKE.fill(cell=first[0].cell), *head.causes]), *tail]
        yield first[0]._replace(consequences=rest)


def _worst(chain: Sequence[Finding]) -> bool | None:
    return min((found.verdict for found in chain if found.verdict is not None), default=None)


def _of_result(result: Result, verdict: bool | None) -> Finding:
    number, role = result.number, roles.ROLES[result.match.role]
    sheet, origin = number.cell.sheet, result.origin
    return Finding(
        result.kind or "note",
        sheet,
        number.cell.address,
        [FOLLOWS.fill(cells=origin.number.cell.seen_from(sheet))] if origin else result.causes,
        role.label,
        number.sample,
        number.line.unit or role.unit * (roles.scale_of(number, result.match.role, result.match.scale) == 1),
        number.value,
        None if result.right == number.value else result.right,
        verdict,
        ", ".join(dict.fromkeys(n.cell.seen_from(sheet) for n in result.sources if n.cell != number.cell)),
        number.format or _format_meant(number),
    )


def _format_meant(number: Number) -> str:
    """Return a format for a number that has none, with the digits of its neighbours: 98.0 beside 96.2."""
    step = step_meant(number)
    return f"0.{'0' * -round(math.log10(step))}" if 1e-4 <= step < 1 and number.step else ""


def _of_verdict(verdict: Verdict) -> Finding:
    cell = verdict.cell or verdict.ratio.cell
    origin = [FOLLOWS.fill(cells=verdict.origin.number.cell.seen_from(cell.sheet))] if verdict.origin else []
    differs = verdict.right != verdict.recorded
    return Finding(
        verdict.kind or "note",
        cell.sheet,
        cell.address,
        origin or verdict.causes,
        VERDICT,
        "" if verdict.is_overall else verdict.ratio.sample,
        recorded=verdict.recorded,
        right=verdict.right if differs else None,
        verdict=verdict.right if differs else None,
        used=", ".join(
            n.cell.seen_from(cell.sheet) for n in (verdict.ratio, verdict.required) if n.cell != cell
        ),
    )


def _not_checked(
    sheet: Sheet, comparison: Comparison, verdicts: Verdicts, used: Mapping[Line, str]
) -> Iterator[Finding]:
    """Yield what was not checked on a recognised sheet: verdicts, results, and lines left unread."""
    search = comparison.search
    for cells, reason, kind in verdicts.gaps:
        count = [_CELLS.fill(count=len(cells), cells=ends_of([cell.address for cell in cells]))]
        label = VERDICT if kind == "unsure" else NOT_CHECKED
        yield Finding(kind, sheet.name, cells[0].address, [reason, *count * (len(cells) > 1)], label)
    lines = [line for line in sheet.lines if not line.in_text and not line.summary]
    unread = [line for line in lines if line not in used and line.filled]
    unread_roles = {line.names[0] for line in unread if line.names and line.names[0] in roles.PER_POINT}
    tables = [line for line in used if line in search.matches and len(line.numbers) > 1]
    for line in (line for line in lines if line not in verdicts.ratios):
        role = used.get(line) or next(iter(line.names), "")
        missed: list[Number] = [number for number in line.filled if number in comparison.lacking]
        if line not in search.matches and role in roles.RESULTS and line.filled and roles.scales(line, role):
            # A typed value is itself a reading, unless the sheet holds readings for it that no check read.
            formula = search.book.formula(line.filled[0].cell)
            has_readings = unread_roles & rules.sources_of(role) - {role}
            missed = line.filled if (formula.shape != "@" if formula else has_readings) else []
        if missed and missed[0] not in verdicts.trail_ends:
            cause = trail_end(missed[0], role, comparison)
            yield Finding("unchecked", sheet.name, missed[0].cell.address, [cause], roles.ROLES[role].label)
        elif line in unread and len(line.filled) > 1 and line.names[:1] != ("other",):
            is_beside = any(line.runs_beside(table) and line.distance(table) < 10 for table in tables)
            if is_beside and not line.filled[0].formula:
                cause = _UNUSED.fill(heading=line.heading[:60], cells=line.where)
                yield Finding("unused", sheet.name, line.first.address, [cause])


def _fraction_note(sheet: Sheet, search: Search) -> list[Finding]:
    """Return a note if a water content that is not shown in per cent was taken for a fraction."""
    cells = [
        line.first.address
        for match in filter(None, map(search.matches.get, sheet.lines))
        if (water := match.operands.get("water_content")) and water.scale == 100
        for line in water.lines
        if line.first.sheet == sheet.name and "fraction" not in (line.unit, line.numbers[0].unit)
    ]
    label = roles.ROLES["water_content"].label
    return [Finding("note", sheet.name, cell, [_AS_FRACTION], label) for cell in cells[:1]]


def _taken(line: Line, role: str, search: Search) -> Taken:
    sheet, match = line.first.sheet, search.matches.get(line)
    read = match.sources[:12] if match else []
    sources = [f"{each.first.sheet}!" * (each.first.sheet != sheet) + each.where for each in read]
    return Taken(sheet, line.where, line.heading, roles.ROLES[role].label, ", ".join(sources))
