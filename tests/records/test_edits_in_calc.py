"""Filled forms are edited in LibreOffice as people edit them. Each result is then right, or refused."""

import random
import shutil
from copy import deepcopy

import pytest
from python_calamine import CalamineWorkbook

from tests.support.layers import layer_sheet
from tests.support.libreoffice import CalcUser
from tests.support.released import saved_forms
from tests.support.window import CalcWindow
from tests.support.workbooks import as_bytes, example_form, load, named_cell, named_values
from xl_soil.files.formats.addresses import address
from xl_soil.recalc.folder import Job, open_job
from xl_soil.upgrade.workbook import upgrade

MASSES = [2980, 2900, 2975, 2893, 2990, 2968]
LOG = {"wet_density": [1.95, 1.80, 1.97, 1.88], "water_content": [17, 19.5, 16, 18]}
LOG |= {"max_dry_density": [1.72] * 4, "required": [95] * 4}
EDITS = ["move", "move line", "copy", "fill", "type", "clear", "type result", "copy result"]
EDITS += ["insert row", "insert filled row", "delete row", "insert column", "delete column"]


def layer_k(ring, volume, max_dry_density, ring_wet, water_content_known):
    return 100 * (ring_wet - ring) / volume / (1 + water_content_known / 100) / max_dry_density


def log_k(wet_density, water_content, max_dry_density):
    return 100 * wet_density / (1 + water_content / 100) / max_dry_density


def old_log(version):
    book = load(saved_forms(version)["compaction-log"])
    for name, column in LOG.items():
        for line, value in enumerate(column, start=1):
            named_cell(book.active, f"{name}_{line}").value = value
    return as_bytes(book)


def one_point():
    return example_form(
        "a1-ring", ring=1000, volume=1000, ring_wet=2900, max_dry_density=1.7, water_content_known=20,
        can=None, can_wet=None, can_dry=None, height=None, diameter=None,
    )  # fmt: skip


FORMS = {
    "layer": (lambda: layer_sheet(ring_wet=MASSES), layer_k, 13),
    "one point": (one_point, layer_k, 13),
    "logbook, format 1": (lambda: old_log(1), log_k, 4),
    "logbook, format 2": (lambda: old_log(2), log_k, 13),
}


class Page:
    """Follows where the boxes of the page are, by the test's own count of rows and columns."""

    def __init__(self, data, formula):
        sheet, self.formula = load(data).active, formula
        self.names = [*formula.__code__.co_varnames, "compaction_ratio"]

        def box(name, line):
            cell = named_cell(sheet, name if name in sheet.defined_names else f"{name}_{line}")
            return cell.row, cell.column

        count = 1 if "compaction_ratio" in sheet.defined_names else 8
        self.lines = [{name: box(name, line) for name in self.names} for line in range(1, count + 1)]
        self.values = {place: sheet.cell(*place).value for line in self.lines for place in line.values()}

    def edit(self, how, chance):
        """The steps for Calc."""
        number = chance.randrange(min(len(self.lines), 4))
        line, below = self.lines[number], self.lines[min(number + chance.randint(1, 3), len(self.lines) - 1)]
        name = "compaction_ratio" if "result" in how else chance.choice(self.names[:-1])
        here = line[name]
        there = below[name] if below[name] != here else line[chance.choice(self.names[:-1])]
        if how == "move line" and len(self.lines) > 1:
            row, columns = line[self.names[-2]][0], [column for _, column in line.values()]
            return [("edit", ["move", f"B{row}:{address(row, max(columns[:-1]))}", f"B{row + 1}"])]
        if how.startswith(("move", "copy")):
            retyped = [("type", {address(*here): self.values[here] * 0.97})] if how == "move" else []
            return [("edit", [how[:4], address(*here), address(*there)]), *retyped]
        if how.startswith("type"):
            return [("type", {address(*here): 99 if "result" in how else self.values[here] * 1.02})]
        if how in ("fill", "clear"):
            end = here[0] + 2 * (how == "fill"), here[1]
            return [("edit", [how, f"{address(*here)}:{address(*end)}"])]
        return self._insert_or_delete(how, line, chance.choice([here, there]))

    def _insert_or_delete(self, how, model, place):
        axis, step = int("column" in how), 1 if "insert" in how else -1
        steps, before = [("edit", [how.replace("filled ", ""), address(*place)])], dict(model)
        for line in self.lines:
            for name, box in line.items():
                if box[axis] >= place[axis]:
                    moved = (box[0], box[1] + step) if axis else (box[0] + step, box[1])
                    line[name] = None if step < 0 and box[axis] == place[axis] else moved
        own = {name: box for name, box in before.items() if len({line[name] for line in self.lines}) > 1}
        if "filled" in how and own and place[0] >= min(row for row, _ in own.values()):
            added = {name: (place[0], column) for name, (_, column) in own.items()}
            self.lines.append(model | added)
            typed = {
                address(*added[name]): self.values[before[name]] for name in own if name != self.names[-1]
            }
            steps.append(("type", typed))
        return steps

    def ratios(self, path):
        """K of every line whose readings the page shows."""
        rows = CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python(skip_empty_area=False)
        found = []
        for line in self.lines:
            readings = [line[name] and rows[line[name][0] - 1][line[name][1] - 1] for name in self.names[:-1]]
            if all(isinstance(value, int | float) for value in readings):
                found.append(self.formula(*readings))
        return sorted(found)


@pytest.fixture
def user():
    user = CalcUser()
    yield user
    shutil.rmtree(user.home, ignore_errors=True)


def test_each_result_is_right_or_refused_and_upgrade_mends_it(user):
    chance, steps, edited = random.Random(16), [], {}
    for kind, (make, formula, count) in FORMS.items():
        source = user.home / f"{kind}.xlsx"
        source.write_bytes(data := make())
        unedited = Page(data, formula)
        for number in range(count):
            page, how = deepcopy(unedited), EDITS[number % len(EDITS)]
            edited[path := user.home / f"{kind}, {how}, {number}.xlsx"] = page
            steps += [("open", source), *page.edit(how, chance), ("save", path)]
    user.does(*steps)
    refused = 0
    for path, page in edited.items():
        _, result = open_job(Job(path, None))
        if any(notice.is_fault for notice in result.notices):
            refused += 1
            assert not {"Đạt", "Pass"} & set(result.forms[0].filled("verdict")) or all(
                notice.row is not None for notice in result.notices if notice.is_fault
            ), path.name
            result = upgrade(Job(path, path.with_suffix(".new.xlsx")))
            if not result.written or any(notice.is_fault for notice in result.notices):
                assert "damaged" not in " ".join(notice.text.en for notice in result.notices), path.name
                continue  # the readings themselves are impossible
        [form] = result.forms
        assert sorted(form.filled("compaction_ratio")) == pytest.approx(page.ratios(path)), path.name
    assert len(edited) / 3 < refused < len(edited)


def test_the_live_sheet_withholds_its_verdicts_after_a_cut_and_paste(user):
    user.xl_soil("install", "--calc").check_returncode()
    path = user.home / "layer.xlsx"
    sheet = load(layer_sheet(path, ring_wet=[2980, 2975, 2990])).active
    second, third = (named_cell(sheet, f"ring_wet_{line}").coordinate for line in (2, 3))
    with CalcWindow(user, path) as calc:
        calc.go_to(second)
        calc.press("ctrl+x")
        calc.go_to(third)
        calc.press("ctrl+v")
        calc.wait_until_idle()
        if "LibreOffice Calc" not in calc.title():  # it asks before it overwrites
            calc.press("Return")
        calc.save(path)
    shown = named_values(path)
    assert (shown["verdict_1"], shown["layer_verdict"]) == ("Cần kiểm tra",) * 2
    assert "cắt dán" in shown["advice"]
