"""Audits one of our own forms: each stored result is compared with the one that its record gives."""

from collections.abc import Iterator

from xl_soil.audit import copies
from xl_soil.audit.findings import FOLLOWS, TYPED_OVER, FileAudit, Finding, Taken
from xl_soil.audit.search.matches import agrees
from xl_soil.audit.search.numbers import Cell, Line, Number, step_of
from xl_soil.audit.search.roles import role_of
from xl_soil.files.formats.grid import Grid
from xl_soil.forms.model import Field
from xl_soil.headings.vocabulary import verdict_in
from xl_soil.language import Text
from xl_soil.problems import CellError
from xl_soil.quantity import is_blank
from xl_soil.records.saved_form import SavedForm
from xl_soil.verdicts import WITHHELD

_IN_DOUBT = Text("kết luận Đạt dựa trên số liệu đáng ngờ", "the pass rests on a doubtful reading")
_NO_RESULT = Text("số liệu trên phiếu không cho kết quả này", "the form's readings give no such result")


def audit_form(saved: SavedForm, grid: Grid, audit: FileAudit) -> None:
    recorded = [
        (field, line, name)
        for field in saved.form.calcs
        for line, name in enumerate(field.cell_names())
        if not is_blank(saved.value(name)) and not isinstance(saved.value(name), CellError)
    ]
    passes = [name for field, _, name in recorded if _is_verdict(field) and verdict_in(saved.value(name))]
    audit.findings += (Finding("unchecked", grid.name, cell, [why]) for cell, why in saved.layout_damage)
    if saved.layout_damage:
        audit.unchecked_verdicts += len(passes)
    else:
        audit.checked += len(recorded)
        audit.taken.append(Taken(grid.name, "", saved.form.id, saved.form.title))
        audit.points += copies.points_of_cans(grid.name, _cans(saved))
    mistakes: dict[tuple[str, int], list[Finding]] = {}
    for field, line, name in sorted(recorded, key=lambda each: len(saved.form.sources(each[0].name))):
        if found := _difference(saved, grid, field, line, name):
            audit.false_passes += found.kind == "wrong" and found.verdict is False and field.name == "verdict"
            sources = saved.form.sources(field.name)
            earlier = (
                c
                for (other, at), c in mistakes.items()
                if other in sources and (at == line or not field.rows)
            )
            if chain := next(earlier, None):
                chain.append(found._replace(causes=[FOLLOWS.fill(cells=chain[0].cell)]))
            else:
                mistakes[field.name, line] = [found]
    for first, *rest in mistakes.values():
        turned = next((each.verdict for each in (first, *rest) if each.verdict is not None), None)
        audit.findings.append(first._replace(verdict=turned, consequences=rest))


def _is_verdict(field: Field) -> bool:
    return field.name.endswith("verdict")


def _difference(saved: SavedForm, grid: Grid, field: Field, line: int, name: str) -> Finding | None:
    recorded, right = saved.value(name), saved.computed.cells.get(name)
    place = (saved.places[name][0] - 1, saved.places[name][1] - 1)
    causes = [TYPED_OVER] * (grid.calls_soil and place not in grid.formulas)
    found = Finding(
        "wrong",
        grid.name,
        saved.cell(name),
        causes,
        field.quantity.label,
        unit=field.quantity.unit,
        recorded=recorded,
    )._replace(format=grid.format_of(*place))
    problems = [
        each.problem.text
        for at, each in saved.computed.findings
        if each.withholds and (at == line or not field.rows)
    ]
    if _is_verdict(field) and (said := verdict_in(recorded)) is not None:
        truth = verdict_in(right.vi) if isinstance(right, Text) and right != WITHHELD else None
        if truth is None:
            return found._replace(kind="unsure", causes=[_IN_DOUBT, *problems]) if said else None
        return found._replace(recorded=said, right=truth, verdict=truth) if said != truth else None
    if type(recorded) is not float or field.quantity.kind != "number":
        return None
    if not isinstance(right, float | int):
        return found._replace(kind="unsure", causes=problems or [_NO_RESULT])
    [number] = Line(
        [Number(Cell(grid.name, *place), recorded, step_of(recorded), format=found.format)]
    ).numbers
    return None if agrees(number, right) else found._replace(right=float(right))


def _cans(saved: SavedForm) -> Iterator[tuple[list[float], list[str], str]]:
    """Yield the three weighings of each moisture can, with their cells and the name of their point."""
    form = saved.form
    for field in (field for field in form.calcs if field.calc and role_of(field) == "water_content"):
        sources = [form.fields[name] for argument in field.arguments for name in argument.fields]
        for line in range(max(field.rows, 1)) if len(sources) == 3 else ():
            names = [source.cell_names()[line if source.rows else 0] for source in sources]
            sample = saved.value(f"chainage_{line + 1}") or saved.value("sample") or ""
            if all(type(saved.value(name)) is float for name in names):
                yield list(map(saved.value, names)), list(map(saved.cell, names)), str(sample)
