"""The parts of the search, on sheets in memory."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.audit.sheets import layer, turned
from xl_soil.audit.audit import audit_grids
from xl_soil.audit.search import roles, rules
from xl_soil.audit.search.formulas import UsualFormula
from xl_soil.audit.search.lines import Sheet
from xl_soil.audit.search.matches import agrees
from xl_soil.audit.search.numbers import Cell, Line, Number, step_of
from xl_soil.audit.search.search import Search
from xl_soil.files.formats.grid import Grid


def grid(rows, formulas=None):
    cells = [[float(cell) if type(cell) is int else cell for cell in row] for row in rows]
    return Grid("S", cells, formulas=formulas or {})


def searched(rows, formulas=None):
    return Search({"S": Sheet(grid(rows, formulas))})


def lines_of(rows):
    return {line.where: line.names[0] for line in searched(rows).book.sheets["S"].lines if line.names}


def test_lines_run_down_or_across_and_leave_out_the_numbering():
    rows = [["γmax:", 1.83, "g/cm3", "W0:", 15], ["TT", "Độ ẩm", "Dung trọng ướt"], [1, 2, 3]]
    rows += [[1, 14.2, 2.01], ["Lớp 2"], [2, 13.6, 1.95], [3, 15.1, 1.99]]
    assert lines_of(rows) == {
        "B1": "max_dry_density",
        "E1": "optimum_water",
        "B4:B7": "water_content",
        "C4:C7": "wet_density",
    }
    assert lines_of(turned(layer()))["B7:E7"] == "dry_density"


@pytest.mark.parametrize(
    ("heading", "role"),
    [
        ("KL bình + cát sau khi rót", "remaining"),
        ("Khối lượng cát trong hố và phễu", "poured"),
        ("Tỷ trọng cát chuẩn", "sand_density"),
        ("KLTT khô lớn nhất chưa hiệu chỉnh", "max_dry_density"),
        ("γmax hc", "corrected_max"),
        ("Hệ số đầm lèn", "ratio"),
        ("Ký hiệu hộp", "other"),
        ("Giới hạn dẻo Wp (%)", "plastic_limit"),
    ],
)
def test_a_heading_names_a_role(heading, role):
    assert roles.named_by((heading,))[0] == role


def test_a_route_may_leave_steps_unwritten():
    readings = {"tare": 1250, "gross": 3215, "volume": 1020.5, "can": 18.25, "can_wet": 62.4, "can_dry": 55.1}
    [route] = [route for route in rules.routes_to("dry_density") if set(route.inputs) == set(readings)]
    assert route.value(readings) == pytest.approx(1965 / 1020.5 / (1 + 7.3 / 36.85))


def test_a_rule_converts_a_forms_own_units():
    [route] = [route for route in rules.routes_to("volume") if set(route.inputs) == {"filled", "unfilled"}]
    assert route.value({"filled": 112_600, "unfilled": 17_400}) == pytest.approx(
        95_200
    )  # the form has l and m³


@pytest.mark.parametrize(
    ("formulas", "expected"), [("B5 C5 D5", "E5"), ("$B$5 $B$5 $B$5", "B5"), ("B5 D5 F5", "H5")]
)
def test_a_lost_formula_is_told_from_its_neighbours(formulas, expected):
    search = searched(
        [["γk", 1.7, 1.8, 1.75, 1.72]], {(0, at + 1): f for at, f in enumerate(formulas.split())}
    )
    [line] = search.book.sheets["S"].lines
    [argument] = UsualFormula(search.book, line).arguments
    assert [cell.address for cell in argument.expected(line.numbers[3])] == [expected]


@pytest.mark.parametrize(
    ("recorded", "is_right"), [(1.608, True), (1.607, True), (1.61, True), (1.606, False), (1.65, False)]
)
def test_a_value_agrees_if_it_is_rounded_or_cut_off(recorded, is_right):
    [number] = Line([Number(Cell("S", 0, 0), recorded, step_of(recorded))]).numbers
    assert agrees(number, 1.6077) is is_right


def test_a_sheet_past_its_budget_is_listed_and_the_others_are_checked(monkeypatch):
    monkeypatch.setattr("xl_soil.audit.search.search.Reserve", lambda: type("Empty", (), {"left": 0})())
    large = Grid("L", grid([row for _ in range(40) for row in layer(used=1.7)]).rows)
    done = audit_grids("a.xlsx", [grid(layer()), large], {}, False)
    [found] = done.findings
    assert (
        done.checked == 12
        and (found.kind, found.sheet) == ("unchecked", "L")
        and "too many" in found.causes[0].en
    )


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(st.integers(1800, 2200), st.integers(50, 250)), min_size=1, max_size=8), st.booleans()
)
def test_a_right_layer_is_never_accused(points, is_turned):
    rows = layer(points=[(wet / 1000, water / 10) for wet, water in points])
    done = audit_grids("a.xlsx", [grid(turned(rows) if is_turned else rows)], {}, False)
    assert done.checked == 3 * len(points) and not [f for f in done.findings if f.kind in ("wrong", "unsure")]


HEADINGS = ["γw", "Độ ẩm", "γk", "K", "γmax", "Đạt", "TB", "g", "Hộp", "W0:", "K yêu cầu", None, 0.0]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.lists(
        st.lists(st.sampled_from(HEADINGS) | st.floats(-2, 110).map(lambda x: round(x, 2)), max_size=6),
        max_size=8,
    )
)
def test_any_sheet_is_checked_or_listed(rows):
    done = audit_grids("a.xlsx", [grid(rows)], {}, True)
    assert done.checked or done.findings
