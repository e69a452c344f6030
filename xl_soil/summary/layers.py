"""Gathers the points of a folder into layers, and finds the retests that lie on other sheets."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean

from xl_soil.language import Language, Text, fold
from xl_soil.summary.points import Point, State

Words = tuple[str, ...]
_NO_LAYER = Text("(không ghi lớp)", "(no layer named)")
_LAYER_FILLER = {"lop", "l", "layer", "so", "thu", "dap", "no"}
_PLACE_FILLER = {"km", "k", "ly", "trinh", "ben", "phia"}
_SIDES = {"t": "trai", "p": "phai", "left": "trai", "right": "phai", "centre": "tim", "giua": "tim"}
_THICKNESS = re.compile(r"[(,;]?\s*(?:day|[dh] ?=)?\s*[0-9][0-9.,]* ?c?m\b\)?")


@dataclass
class Layer:
    points: list[Point]  # every test, retests included

    def where(self, language: Language) -> list[str]:
        """The project, work item and layer, as its first test has them."""
        item = next((point.item for point in self.points if point.item), "")
        return [self.points[0].project, item, self.points[0].layer or _NO_LAYER.say(language)]

    def title(self, language: Language) -> str:
        return " – ".join(filter(None, self.where(language)))

    @property
    def standing(self) -> list[Point]:
        """Each point's last test."""
        return [point for point in self.points if not point.retested_by]

    @property
    def ratios(self) -> list[float]:
        return [point.ratio for point in self.standing if point.ratio is not None]

    @property
    def lowest(self) -> float | None:
        return min(self.ratios, default=None)

    @property
    def mean(self) -> float | None:
        return fmean(self.ratios) if self.ratios else None

    @property
    def open_failures(self) -> list[Point]:
        return [point for point in self.points if is_open_failure(point)]

    @property
    def doubts(self) -> list[Point]:
        return [point for point in self.points if point.state is State.DOUBTFUL]

    @property
    def state(self) -> State:
        states = {point.state for point in self.standing}
        return next(s for s in (State.DOUBTFUL, State.FAILED, State.UNJUDGED, State.PASSED) if s in states)


def is_open_failure(point: Point) -> bool:
    """A failure stays open until a retest gives a verdict: one that is in doubt closes nothing."""
    retest = point.retested_by
    while retest and retest.state not in (State.PASSED, State.FAILED):
        retest = retest.retested_by
    return point.state is State.FAILED and not retest


def layers_of(points: Iterable[Point]) -> list[Layer]:
    """In order of project, work item and layer."""
    by_name: defaultdict[tuple[Words, Words], defaultdict[Words, list[Point]]] = defaultdict(
        lambda: defaultdict(list)
    )
    for point in points:
        by_name[_words(point.project), _layer_words(point.layer)][_words(point.item)].append(point)
    groups: dict[tuple[object, ...], list[Point]] = {}
    for (project, layer), by_item in by_name.items():
        if layer and len(by_item) == 2 and () in by_item:  # the logbook has no cell for the work item
            without_item = by_item.pop(())
            next(iter(by_item.values())).extend(without_item)
        groups |= {(project, item, layer): members for item, members in by_item.items()}
    layers = [Layer(sorted(groups[key], key=_day)) for key in sorted(groups)]
    for layer_found in layers:
        _join_retests(layer_found.points)
    return layers


def _join_retests(points: Sequence[Point]) -> None:
    """A later test of the same place takes the place of one failure, the earliest that it can."""
    by_place = defaultdict(list)
    for point in points:
        by_place[_place_words(point.place)].append(point)
    by_place.pop((), None)
    for tests in by_place.values():
        # On one day a failure comes before its retest, whatever the order of the files.
        tests.sort(key=lambda test: (_day(test), test.state is not State.FAILED, test.is_retest))
        failures: list[Point] = []
        for test in tests:
            failure = next((failure for failure in failures if _is_retest(test, failure)), None)
            if failure:
                failure.give_way_to(test)
                failures.remove(failure)
            if test.state is State.FAILED and not test.retested_by:
                failures.append(test)


def _is_retest(test: Point, failure: Point) -> bool:
    if test.retest_of or test.state not in (State.PASSED, State.FAILED):
        return False
    if (test.required or 0) < (failure.required or 0):
        return False
    if test.level and failure.level and _words(test.level) != _words(failure.level):
        return False
    if test.on_layer_sheet and (test.path, test.sheet) == (failure.path, failure.sheet):
        return False  # that sheet's own verdict does not count it
    if test.date and failure.date and test.date < failure.date:
        return False
    if test.is_retest:
        return True
    # With no layer named, a later test of the same place is likelier to be of the next layer.
    same_layer = bool(test.layer or (failure.sample and _words(test.sample) == _words(failure.sample)))
    return same_layer and bool(test.date and failure.date and test.date > failure.date)


def _day(point: Point) -> dt.date:
    return point.date or dt.date.max


def _words(text: str) -> Words:
    """Text as it is compared and sorted: without case, accents or punctuation, and with 2 before 10."""
    words = re.findall(r"[0-9]+|[^\W\d_]+", fold(text))
    return tuple(word.lstrip("0").zfill(9) if word.isdigit() else word for word in words)


def _layer_words(name: str) -> Words:
    """The same for "Lớp 3", "lớp thứ 03", "L3" and the logbook's "3 (20 cm)"."""
    words = _words(_THICKNESS.sub("", fold(name))) or _words(name)
    return tuple(word for word in words if word not in _LAYER_FILLER) or words


def _place_words(place: str) -> Words:
    """The same for "Km 2+050 Trái" and "K2+50, T"."""
    return tuple(_SIDES.get(word, word) for word in _words(place) if word not in _PLACE_FILLER)
