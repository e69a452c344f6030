"""Made-up workbooks in the many layouts of labs, each right or with one planted mistake.

It imports nothing from xl_soil: the arithmetic is written afresh, as a lab would write it.
"""

import random
from pathlib import Path
from typing import NamedTuple

from tests.support.lab_layouts import clutter, drawing, mistakes, saving
from tests.support.lab_layouts.methods import METHODS
from tests.support.lab_layouts.report import Report, Style


class Made(NamedTuple):
    path: Path
    method: str
    style: Style
    mistake: str  # "" in a right workbook
    cells: frozenset  # where the mistake was made; other cells may follow from these


def make(seed, folder):
    """Even seeds give right workbooks, and odd ones a mistake."""
    rng = random.Random(seed)
    while True:
        method = rng.choice(METHODS)
        style = Style.chosen(rng)
        lines = method(rng, style)
        reports = [Report(lines, style, rng) for _ in range(style.reports)]
        mistake = mistakes.plant(reports, rng) if seed % 2 else ""
        if mistake is not None:
            break
    page = drawing.draw(reports, style, rng)
    clutter.add(page, style, random.Random(-seed))
    path = saving.save(page, Path(folder, f"lab-{seed}"), style)
    return Made(path, method.__name__, style, mistake, frozenset(page.planted))
