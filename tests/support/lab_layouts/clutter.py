"""What real sheets hold beside the test: other tests, budgets, look-up tables and prices."""

import math

from xlsxwriter.utility import xl_rowcol_to_cell as name

from tests.support.lab_layouts.drawing import Cell


def add(page, style, rng):
    """Put up to three blocks under the reports, or close by at their right."""
    height, width = (max(place[axis] for place in page.cells) + 1 for axis in (0, 1))
    bottom, right = height, width
    for block in rng.sample(_BLOCKS, rng.choice([0, 1, 2, 2, 3])):
        top, left = (bottom + 2, rng.randrange(3)) if rng.random() < 0.5 else (rng.randrange(3, 8), right + 1)
        for down, cells in enumerate(block(rng, top, left, page)):
            for across, cell in enumerate(cells):
                if cell is not None:
                    place = top + down, left + across
                    page.cells.setdefault(place, cell if isinstance(cell, Cell) else Cell(cell))
                    bottom, right = max(bottom, place[0] + 1), max(right, place[1] + 1)


def _concrete(rng, top, left, page):
    yield ["Mẫu BT", "Đường kính (cm)", "Lực (daN)", "Diện tích (cm2)", "Cường độ", "Tỷ lệ (%)"]
    for row in range(top + 1, top + rng.randrange(4, 8)):
        diameter, load = round(rng.uniform(14.9, 15.1), 2), rng.randrange(38000, 47000)
        area = math.pi * diameter**2 / 4
        yield [
            *(f"BT{row}", diameter, load),
            Cell(area, 1, f"PI()*{name(row, left + 1)}^2/4"),
            Cell(load / area, 1, f"{name(row, left + 2)}/{name(row, left + 3)}"),
            Cell(load / area / 2.5, 1, f"{name(row, left + 4)}/250*100"),
        ]


def _abrasion(rng, top, left, page):
    """Its loss is taken on the first mass, which in a water content would be a slip."""
    yield ["Los Angeles", "m1 (g)", "m2 (g)", "Hao mòn (%)"]
    for row in range(top + 1, top + 5):
        before, after = round(rng.uniform(4990, 5010), 1), round(rng.uniform(3500, 4200), 1)
        first, second = name(row, left + 1), name(row, left + 2)
        yield [
            f"LA{row}",
            before,
            after,
            Cell(100 - 100 * after / before, 1, f"({first}-{second})/{first}*100"),
        ]


def _uncertainty(rng, top, left, page):
    yield ["Nguồn", "Độ KĐB", "Đơn vị", "Phân bố", "u(xi)"]
    for row, source in enumerate(["Cân", "Độ lặp lại", "Độ phân giải", "Tủ sấy"], start=top + 1):
        spread = round(rng.uniform(0.01, 0.3), 4)
        yield [source, spread, "g", "Chuẩn, k=2", Cell(spread / 2, 4, f"{name(row, left + 1)}/2")]


def _look_up_table(rng, top, left, page):
    yield ["Cỡ hạt (mm)", "Tối thiểu (g)"]
    yield from ([size, least] for size, least in [(75, 5000), (37.5, 1000), (19, 250), (9.5, 50), (2, 20)])


def _prices(rng, top, left, page):
    yield ["Hạng mục", "Số lượng", "Đơn giá", "Thành tiền"]
    for row, item in enumerate(["Độ ẩm", "Độ chặt", "Đầm nén"], start=top + 1):
        count, price = rng.randrange(4, 99), rng.randrange(40, 400) * 1000
        yield [item, count, price, Cell(count * price, 0, f"{name(row, left + 1)}*{name(row, left + 2)}")]


_BLOCKS = [_concrete, _abrasion, _uncertainty, _look_up_table, _prices]
