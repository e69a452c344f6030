"""Gathers the points of many sheets into layers, and finds a layer that was laid on an open failure."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import fmean, median

from xl_soil.language import Language, Text
from xl_soil.summary.names import Words, in_order, layer_words, words
from xl_soil.summary.points import Point, State
from xl_soil.summary.retests import join_retests

_NO_LAYER = Text("(không ghi lớp)", "(no layer named)")
_LAID_ON = Text(
    "Đắp trên điểm chưa đạt của {layer}: {places}.", "Laid on an open failure of {layer}: {places}."
)
_SUGGESTION = Text(
    "Gợi ý: {retest} có thể là lần thử lại của {place}, nhưng chưa được tính vì {reason}.",
    "Suggestion: {retest} may be the retest of {place}, but it is not counted, because {reason}.",
)
_ONLY_RETESTS = Text(
    "Chỉ có các điểm thử lại; thiếu phiếu đầu của lớp.",
    "It has only retests; the layer's first sheet is missing.",
)
_TOO_FEW = Text("Cần {needed} điểm, mới có {count}.", "It needs {needed} points, and has {count}.")


@dataclass(eq=False)
class Layer:
    points: list[Point]  # every test, retests included, by date
    laid_on: list[Point] = field(default_factory=list)  # the open failures beneath it

    def where(self, language: Language) -> list[str]:
        """Return the project, work item and layer, as its first test has them."""
        first = self.points[0]
        return [first.project, first.item, first.layer or _NO_LAYER.say(language)]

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
        return [point for point in self.points if point.is_open_failure]

    @property
    def doubts(self) -> list[Point]:
        return [point for point in self.points if point.state is State.DOUBTFUL]

    @property
    def state(self) -> State:
        states = {point.state for point in self.standing} | ({State.INCOMPLETE} if self._lacks() else set())
        gravest_first = State.DOUBTFUL, State.FAILED, State.UNJUDGED, State.INCOMPLETE
        return next((state for state in gravest_first if state in states), State.PASSED)

    def remarks(self) -> list[Text]:
        """Return what the head of lab should know beside the figures."""
        beneath = defaultdict(list)
        for failure in self.laid_on:
            beneath[failure.layer].append(failure.place)
        found = [_LAID_ON.fill(layer=layer, places=places) for layer, places in beneath.items()]
        found += [*filter(None, [self._lacks()]), *(text for point in self.points for text in point.remarks)]
        for failure in self.open_failures:
            if failure.suggestion:
                retest, reason = failure.suggestion
                found.append(_SUGGESTION.fill(retest=retest.source(True), place=failure.place, reason=reason))
        return list(dict.fromkeys(found))

    def _lacks(self) -> Text | None:
        if all(point.is_retest for point in self.points):
            return _ONLY_RETESTS
        needed = max(point.points_needed or 0 for point in self.points)
        count = sum(not point.is_retest for point in self.points)
        return _TOO_FEW.fill(needed=needed, count=count) if count < needed else None


def layers_of(points: Sequence[Point]) -> list[Layer]:
    """Return the layers in order of project and work item, and then from the lowest upward."""
    join_retests(points)
    works: defaultdict[tuple[Words, Words], defaultdict[Words, list[Point]]] = defaultdict(
        lambda: defaultdict(list)
    )
    for point in sorted(points, key=lambda point: (point.day, point.is_retest)):
        works[words(point.project), words(point.item)][layer_words(point.layer)].append(point)
    layers: list[Layer] = []
    for key in sorted(works, key=lambda key: list(map(in_order, key))):
        layers += _stacked(works[key])
    return layers


def _stacked(by_name: dict[Words, list[Point]]) -> list[Layer]:
    """Return the layers by date and then by name, since a layer is tested before the next is laid."""
    is_dated = all(points[0].date for points in by_name.values())
    names = sorted(by_name, key=lambda name: (is_dated and by_name[name][0].day, in_order(name)))
    layers = [Layer(by_name[name]) for name in names]
    failures: list[Point] = []
    for name, layer in zip(names, layers, strict=True):
        if name:
            layer.laid_on = list(_beneath(layer, failures))
            failures += layer.open_failures
    return layers


def _beneath(layer: Layer, failures: Iterable[Point]) -> Iterable[Point]:
    """Return the failures within the layer's length, which reaches one spacing beyond its end points."""
    along = sorted({point.chainage for point in layer.points if point.chainage is not None})
    if not along:
        return ()
    reach = median([after - before for before, after in pairwise(along)] or [0])
    ends = along[0] - reach, along[-1] + reach
    return (
        p
        for p in failures
        if p.chainage is not None and (ends[0] < p.chainage < ends[1] or p.chainage in along)
    )
