"""Names a material from its reports, and says what is missing where they decide no name."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from xl_soil.lab.numbers import key
from xl_soil.language import Text
from xl_soil.methods.grading import passing_at, size_at
from xl_soil.worksheet import REGISTERED

SYSTEMS = TCN, USCS, AASHTO = "22 TCN 02-71", "USCS", "AASHTO"
_LARGEST, _FINES = 75.0, 0.075  # mm: USCS and AASHTO name what is finer than the first
_HIGH_LIMIT = 60.0  # a liquid limit that both systems count as high

_NO_GRADING = Text("chưa có phiếu thành phần hạt", "there is no grading report")
_NO_CONE = Text(
    "cần giới hạn chảy bằng chùy Vaxiliep và giới hạn dẻo, trên cùng một phiếu",
    "it needs the liquid limit by Vasiliev's cone and the plastic limit, in one report",
)
_NON_PLASTIC = Text("đất không dẻo không có chỉ số dẻo", "a non-plastic soil has no plasticity index")
_NO_CUP = Text(
    "cần giới hạn chảy bằng đĩa Casagrande và giới hạn dẻo; giới hạn theo chùy không quy đổi được",
    "it needs the liquid limit by Casagrande's cup and the plastic limit; the cone's is not converted",
)
_NO_COEFFICIENTS = Text(
    "cần Cu và Cc, mà D10 hoặc D60 nằm ngoài bộ sàng",
    "it needs Cu and Cc, and D10 or D60 is beyond the sieves",
)
_FEW_SIEVES = Text(
    "bộ sàng cần đi từ một sàng lọt hết xuống đến 0,075 mm",
    "the sieves must run from one that everything passes down to 0.075 mm",
)
_LIMITS_DIFFER = Text(
    "các phiếu giới hạn cho những tên khác nhau, và không rõ phiếu nào là của mẫu này",
    "the reports of limits give different names, and it is not clear which is of this sample",
)
_WHY_BY_ARGUMENT = {
    "liquid_limit": _NO_CUP,
    "plasticity_index": _NO_CUP,
    "uniformity": _NO_COEFFICIENTS,
    "curvature": _NO_COEFFICIENTS,
}


class Result(NamedTuple):
    """A report's number, and its readings and results by field."""

    number: str
    values: Mapping[str, Any]


class Name(NamedTuple):
    """One sample's name in one system. If `name` is empty, `missing` says why."""

    system: str
    name: str
    missing: Text | None = None
    numbers: tuple[str, ...] = ()  # the reports that it rests on


class Curve(NamedTuple):
    sizes: Sequence[float]
    passing: Sequence[float]


def curve_of(grading: Mapping[str, Any]) -> Curve:
    """Return the sieves of a grading report that have a result, finest first."""
    lines = zip(grading["size"], grading["passing"], strict=True)
    points = sorted((size, share) for size, share in lines if isinstance(share, float))
    return Curve([size for size, _ in points], [share for _, share in points])


def names_of(gradings: Sequence[Result], limits: Sequence[Result]) -> list[Name]:
    """Return each sample's name in each system.

    A grading goes with the limits of the same sample number. If there are none, every report of limits
    must give the same name.
    """
    names = list(_names_by_plasticity(limits)) or [Name(TCN, "", _NO_CONE)]
    usable = [r for r in limits if r.values["non_plastic"] or r.values["cup_plasticity_index"] is not None]
    for system in (USCS, AASHTO):
        names += [] if gradings else [Name(system, "", _NO_GRADING)]
        for grading in gradings:
            sample = key(grading.values["sample"])
            own = [result for result in usable if sample and key(result.values["sample"]) == sample]
            names.append(_name(system, grading, own or usable))
    return names


def _names_by_plasticity(limits: Sequence[Result]) -> Iterator[Name]:
    named = {key(values["sample"]) for _, values in limits if values["soil"]}
    for number, values in limits:
        if values["soil"]:
            yield Name(TCN, values["soil"], None, (number,))
        elif values["non_plastic"] or key(values["sample"]) not in named:
            yield Name(TCN, "", _NON_PLASTIC if values["non_plastic"] else _NO_CONE, (number,))


def _name(system: str, grading: Result, limits: Sequence[Result]) -> Name:
    """Return the name, if it is the same for every value that a missing reading could have."""
    function, numbers = REGISTERED[system.lower()], (grading.number, *(result.number for result in limits))
    by_report = []
    for values in [result.values for result in limits] or [{}]:
        by_limit = []
        for plasticity in _possible_limits(values):
            outcomes = [
                function.evaluate([(shares | plasticity).get(p.name) for p in function.parameters])
                for shares in _possible_shares(curve_of(grading.values))
            ]
            answers = {
                _WHY_BY_ARGUMENT.get(outcome.problems[0].argument or "", _FEW_SIEVES)
                if not isinstance(outcome.value, str)
                else outcome.value
                for outcome in outcomes
            }
            by_limit.append(_agreed([*answers], _FEW_SIEVES))
        by_report.append(_agreed(by_limit, _NO_CUP))
    answer = _agreed(by_report, _LIMITS_DIFFER)
    return (
        Name(system, answer, None, numbers)
        if isinstance(answer, str)
        else Name(system, "", answer, numbers[:1])
    )


def _agreed(answers: Sequence[str | Text], otherwise: Text) -> str | Text:
    return answers[0] if len(set(answers)) == 1 else otherwise


def _possible_limits(values: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    limit = values.get("cup_liquid_limit")
    given = {"plasticity_index": values.get("cup_plasticity_index"), "non_plastic": values.get("non_plastic")}
    yield given | {"liquid_limit": limit}
    if limit is None and values.get("cone_liquid_limit"):  # it has a liquid limit, but the cup's is unknown
        yield given | {"liquid_limit": _HIGH_LIMIT}


def _possible_shares(curve: Curve) -> Iterator[dict[str, Any]]:
    """Yield the arguments of a name, for several possible values of a share beyond the sieves."""
    for whole in _possible_passing(curve, _LARGEST):
        if whole <= 0:
            yield {"fines": 0.0}
            continue
        finer = {size: passing_at(*curve, size) for size in (4.75, 2, 0.425)}
        share = {size: None if p is None else min(100 * p / whole, 100.0) for size, p in finer.items()}
        d10, d30, d60 = (size_at(*curve, percent * whole / 100) for percent in (10, 30, 60))
        for fines in _possible_passing(curve, _FINES):
            yield {
                "fines": min(100 * fines / whole, 100.0),
                "gravel": None if (sand := share[4.75]) is None else 100 - sand,
                "passing_2": share[2],
                "passing_0_425": share[0.425],
            } | ({"uniformity": d60 / d10, "curvature": d30**2 / (d10 * d60)} if d10 and d30 and d60 else {})


def _possible_passing(curve: Curve, size: float) -> list[float]:
    if not curve.sizes:
        return [0.0]
    if (known := passing_at(*curve, size)) is not None:
        return [known]
    low, high = (0.0, curve.passing[0]) if size < curve.sizes[0] else (curve.passing[-1], 100.0)
    return [low + (high - low) * step / 4 for step in range(5)]
