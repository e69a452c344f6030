"""Closes a failure by its retest on another sheet. Where that is not certain, it only suggests the retest."""

from collections import defaultdict
from collections.abc import Iterable

from xl_soil.language import Text
from xl_soil.summary.names import differ_in_accents, layer_words, names_one_layer, place_words, words
from xl_soil.summary.points import Point, State

_OTHER_LAYER = Text("không chắc là cùng lớp", "it may be of another layer")
_OTHER_ACCENTS = Text("tên khác nhau về dấu", "its names have other accents")
_OTHER_LEVEL = Text("độ sâu hoặc tầng khác nhau", "the depth or zone differs")
_EASIER = Text("K yêu cầu, γmax hoặc khoảng độ ẩm dễ hơn", "its required K, γmax or water band is easier")
_SAME_READINGS = Text("số liệu giống hệt lần đầu", "it has the same readings as the first test")
_NOT_LATER = Text(
    "không ghi là thử lại, và ngày không muộn hơn", "it is not marked as a retest, nor dated later"
)


def join_retests(points: Iterable[Point]) -> None:
    """Join each later test of a place to the earliest failure that it can close."""
    by_place = defaultdict(list)
    for point in points:
        if place := place_words(point.place):
            by_place[words(point.project), place].append(point)
    for tests in by_place.values():
        tests.sort(key=_order)
        failures: list[Point] = []
        for test in tests:
            reasons = {failure: _against(test, failure) for failure in failures if _may_follow(test, failure)}
            if closed := next((failure for failure, reason in reasons.items() if not reason), None):
                closed.replace_by(test)
                test.layer, test.item = closed.layer, closed.item
                failures.remove(closed)
            for failure, reason in () if closed else reasons.items():
                if reason and test.state is State.PASSED and _is_worth_suggesting(test, failure):
                    failure.suggestion = failure.suggestion or (test, reason)
            if test.state is State.FAILED and not test.retested_by:
                failures.append(test)


def _order(test: Point) -> tuple[object, ...]:
    """Put a failure before the other tests of its day, and an undated first failure before all."""
    is_failure = test.state is State.FAILED
    return bool(test.date) or not is_failure or test.is_retest, test.day, not is_failure, test.is_retest


def _may_follow(test: Point, failure: Point) -> bool:
    if test.retest_of or test.state not in (State.PASSED, State.FAILED):
        return False
    if test.on_layer_sheet and test.sheet is failure.sheet:
        return False  # that sheet's own verdict does not count it
    return not (test.date and failure.date and test.date < failure.date)


def _against(test: Point, failure: Point) -> Text | None:
    """Return why a later test of the same place cannot be taken for the failure's retest."""
    is_linked = test.names_report_of(failure)
    names = (layer_words(test.layer), layer_words(failure.layer)), (words(test.item), words(failure.item))
    # A report's number may be mistyped, and the next layer has the same places: so no name may differ.
    if any(own != other and (own or not is_linked) for own, other in names):
        return _OTHER_LAYER
    if not (is_linked or names_one_layer(test.layer) or (test.layer and test.is_retest)):
        return _OTHER_LAYER
    if any(
        differ_in_accents(getattr(test, name), getattr(failure, name)) for name in ("item", "layer", "place")
    ):
        return _OTHER_ACCENTS
    if words(test.level) != words(failure.level):
        return _OTHER_LEVEL
    if (
        (test.required or 0) < (failure.required or 0)
        or (test.max_density or 0) < (failure.max_density or 0)
        or (failure.water_band and words(test.water_band) != words(failure.water_band))
    ):
        return _EASIER
    if test.measured == failure.measured:
        return _SAME_READINGS
    return None if test.is_retest or (test.date and failure.date and test.date > failure.date) else _NOT_LATER


def _is_worth_suggesting(test: Point, failure: Point) -> bool:
    """Whether a pass may be a retest. One on a layer of another name is only the next layer."""
    layers = layer_words(test.layer), layer_words(failure.layer)
    return test.is_retest or layers[0] == layers[1] or not all(layers)
