"""Drafts a map from what was recognised on a sheet, for the user to correct."""

import json

from xl_soil.audit.by_arithmetic import SheetAudit
from xl_soil.audit.search import reports
from xl_soil.audit.search.lines import Line, cell_of
from xl_soil.forms import FORMS
from xl_soil.forms.model import Form
from xl_soil.headings import units, vocabulary

_HEAD = """# Bản nháp: hãy sửa địa chỉ ô, bỏ dấu # ở dòng cần dùng, rồi chạy audit với --map.
# A draft: correct the cells, remove the # from each line that you need, then run audit with --map.
"""
_FORM_BY_ROLE = {
    "flow": "b2-constant-head",
    "k": "b1-falling-head",
    "sand_density": "a2-sand",
    "filled": "a3-water",
    "optimum_water": "proctor",
}


def draft(audit: SheetAudit) -> str:
    """A map holds one table, so it is drafted for the first report of the sheet."""
    roles = audit.roles
    known = {line: role for line in audit.sheet.lines if (role := roles.role_of(line)) and not line.parent}
    is_field_test = "ratio" in known.values()
    names = (name for role, name in _FORM_BY_ROLE.items() if role in known.values())
    form = FORMS[next((name for name in names if not (name == "proctor" and is_field_test)), "a1-ring")]
    results = [line for line in known if line in roles.ties]
    lines: dict[str, Line] = {}
    by_means = "dry_density" in known.values()  # else each can is a test of its own
    for line in sorted(
        known, key=lambda line: (line not in roles.known, (line.summary == "mean") != by_means)
    ):
        if not results or line in reports.own_members(line, results[0]):
            name = _field(form, known[line], line)
            if name and not (name == "volume" and form.id == "a2-sand"):
                lines.setdefault(name, line)
    if (water := lines.get("water_content")) and water.summary == "mean":  # a map has one can to a point
        lines = {name: line for name, line in lines.items() if not name.startswith("can")}
    heads = [line for line, role in known.items() if role == "head_loss" and "h1" not in lines]
    lines |= {"h1": heads[0]} if heads and "h1" in form.fields else {}
    wanted = {name for name in lines if form.fields[name].calc}
    verdicts = next(iter(sorted(audit.verdict_places().values())), []) if "verdict" in form.fields else []
    wanted |= {"verdict"} if verdicts else set()
    wanted = wanted.union(*map(form.sources, wanted))
    cells = [_entry(form, name, line) for name, line in lines.items() if name in wanted and not line.stated]
    cells += (
        [f'verdict = "{":".join(dict.fromkeys(map(cell_of, (verdicts[0], verdicts[-1]))))}"']
        if verdicts
        else []
    )
    cells += [
        f'# {name} = ""  # {field.quantity.label.vi} / {field.quantity.label.en}'
        for name, field in form.fields.items()
        if name not in lines and field.quantity.kind == "number" and (name in form.results or not field.calc)
    ]
    values = [f"{name} = {line.typical:g}" for name, line in lines.items() if name in wanted and line.stated]
    values += ["h2 = 0"] * ("h1" in wanted and bool(heads))
    title = min(((place, text) for place, text in audit.sheet.texts.items() if len(text) > 5), default=None)
    match = [f"{cell_of(title[0])} = {json.dumps(title[1][:40], ensure_ascii=False)}"] if title else []
    sections = {"match": match, "cells": cells, "values": values}
    body = "".join(
        f"\n[{name}]\n" + "\n".join(entries) + "\n" for name, entries in sections.items() if entries
    )
    return f'{_HEAD}form = "{form.id}"\n{body}'


def _field(form: Form, role: str, line: Line) -> str:
    if role in ("k", "k20") and line.summary:
        return f"{role}_mean" * (f"{role}_mean" in form.fields)
    return next(iter(vocabulary.fields_for(form, role)), "")


def _entry(form: Form, name: str, line: Line) -> str:
    quantity = form.fields[name].quantity
    unit = (
        line.unit if line.unit not in ("fraction", "day") and units.factor(line.unit, quantity.unit) else ""
    )
    if name == "water_content" and line.typical < 1 and line.unit != "fraction":
        unit = "fraction"
    where = f'{{ cell = "{line.where}", unit = {json.dumps(unit, ensure_ascii=False)} }}'
    return f"{name} = {where if unit and units.factor(unit, quantity.unit) != 1 else json.dumps(line.where)}  # {line.label[:60]}".rstrip(  # noqa: E501
        "# "
    )
