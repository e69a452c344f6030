"""Sieve analysis: the share that passes each sieve, and what is read from that curve.

The curve is a straight line in lg d between neighbouring sieves, and is never extended beyond them.
"""

import math
from collections.abc import Sequence
from typing import Annotated, Optional

from xl_soil.language import Text
from xl_soil.methods import plotting
from xl_soil.methods.glossary import FINE_MASS, FINE_TARE, MOISTURE, SHARE, TRUTH, GravelContent, choice
from xl_soil.numerals import round_half_away, within
from xl_soil.problems import flag, impossible, note
from xl_soil.quantity import Quantity
from xl_soil.worksheet import OWN_RULE, Example, check, worksheet

_MOST_LOST = 1  # % of the dry mass
_SIZE = Quantity("mm", 1e-4, 1000, "0.0##")
_LIMIT = Quantity("%", 0, 100, "General", usual=(1, 100), doubt=MOISTURE.doubt)  # 80% is stored as 0.8
_COEFFICIENT = Quantity("", 0, 1e8, "0.00")

Size = Annotated[
    float,
    _SIZE.of(
        "d",
        "Cỡ sàng",
        "Sieve size",
        format="General",
        usual=(1e-4, 200),
        also=(
            "kích thước lỗ sàng",
            "đường kính lỗ sàng",
            "cỡ rây",
            "đường kính sàng",
            "sàng",
            "cỡ hạt",
            "đường kính rây",
            "kích thước hạt",
            "sieve",
            "aperture",
            "size",
        ),
    ),
]
Retained = Annotated[
    float,
    FINE_TARE.of(
        "m",
        "Khối lượng trên sàng",
        "Mass retained",
        also=(
            "khối lượng sót trên sàng",
            "khối lượng đất trên sàng",
            "khối lượng trên rây",
            "lượng sót",
            "khối lượng sót lại trên sàng",
            "khối lượng giữ lại trên sàng",
            "retained",
        ),
    ),
]
Passing = Annotated[
    float,
    SHARE.of(
        "P",
        "Lượng lọt sàng",
        "Passing",
        also=(
            "phần trăm lọt sàng",
            "tỷ lệ lọt sàng",
            "lượng lọt qua sàng",
            "lọt sàng",
            "percent passing",
            "percent finer",
        ),
    ),
]
TotalDry = Annotated[
    float,
    FINE_MASS.of(
        "M",
        "Khối lượng mẫu khô",
        "Dry mass of sample",
        also=(
            "tổng khối lượng mẫu khô",
            "khối lượng mẫu",
            "khối lượng đất khô",
            "total dry mass",
            "sample mass",
        ),
    ),
]
SplitSize = Annotated[
    float, _SIZE.of("dc", "Sàng chia mẫu", "Split at sieve", format="General", also=("split size",))
]
SplitMass = Annotated[
    float, FINE_MASS.of("mc", "Khối lượng khô phần lấy ra", "Dry mass of the part", also=("split mass",))
]
SplitPassing = Annotated[
    float, FINE_MASS.of("Mlọt", "Khối lượng khô lọt sàng chia mẫu", "Dry mass passing that sieve")
]
WashedDry = Annotated[
    float,
    FINE_TARE.of("mr", "Khối lượng khô sau khi rửa", "Dry mass after washing", also=("khối lượng sau rửa",)),
]
Pan = Annotated[
    float, FINE_TARE.of("mđ", "Khối lượng ở đáy sàng", "Mass in the pan", also=("đáy sàng", "đáy", "pan"))
]
DRY, WASHED = "khô", "ướt"
Sieving = Annotated[
    str,
    choice(
        {DRY: Text("sàng khô", "dry"), WASHED: Text("sàng ướt", "washed")},
        also={DRY: ("rây khô",), WASHED: ("rây ướt", "rửa", "wet")},
    ).of("", "Cách sàng", "Sieving", also=("phương pháp sàng",)),
]
Percent = Annotated[float, SHARE.of("p", "Lượng lọt sàng cần tìm", "Percent passing that is sought")]
ParticleSize = Annotated[float, _SIZE.of("D", "Cỡ hạt", "Particle size", format="0.000")]
D10 = Annotated[float, _SIZE.of("D10", "Cỡ hạt ở 10 %", "Size at 10 % passing", format="0.000")]
D30 = Annotated[float, _SIZE.of("D30", "Cỡ hạt ở 30 %", "Size at 30 % passing", format="0.000")]
D60 = Annotated[float, _SIZE.of("D60", "Cỡ hạt ở 60 %", "Size at 60 % passing", format="0.000")]
Uniformity = Annotated[
    float,
    _COEFFICIENT.of(
        "Cu",
        "Hệ số không đồng nhất",
        "Uniformity coefficient",
        also=("hệ số đồng nhất", "coefficient of uniformity"),
    ),
]
Curvature = Annotated[
    float,
    _COEFFICIENT.of(
        "Cc", "Hệ số cấp phối", "Curvature coefficient", also=("hệ số đường cong", "coefficient of curvature")
    ),
]
LowerLimit = Annotated[float, _LIMIT.of("Pmin", "Giới hạn dưới", "Lower limit", also=("cận dưới",))]
UpperLimit = Annotated[float, _LIMIT.of("Pmax", "Giới hạn trên", "Upper limit", also=("cận trên",))]
Meets = Annotated[bool, TRUTH.of("", "Trong đường bao", "Within the envelope")]

_CROSSED_LIMITS = Text(
    "Giới hạn dưới không thể lớn hơn giới hạn trên", "The lower limit cannot be above the upper"
)
_DOUBLING = (0.1, 12.8), (0, 70)  # a curve on which the size doubles for each 10 %


def _size_formula(percent: str) -> Text:
    return Text(
        f"cỡ hạt có {percent} % lọt sàng, nội suy theo lg({{sizes}}) và ({{passing}})",
        f"the size at {percent} % passing, interpolated in lg({{sizes}}) and ({{passing}})",
    )


def _share_formula(size: str) -> Text:
    return Text(
        f"100 − lượng lọt sàng {size.replace('.', ',')} mm, nội suy theo lg({{sizes}}) và ({{passing}})",
        f"100 less the passing at {size} mm, interpolated in lg({{sizes}}) and ({{passing}})",
    )


@worksheet(
    OWN_RULE,
    Text(
        "100 − phần trăm của {total_dry} nằm trên các sàng từ {size} trở lên: ({sizes}), ({retained}); "
        "dưới sàng {split_size} thì tính theo phần {split_mass}",
        "100 less the percentage of {total_dry} on the sieves from {size} up: ({sizes}), ({retained}); "
        "below the sieve {split_size}, by way of the part {split_mass}",
    ),
    # 80 % passes 5 mm, and of the part 100 − 100·(20 + 30)/200 = 75 % passes 0.5 mm.
    Example((0.5, (5, 2, 0.5), (400, 20, 30), 2000, 5, 200), 60.0),
    when="size",
)
def percent_passing(
    size: Size,
    sizes: Sequence[Size],
    retained: Sequence[Retained],
    total_dry: TotalDry,
    split_size: Optional[SplitSize] = None,
    split_mass: Optional[SplitMass] = None,
) -> Optional[Passing]:
    """The share of the whole sample that passes one of the sieves, in %; blank for any other size.

    With a split, the sieves below `split_size` took only `split_mass` of what passed that sieve.
    """
    _check_sieves(sizes)
    _check_split(sizes, split_size, split_mass)
    if (
        len(retained) > 1 and sorted(retained)[-2] > 10 * total_dry
    ):  # one slip cannot make two masses so large
        raise impossible(
            "total_dry",
            "nhỏ hơn nhiều so với khối lượng trên các sàng: có phải đã gõ theo kg?",
            "is far below the masses on the sieves: was it typed in kg?",
        )
    whole = [item for item, own in enumerate(sizes) if own >= (split_size or 0)]
    part = [item for item in range(len(sizes)) if item not in whole]
    left = total_dry - _total_retained(retained, whole, total_dry)
    if split_mass and not within(split_mass, left + 0.01 * _MOST_LOST * total_dry):
        raise impossible(
            "split_mass",
            "không thể lớn hơn lượng đã lọt sàng chia mẫu, {left} g",
            "cannot be above what passed the sieve of the split, {left} g",
            left=left,
        )
    _total_retained(retained, part, split_mass or 0)
    if size not in sizes:
        return None

    def finer(items: list[int], mass: float) -> float:
        return max(1 - sum(retained[item] for item in items if sizes[item] >= size) / mass, 0.0)

    return 100 * finer(whole, total_dry) * (finer(part, split_mass) if split_mass else 1)


@worksheet(
    OWN_RULE,
    Text(
        "100·(khối lượng đem sàng − tổng ({retained}) − {pan})/khối lượng khô; đem sàng là {washed_dry}, "
        "hoặc {split_mass}, hoặc {total_dry}",
        "100·(mass sieved − sum of ({retained}) − {pan})/dry mass; the mass sieved is {washed_dry}, "
        "or else {split_mass}, or else {total_dry}",
    ),
    Example(((2, 0.5), (100, 250), 500, 148), 0.4),
)
def sieving_loss(
    sizes: Sequence[Size],
    retained: Sequence[Retained],
    total_dry: TotalDry,
    pan: Optional[Pan] = None,
    washed_dry: Optional[WashedDry] = None,
    split_size: Optional[SplitSize] = None,
    split_mass: Optional[SplitMass] = None,
    sieving: Optional[Sieving] = None,
) -> Optional[
    Annotated[float, Quantity("%", -100, 100, "0.00").of("", "Hao hụt khi sàng", "Mass lost in sieving")]
]:
    """The mass lost in sieving, in % of the dry sample, or of the part with a split; doubted above 1 %."""
    percent_passing(sizes[0], sizes, retained, total_dry, split_size, split_mass)
    dry = split_mass or total_dry
    if washed_dry is not None and sieving == DRY:
        raise impossible("washed_dry", "chỉ có khi sàng ướt", "belongs to washed sieving only")
    if washed_dry is not None and not within(washed_dry, dry):
        raise impossible(
            "washed_dry",
            "không thể lớn hơn khối lượng trước khi rửa, {dry} g",
            "cannot be above the mass before washing, {dry} g",
            dry=dry,
        )
    items = [item for item, size in enumerate(sizes) if not split_size or size < split_size]
    sieved = dry if washed_dry is None else washed_dry
    lost = sieved - _total_retained(retained, items, sieved, pan or 0, allowed=0.01 * _MOST_LOST * dry)
    if washed_dry is None and (pan is None or sieving == WASHED):
        note(
            None,
            "không tính được hao hụt, vì chưa cân phần ở đáy sàng (sàng khô) hoặc mẫu sau khi rửa (sàng ướt)",
            "the loss is unknown, since the pan (dry sieving) or the washed sample was not weighed",
        )
        return None
    _doubt_loss(None, lost, dry)
    return round(100 * lost / dry, 9)


@check(OWN_RULE)
def split_adds_up(
    split_size: SplitSize,
    sizes: Sequence[Size],
    retained: Sequence[Retained],
    total_dry: TotalDry,
    split_passing: Optional[SplitPassing] = None,
) -> None:
    """Checks the sieves above a split, or notes that they are unchecked if what passed was not weighed."""
    if split_passing is None:
        note(
            None,
            "chưa kiểm tra được hao hụt ở các sàng lớn, vì chưa cân toàn bộ đất lọt sàng chia mẫu",
            "the loss on the coarse sieves is unknown, since what passed the split's sieve was not weighed",
        )
        return
    coarse = sum(mass for size, mass in zip(sizes, retained) if size >= split_size)
    _doubt_loss("split_passing", total_dry - coarse - split_passing, total_dry)


@check(OWN_RULE)
def sieves_in_order(sizes: Sequence[Size]) -> None:
    """Doubts a size that is out of order, which is usually a misplaced decimal mark."""
    falling = [coarser > finer for coarser, finer in zip(sizes, sizes[1:])]
    usual = 2 * sum(falling) >= len(falling)
    for item in (item for item, falls in enumerate(falling, 1) if falls != usual):
        flag(
            "sizes",
            "Các sàng {before} và {after} mm không theo thứ tự của bộ sàng",
            "The sieves {before} and {after} mm are not in the order of the others",
            item=item,
            before=sizes[item - 1],
            after=sizes[item],
        )


@worksheet(OWN_RULE, _size_formula("{percent}"), Example(((0.25, 0.5), (48, 71), 60), 0.35892))
def particle_size(sizes: Sequence[Size], passing: Sequence[Passing], percent: Percent) -> ParticleSize:
    """The size in mm that `percent` of the soil passes; an error outside the curve."""
    size = size_at(sizes, passing, percent)
    if size is None:
        raise impossible(
            "percent",
            "nằm ngoài đường cấp phối, vốn chỉ đi từ {low} đến {high} %",
            "is outside the curve, which runs from {low} to {high} %",
            low=min(passing),
            high=max(passing),
        )
    return size


@worksheet(OWN_RULE, _size_formula("10"), Example(_DOUBLING, 0.2))
def d10(sizes: Sequence[Size], passing: Sequence[Passing]) -> Optional[D10]:
    """The size at 10 % passing, in mm; blank with a note if the sieves do not reach it."""
    return _size_or_note(sizes, passing, 10)


@worksheet(OWN_RULE, _size_formula("30"), Example(_DOUBLING, 0.8))
def d30(sizes: Sequence[Size], passing: Sequence[Passing]) -> Optional[D30]:
    """The size at 30 % passing, in mm; blank with a note if the sieves do not reach it."""
    return _size_or_note(sizes, passing, 30)


@worksheet(OWN_RULE, _size_formula("60"), Example(_DOUBLING, 6.4))
def d60(sizes: Sequence[Size], passing: Sequence[Passing]) -> Optional[D60]:
    """The size at 60 % passing, in mm; blank with a note if the sieves do not reach it."""
    return _size_or_note(sizes, passing, 60)


@worksheet(OWN_RULE, "{d60}/{d10}", Example((0.1, 0.9), 9.0), order="d10 <= d60")
def uniformity(d10: D10, d60: D60) -> Uniformity:
    """The coefficient of uniformity, Cu."""
    return d60 / d10


@worksheet(OWN_RULE, "{d30}²/({d10}·{d60})", Example((0.1, 0.36, 0.9), 1.44), order="d10 <= d30 <= d60")
def curvature(d10: D10, d30: D30, d60: D60) -> Curvature:
    """The coefficient of curvature, Cc."""
    return d30**2 / (d10 * d60)


@worksheet(OWN_RULE, _share_formula("{size}"), Example(((1, 4), (60, 80), 2), 30.0))  # half way in lg d
def share_above(
    sizes: Sequence[Size], passing: Sequence[Passing], size: Size
) -> Optional[Annotated[float, SHARE.of("", "Hàm lượng hạt lớn hơn cỡ đã cho", "Share above the size")]]:
    """The share of the soil that is coarser than `size`, in %; blank with a note outside the curve."""
    finer = passing_at(sizes, passing, size)
    if finer is None:
        note(
            None,
            "không xác định hàm lượng hạt > {size} mm: nằm ngoài bộ sàng đã dùng",
            "the share above {size} mm is not determined: it lies beyond the sieves used",
            size=size,
        )
    return None if finer is None else 100 - finer


@worksheet(OWN_RULE, _share_formula("2"), Example(((1, 4), (60, 80)), 30.0))
def share_above_2(sizes: Sequence[Size], passing: Sequence[Passing]) -> Optional[GravelContent]:
    """The gravel content that the density and permeability forms ask for, in %."""
    return share_above(sizes, passing, 2)


@worksheet(OWN_RULE, _share_formula("4.75"), Example(((4.75, 19), (60, 80)), 40.0))
def share_above_4_75(
    sizes: Sequence[Size], passing: Sequence[Passing]
) -> Optional[Annotated[float, SHARE.of("R4,75", "Hạt > 4,75 mm", "Share above 4.75 mm")]]:
    """The oversize content for Proctor methods A and B, in %."""
    return share_above(sizes, passing, 4.75)


@worksheet(OWN_RULE, _share_formula("19"), Example(((4.75, 19), (60, 80)), 20.0))
def share_above_19(
    sizes: Sequence[Size], passing: Sequence[Passing]
) -> Optional[Annotated[float, SHARE.of("R19", "Hạt > 19 mm", "Share above 19 mm")]]:
    """The oversize content for Proctor methods C and D, in %."""
    return share_above(sizes, passing, 19)


@worksheet(
    OWN_RULE,
    Text(
        "{passing}, làm tròn đến 0,1, nằm từ {lower_limit} đến {upper_limit}",
        "{passing}, rounded to 0.1, is from {lower_limit} to {upper_limit}",
    ),
    Example((64.96, 65, 90), True),
)
def within_envelope(
    passing: Passing, lower_limit: Optional[LowerLimit] = None, upper_limit: Optional[UpperLimit] = None
) -> Optional[Meets]:
    """Whether the passing of one sieve, as printed to 0.1 %, is within its limits; blank without any."""
    if lower_limit is None and upper_limit is None:
        return None
    low, high = lower_limit or 0, 100 if upper_limit is None else upper_limit
    if low > high:
        raise impossible("lower_limit", *_CROSSED_LIMITS)
    return low <= round_half_away(passing, 1) <= high


@worksheet(
    OWN_RULE,
    Text(
        "mỗi ({passing}) nằm từ ({lower_limits}) đến ({upper_limits})",
        "each of ({passing}) is from ({lower_limits}) to ({upper_limits})",
    ),
    Example(((100, 62), (100, 65), (100, 90)), False),
)
def meets_envelope(
    passing: Sequence[Optional[Passing]],
    lower_limits: Sequence[Optional[LowerLimit]] = (),
    upper_limits: Sequence[Optional[UpperLimit]] = (),
) -> Optional[Meets]:
    """Whether every sieve that has a limit is within it; blank without any limit."""
    verdicts = []
    for item, (share, low, high) in enumerate(zip(passing, lower_limits, upper_limits)):
        if low is None and high is None:
            continue
        if share is None:
            raise impossible(
                "passing",
                "Sàng này có giới hạn nhưng chưa có số liệu; nếu không có gì trên sàng, hãy gõ 0",
                "This sieve has a limit but no reading; if nothing was retained, type 0",
                item=item,
            )
        if low is not None and high is not None and low > high:
            raise impossible("lower_limits", *_CROSSED_LIMITS, item=item)
        verdicts.append(within_envelope(share, low, high))
    return all(verdicts) if verdicts else None


@worksheet(
    OWN_RULE,
    Text("{count} điểm nối ({sizes}), ({passing})", "{count} points that join ({sizes}), ({passing})"),
    Example(((2, 0.5), (80, 35), 3), "00005000 00350000 00020000 00800000 00020000 00800000"),
)
def envelope_line(sizes: Sequence[Size], passing: Sequence[Passing], count: plotting.Count) -> plotting.Line:
    """One side of an envelope for a chart, without the gaps of sieves that have no limit."""
    points = sorted(zip(sizes, passing))
    return plotting.packed(points[min(step, len(points) - 1)] for step in range(int(count)))


def shares_retained(sizes: Sequence[object], passing: Sequence[object]) -> list[Optional[float]]:
    """Returns the percent of the whole sample on each sieve alone; None for a line with no result.

    >>> shares_retained([2.0, 5.0, None], [70.0, 90.0, None])
    [20.0, 10.0, None]
    """
    curve = {
        size: share for size, share in zip(sizes, passing) if type(size) is float and type(share) is float
    }
    order = sorted(curve, reverse=True)
    above = dict(zip(order, [100, *map(curve.__getitem__, order)]))
    return [above[size] - curve[size] if type(size) is float and size in curve else None for size in sizes]


def size_at(sizes: Sequence[float], passing: Sequence[float], percent: float) -> Optional[float]:
    """Returns the smallest size at which the curve reaches `percent`, or None outside the curve."""
    curve = _curve(sizes, passing)
    for (finer, less), (coarser, more) in zip([curve[0], *curve], curve):
        if within(abs(more - percent), 0):
            return coarser
        if less < percent < more:
            return finer * math.pow(coarser / finer, (percent - less) / (more - less))
    return None


def passing_at(sizes: Sequence[float], passing: Sequence[float], size: float) -> Optional[float]:
    """Returns the percent finer than `size`, or None where the sieves do not tell."""
    curve = _curve(sizes, passing)
    for (finer, less), (coarser, more) in zip([curve[0], *curve], curve):
        if size == coarser:
            return more
        if finer < size < coarser:
            return less + (more - less) * math.log(size / finer) / math.log(coarser / finer)
    if size > curve[-1][0]:
        return 100.0 if within(100, curve[-1][1]) else None
    return 0.0 if within(curve[0][1], 0) else None


def _size_or_note(sizes: Sequence[float], passing: Sequence[float], percent: int) -> Optional[float]:
    size = size_at(sizes, passing, percent)
    if size is None:
        note(
            None,
            "không xác định D{percent}: nằm ngoài bộ sàng đã dùng",
            "D{percent} is not determined: it lies beyond the sieves used",
            percent=percent,
        )
    return size


def _curve(sizes: Sequence[float], passing: Sequence[float]) -> list[tuple[float, float]]:
    """Returns the points from the finest sieve up, and refuses a curve that falls."""
    _check_sieves(sizes)
    order = sorted(range(len(sizes)), key=sizes.__getitem__)
    for finer, coarser in zip(order, order[1:]):
        if not within(passing[finer], passing[coarser]):
            raise impossible(
                "passing",
                "Lượng lọt sàng {finer} mm không thể lớn hơn lượng lọt sàng {coarser} mm",
                "More cannot pass the {finer} mm sieve than the {coarser} mm sieve",
                item=finer,
                finer=sizes[finer],
                coarser=sizes[coarser],
            )
    return [(sizes[item], passing[item]) for item in order]


def _check_sieves(sizes: Sequence[float]) -> None:
    for item, size in enumerate(sizes):
        if size in sizes[:item]:
            raise impossible(
                "sizes",
                "Sàng {size} mm được ghi hai lần",
                "The {size} mm sieve is listed twice",
                item=item,
                size=size,
            )


def _check_split(sizes: Sequence[float], split_size: Optional[float], split_mass: Optional[float]) -> None:
    if (split_size is None) != (split_mass is None):
        raise impossible(
            "split_size" if split_size is None else "split_mass",
            "Khi chia mẫu, cần cả sàng chia mẫu và khối lượng phần lấy ra",
            "A split needs both its sieve and the mass of the part",
        )
    if split_size is not None and split_size not in sizes:
        raise impossible(
            "split_size",
            "không phải là sàng có số liệu trong bảng",
            "is not a sieve with a reading in the table",
        )


def _total_retained(
    retained: Sequence[float], items: list[int], weighed: float, pan: float = 0, allowed: float = 0
) -> float:
    """Returns the mass on these sieves and in the pan. If it is too much, the error names the largest."""
    total = pan + sum(retained[item] for item in items)
    if within(total, weighed + allowed):
        return total
    heaviest = max(items, key=retained.__getitem__, default=None)
    in_pan = heaviest is None or pan > retained[heaviest]
    raise impossible(
        "pan" if in_pan else "retained",
        "Tổng khối lượng sau khi sàng, {total} g, lớn hơn khối lượng đem sàng, {weighed} g",
        "More was retained, {total} g, than was weighed for sieving, {weighed} g",
        item=None if in_pan else heaviest,
        total=total,
        weighed=weighed,
    )


def _doubt_loss(argument: Optional[str], lost: float, dry: float) -> None:
    if not within(100 * abs(lost) / dry, _MOST_LOST):
        flag(
            argument,
            "Tổng các phần lệch {lost} g so với khối lượng đem sàng, tức {share} %, quá 1 %",
            "The fractions differ from the mass sieved by {lost} g, or {share} %, which is above 1 %",
            lost=round(abs(lost), 2),
            share=round(100 * abs(lost) / dry, 2),
        )
