"""A lab's habits, and the numbers of one report written with them."""

import math
import re
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

NAME = re.compile(r"\{(\w+)}")
_FUNCTIONS = {"LOG10": math.log10, "LN": math.log, "AVERAGE": lambda *cells: sum(cells) / len(cells)}


@dataclass
class Style:
    down: bool  # points run down the page
    points: int
    reports: int  # stacked on one sheet
    language: int  # which of a line's labels; 4 is letters that say nothing
    numbers: str  # formulas, pasted, rounded (at the end), by hand (at each step), text, csv
    constants: str  # above, beside, title, heading, repeated, first
    two_cans: bool
    cans_stacked: bool  # the second can has a row of its own
    steps_shown: bool
    kilograms: bool
    k_as_fraction: bool
    curve: bool = False

    @classmethod
    def chosen(cls, rng):
        points = rng.choice([1, 3, 3, 4, 5, 5, 6, 6, 8, 10, 12, 15])
        return cls(
            down=rng.random() < 0.6,
            points=points,
            reports=rng.choice([1, 1, 1, 2, 3]),
            language=rng.choice([0, 0, 0, 1, 1, 2, 3, 4] if points > 1 else [0, 0, 1]),
            numbers=rng.choice(["formulas"] * 4 + ["pasted", "rounded", "by hand", "by hand", "text", "csv"]),
            constants=rng.choice(["above", "above", "beside", "title", "heading", "repeated", "first"]),
            two_cans=rng.random() < 0.35,
            cans_stacked=rng.random() < 0.5,
            steps_shown=rng.random() < 0.5,
            kilograms=rng.random() < 0.2,
            k_as_fraction=rng.random() < 0.35,
        )

    def places(self, line):
        """How far this lab moves the line's decimal point to the left."""
        return {"G": 3 * self.kilograms, "K": 2 * self.k_as_fraction}.get(line.unit, 0)

    def unit(self, line):
        own = {"G": "kg" if self.kilograms else "g", "K": "" if self.k_as_fraction else "%"}
        return own.get(line.unit, line.unit)


def rounded(value, digits):
    if digits < 0:
        return float(f"{value:.{-digits}e}")
    return float(Decimal(f"{value:.14g}").quantize(Decimal(1).scaleb(-digits), ROUND_HALF_UP))


class Report:
    def __init__(self, lines, style, rng):
        self.style = style
        self._unwritten = {
            line.name: line.formula for line in lines if line.optional and not style.steps_shown
        }
        self.lines = {line.name: line for line in lines if line.name not in self._unwritten}
        self.formulas = {}  # by name and point, where a mistake replaces the line's own
        self.typed = {}  # by name and point, a value in place of the result
        self.borrowed = {}  # by name and point: an input, and the report and point that it comes from
        self.carried_on = True  # later steps use a mistaken value
        self.readings = []
        while not self.readings or self._is_borderline():
            self.readings = self._read(rng)

    @property
    def mistaken(self):
        return {*self.formulas, *self.typed, *self.borrowed}

    def formula(self, name, point):
        """In the lines that are on the page."""
        formula = self.formulas.get((name, point), self.lines[name].formula)
        while hidden := set(NAME.findall(formula)) & self._unwritten.keys():
            for step in hidden:
                formula = formula.replace(f"{{{step}}}", f"({self._unwritten[step]})")
        return formula

    def source(self, name, point, input_name):
        """The report and the point from which a result takes one of its inputs."""
        borrowed, *place = self.borrowed.get((name, point), ("",))
        return place if borrowed == input_name else (self, point)

    def value(self, name, point):
        line = self.lines[name]
        if not line.formula:
            return self.readings[point][name]
        if (name, point) in self.typed:
            return self.typed[name, point]
        return self._computed(name, point)

    def _computed(self, name, point):
        def used(match):
            report, where = self.source(name, point, match[1])
            if not self.carried_on and (match[1], where) in self.typed:
                return repr(report._computed(match[1], where))
            return repr(report.value(match[1], where))

        value = eval(NAME.sub(used, self.formula(name, point)), dict(_FUNCTIONS))
        by_hand = self.style.numbers == "by hand" and not isinstance(value, bool)
        return rounded(value, self.lines[name].digits) if by_hand else value

    def _read(self, rng):
        maximum, optimum = rng.uniform(1.55, 1.95), rng.uniform(0.72, 0.85)
        optimum *= 100 * (1 / maximum - 1 / 2.7)  # that share of the water that would saturate it
        soil = {"MAX": maximum, "NEED": rng.choice([90, 95, 95, 98])}
        soil |= {"FALL": rng.uniform(0.3, 0.9), "SECONDS": rng.choice([90, 600, 3600, 7200])}
        points = []
        for point in range(self.style.points):
            if self.style.curve:
                excess = 2 * (point - 2.2) + rng.uniform(-0.4, 0.4)
                dry = maximum * (1 - 0.003 * excess**2)
            else:
                excess, dry = rng.uniform(-3, 2), maximum * (soil["NEED"] + rng.uniform(-3, 4)) / 100
            known = soil | {"W": optimum + excess, "WET": dry * (1 + (optimum + excess) / 100)}
            for line in self.lines.values():
                if line.read:
                    known[line.name] = soil.get(line.name) or rounded(line.read(known), line.digits)
                    if line.constant:
                        soil[line.name] = known[line.name]
            points.append(known)
        return points

    def _is_borderline(self):
        """Whether a verdict turns on how K is rounded, so that neither word would be a mistake."""
        return "verdict" in self.lines and any(
            abs(self.value("K", point) - self.value("need", point)) < 0.15
            for point in range(self.style.points)
        )
