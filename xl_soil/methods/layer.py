"""A layer of fill: the K of each point, retests, and the verdict on the whole.

The ranges have a cell for each line of the sheet. A line that retests a failed point gives that
point's line number, and replaces it in the layer's results. The standards that we follow do not say how a
layer is judged, so the rules here are our own.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean
from typing import Annotated, Optional

from xl_soil.language import Text, fold
from xl_soil.methods.basics import Mass
from xl_soil.methods.compaction_control import Ratio, Required, compaction_ratio, reaches
from xl_soil.methods.glossary import (
    COUNT,
    DENSITY,
    MOMENT,
    SHARE,
    TCN_02_71,
    TEXT,
    TRUTH,
    DryDensity,
    MaxDryDensity,
    WaterContent,
)
from xl_soil.methods.proctor import OversizeContent
from xl_soil.methods.proctor_12790 import TCVN_12790, is_corrected
from xl_soil.numerals import readings_of, within
from xl_soil.problems import flag, note
from xl_soil.quantity import is_blank, quantity_of
from xl_soil.worksheet import OWN_RULE, Cases, Example, check, worksheet

RetestOf = Annotated[
    str,
    TEXT.of(
        "", "Thử lại điểm số", "Retest of no.", also=("thử lại", "thí nghiệm lại", "retest", "retest of")
    ),
]
CorrectedMax = Annotated[
    float,
    DENSITY.of("γmax.hc", "γmax hiệu chỉnh", "Corrected γmax", also=("dung trọng khô lớn nhất hiệu chỉnh",)),
]
Place = Annotated[str, TEXT.of("", "Lý trình", "Chainage")]
PointCount = Annotated[float, COUNT.of("", "Số điểm thí nghiệm", "Points tested")]
FailureCount = Annotated[float, COUNT.of("", "Số điểm không đạt", "Points that fail", low=0)]
PointsNeeded = Annotated[float, COUNT.of("n", "Số điểm cần có", "Points needed")]
ToleratedCount = Annotated[
    float, COUNT.of("", "Số điểm thiếu trong mức cho phép", "Points within the shortfall", low=0)
]
ShortfallShare = Annotated[
    float,
    SHARE.of("", "Tỷ lệ điểm được thiếu", "Share of points that may fall short", format="0", usual=(1, 100)),
]
FollowsReport = Annotated[str, TEXT.of("", "Thử lại cho phiếu số", "Retest of report no.")]
RetestDate = Annotated[float, MOMENT.of("", "Ngày thử lại", "Retest date", format="dd/mm/yyyy")]
Passed = Annotated[bool, TRUTH.of("", "Kết luận từng điểm", "Verdict on each point")]
Ratios = Sequence[Optional[Ratio]]
Retests = Sequence[Optional[RetestOf]]
Places = Sequence[Optional[Place]]
_K = replace(quantity_of(Ratio), usual=(-math.inf, math.inf))  # an unusual K is doubted at its own point
_RETESTED = ((96.0, 93.0, 98.0, 97.0), ("", "", "", "2"))
_NOT_ABOVE = Text(
    "Phía trên không có điểm {number} để thử lại (mỗi lớp đánh số từ 1); "
    "nếu là điểm của phiếu khác, hãy ghi x",
    "There is no point {number} above to retest (each layer counts from 1); "
    "for a point of another sheet, type x",
)
_DID_NOT_FAIL = Text(
    "Điểm {number} đã đạt; hãy ghi số TT của điểm không đạt, hoặc x nếu là điểm của phiếu khác",
    "Point {number} passed; give the number of the point that failed, or x if it is on another sheet",
)
_ELSEWHERE = Text(
    "Dòng thử lại khác lý trình hoặc vị trí với điểm {number}",
    "The retest is not at the place of point {number}",
)
_LACKS_OVERSIZE = Text(
    "Điểm {number} có hạt quá cỡ, mà dòng thử lại chưa ghi P; nếu không có, hãy ghi 0",
    "Point {number} has oversize, and its retest gives no P; if there is none, type 0",
)

_COUNT = Text("số điểm trong ({ratios})", "points in ({ratios})")
_BELOW = Text("số điểm trong ({ratios}) dưới {required}", "points in ({ratios}) below {required}")
_LAST_TEST = Text(
    "{formula}, điểm đã thử lại chỉ tính lần cuối", "{formula}, taking a retested point's last test"
)
_USUAL_GRAINS = 2.65  # g/cm³


def _with_retests(formula: Text) -> Cases:
    """Return the `cases` of a method whose first reading is the ratios and whose last is the retests."""
    return lambda *readings: (
        _LAST_TEST.fill(formula=formula) if replacements(readings[0], readings[-1]) else None
    )


@worksheet(
    f"{TCN_02_71}, Appendix 13",
    Text(
        "100·{dry_density}/({corrected_max_density} nếu có, không thì {max_dry_density})",
        "100·{dry_density}/({corrected_max_density} if given, else {max_dry_density})",
    ),
    Example((1.90, 1.95, 2.10811), 90.128),
    cases=lambda dry, maximum, corrected: (
        "100·{dry_density}/{max_dry_density}"
        if corrected is None
        else "100·{dry_density}/{corrected_max_density}"
    ),
)
def point_ratio(
    dry_density: DryDensity,
    max_dry_density: MaxDryDensity,
    corrected_max_density: Optional[CorrectedMax] = None,
) -> Ratio:
    """K in %, against the point's own corrected maximum where it has one."""
    return compaction_ratio(dry_density, corrected_max_density or max_dry_density)


@worksheet(OWN_RULE, _COUNT, Example(_RETESTED, 3.0), cases=_with_retests(_COUNT))
def layer_points(ratios: Ratios, retests: Retests = ()) -> PointCount:
    """How many points have a K. A point and its retests count as one."""
    return float(len(_standing(ratios, retests)))


@worksheet(
    OWN_RULE,
    "min({ratios})",
    Example(_RETESTED, 96.0),
    cases=_with_retests(Text("min({ratios})", "min({ratios})")),
)
def layer_lowest(
    ratios: Ratios, retests: Retests = ()
) -> Annotated[float, _K.of("Kmin", "K nhỏ nhất", "Lowest K")]:
    """The lowest K of a layer, in %, taking each point's last test."""
    return min(_standing(ratios, retests))


@worksheet(
    OWN_RULE,
    "mean({ratios})",
    Example(_RETESTED, 97.0),
    cases=_with_retests(Text("tb({ratios})", "mean({ratios})")),
)
def layer_mean(
    ratios: Ratios, retests: Retests = ()
) -> Annotated[float, _K.of("Ktb", "K trung bình", "Mean K")]:
    """The mean K of a layer, in %, taking each point's last test."""
    return fmean(_standing(ratios, retests))


@worksheet(
    OWN_RULE,
    _BELOW,
    Example(((96.0, 93.0, 94.96), 95), 1.0),
    cases=_with_retests(_BELOW),
)
def layer_failures(ratios: Ratios, required: Required, retests: Retests = ()) -> FailureCount:
    """How many points fail, and have no passing retest."""
    return float(sum(not reaches(ratio, required) for ratio in _standing(ratios, retests)))


@worksheet(
    OWN_RULE,
    Text("mọi điểm trong ({passed}) đều đạt", "every point in ({passed}) passes"),
    Example(((1, 0, 1, 1), _RETESTED[1]), True),
)
def layer_passes(
    passed: Sequence[Optional[Passed]],
    retests: Retests = (),
    points_needed: Optional[PointsNeeded] = None,
    tolerated_count: Optional[ToleratedCount] = None,
    shortfall_share: Optional[ShortfallShare] = None,
    follows_report: Optional[FollowsReport] = None,
) -> Annotated[bool, TRUTH.of("", "Kết luận của lớp", "Verdict on the layer")]:
    """Whether every point passes at its last test, but for a shortfall that the job allows.

    The number of points and the shortfall are rules for a whole layer, so not for a sheet of retests.
    """
    verdicts = _standing(passed, retests)
    failures = sum(not verdict for verdict in verdicts)
    if is_retest_sheet(passed, retests, follows_report):
        return not failures
    if points_needed and len(verdicts) < points_needed:
        note(
            None,
            "lớp chưa đủ số điểm: cần {needed} điểm, mới có {count}",
            "the layer has too few points: {needed} are needed, and it has {count}",
            needed=points_needed,
            count=len(verdicts),
        )
        return False
    if not (failures and failures == tolerated_count and shortfall_share):
        return not failures
    is_allowed = within(100 * failures / len(verdicts), shortfall_share)
    note(
        None,
        "{failures} trong {count} điểm thiếu trong mức cho phép, {side} tỷ lệ {share} %",
        "{failures} of {count} points are within the allowed shortfall, {side} the share of {share} %",
        failures=failures,
        count=len(verdicts),
        side=Text("không vượt", "within") if is_allowed else Text("vượt", "above"),
        share=shortfall_share,
    )
    return is_allowed


@check(f"{TCVN_12790}, A.6")
def oversize_route(oversize_content: OversizeContent) -> None:
    """Note that γmax was corrected, since some labs correct the field density instead."""
    if is_corrected(oversize_content):
        note(
            None,
            "điểm có hạt quá cỡ trên 5 %: K tính theo γmax hiệu chỉnh cho P của chính điểm đó, γc giữ nguyên",
            "where oversize is above 5 %, K is taken against γmax corrected for that point's own P",
        )


@check(f"{TCVN_12790}, A.6")
def not_corrected_twice(
    max_dry_density: MaxDryDensity,
    oversize_contents: Sequence[OversizeContent],
    optimum_water: Annotated[str, TEXT],  # text, so that a remark in this cell is no error
) -> None:
    """Doubt a γmax that seems to be corrected for oversize already: it is too dense to hold W0."""
    optimum = min(readings_of(optimum_water).values(), default=0)
    if any(map(is_corrected, oversize_contents)) and 1 / max_dry_density < optimum / 100 + 1 / _USUAL_GRAINS:
        flag(
            "max_dry_density",
            "quá lớn so với W0 = {optimum} %: có phải là γmax đã hiệu chỉnh? Hãy ghi γmax chưa hiệu chỉnh, "
            "vì phiếu tự hiệu chỉnh theo P",
            "is too dense for W0 = {optimum} %: is it already corrected for oversize? Type the uncorrected "
            "γmax, since the sheet corrects it for P",
            optimum=optimum,
        )


@check(OWN_RULE)
def retest_named(retest_of: RetestOf) -> None:
    """Note which point a line retests, since the failed line stays on the page."""
    if number := retested_line(retest_of):
        note(None, "thử lại điểm {number}", "retest of point {number}", number=number)


@check(OWN_RULE)
def retest_sheet_named(
    point_count: PointCount,
    ratios: Ratios,
    retests: Retests = (),
    follows_report: Optional[FollowsReport] = None,
) -> None:
    """Note that a sheet only retests, so that its pass is not taken for the whole layer's."""
    if is_retest_sheet(ratios, retests, follows_report):
        note(
            None,
            "phiếu này chỉ thử lại các điểm của {report}, không kết luận cho cả lớp",
            "this sheet only retests points of {report}, and gives no verdict on the whole layer",
            report=Text("phiếu số {number}", "report {number}").fill(number=follows_report)
            if follows_report
            else Text("một phiếu khác (chưa ghi số phiếu)", "another report (its number is not given)"),
        )


@check(OWN_RULE, when="retest_date")
def retest_is_later(retest_date: RetestDate, date: RetestDate) -> None:
    if math.floor(retest_date) < math.floor(date):
        flag("retest_date", "sớm hơn ngày thí nghiệm của phiếu", "is before the sheet's date of test")


@check(OWN_RULE)
def point_measured(
    point_count: PointCount,
    chainage: Optional[Place] = None,
    retest_of: Optional[RetestOf] = None,
    soil_mass: Optional[Mass] = None,
    water_content: Optional[WaterContent] = None,
) -> None:
    """Doubt a point that is listed without readings, once the layer has results."""
    if (chainage or retest_of) and soil_mass is None and water_content is None:
        flag(
            "soil_mass",
            "còn trống: hãy thí nghiệm điểm này, hoặc xoá dòng",
            "is blank: test this point, or clear its line",
        )


@check(OWN_RULE)
def retests_fit(
    ratios: Ratios,
    required: Required,
    retests: Retests = (),
    chainages: Places = (),
    positions: Places = (),
    oversize_contents: Sequence[Optional[OversizeContent]] = (),
    passed: Sequence[Optional[Passed]] = (),
) -> None:
    """Doubt a retest that does not fit its point: a wrong number would close the wrong failure."""
    places = [(_plain(chainage), _plain(position)) for chainage, position in zip(chainages, positions)]
    for line, number in enumerate(map(retested_line, retests)):
        if number is None or ratios[line] is None:
            continue
        ratio = ratios[number - 1] if 1 <= number <= line else None
        if ratio is None:
            doubt = _NOT_ABOVE
        elif reaches(ratio, required) and passed[number - 1] is not False:
            doubt = _DID_NOT_FAIL
        elif any(own and other and own != other for own, other in zip(places[line], places[number - 1])):
            doubt = _ELSEWHERE
        elif is_corrected(oversize_contents[number - 1] or 0) and oversize_contents[line] is None:
            doubt = _LACKS_OVERSIZE
        else:
            continue
        flag("retests", *doubt, item=line, number=number)


def retested_line(retest: object) -> Optional[int]:
    """Return the number in 4, "4" or "điểm 4". Other text, such as "x", means a point of another sheet."""
    match = re.fullmatch(
        r"(?i)\s*(?:điểm|diem|đ|số|so|tt|no\.?|#|point)?\s*([0-9]{1,4})(?:[.,]0)?\s*", str(retest)
    )
    return int(match[1]) if match else None


def replacements(ratios: Sequence[Optional[float]], retests: Sequence[object]) -> dict[int, int]:
    """Return, for each line that was retested, the line of its retest. Both count from 0."""
    replaced: dict[int, int] = {}
    for line, (ratio, retest) in enumerate(zip(ratios, retests)):
        earlier = (retested_line(retest) or 0) - 1
        if ratio is not None and 0 <= earlier < line and ratios[earlier] is not None:
            while earlier in replaced:  # a second retest may name the point, or its first retest
                earlier = replaced[earlier]
            replaced[earlier] = line
    return replaced


def standing_lines(ratios: Sequence[Optional[float]], retests: Retests) -> dict[int, float]:
    """Return the K of each point's last test, by its line from 0."""
    replaced = replacements(ratios, retests)
    return {line: ratio for line, ratio in enumerate(ratios) if ratio is not None and line not in replaced}


def is_retest_sheet(ratios: Sequence[object], retests: Sequence[object], follows_report: object) -> bool:
    """Return whether the sheet names a report that it follows, or marks every tested line as a retest."""
    marks = [retest for ratio, retest in zip(ratios, retests) if ratio is not None]
    return not is_blank(follows_report) or (bool(marks) and not any(map(is_blank, marks)))


def _plain(place: Optional[str]) -> str:
    return fold(place or "").replace(" ", "")


def _standing(ratios: Sequence[Optional[float]], retests: Retests) -> list[float]:
    return list(standing_lines(ratios, retests).values())
