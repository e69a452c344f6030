"""The limits on each size of gravel for a ring, a sand cone and a reduced specimen.

A share is the percentage of the dry mass that a sieve retains. Whatever is blank is not judged.
"""

from typing import Annotated, Optional

from xl_soil.language import Text, fold
from xl_soil.methods.field_density import RingDiameter, RingVolume, ring_is_at_least
from xl_soil.methods.glossary import SHARE, TCVN_8723, TCVN_8729, TEXT, GravelContent
from xl_soil.numerals import within
from xl_soil.problems import impossible, note
from xl_soil.quantity import Quantity
from xl_soil.worksheet import check


def _share_over(size: int) -> Quantity:
    return SHARE.of("", f"Hạt > {size} mm", f"Over {size} mm", also=(f"hàm lượng hạt > {size} mm",))


Over5 = Annotated[float, _share_over(5)]
Over10 = Annotated[float, _share_over(10)]
Over20 = Annotated[float, _share_over(20)]
Over40 = Annotated[float, _share_over(40)]
Over60 = Annotated[float, _share_over(60)]
Shares = dict[int, Optional[float]]  # by the size of the sieve in mm, finest first


@check(f"{TCVN_8729}, 5.1.1")
def ring_takes_grading(
    over_5mm: Optional[Over5] = None,
    over_10mm: Optional[Over10] = None,
    over_20mm: Optional[Over20] = None,
    diameter: Optional[RingDiameter] = None,
    volume: Optional[RingVolume] = None,
) -> None:
    if over_5mm is None and over_10mm is None and over_20mm is None:
        return
    shares = {5: over_5mm, 10: over_10mm, 20: over_20mm}
    _require_falling(shares)
    if diameter is None and volume is None:
        return
    size = next((size for size in (200, 150) if ring_is_at_least(size, diameter, volume)), 100)
    ring = Text(f"dao vòng {size} mm", f"a {size} mm ring")
    _note_coarser(shares, {100: 5, 150: 10, 200: 20}[size], ring)
    if size > 100:
        _note_fraction(shares, *{150: (5, 10), 200: (10, 20)}[size], 10, ring)
    if size == 200:  # 30 % of gravel in all; the other rings' limits above are already below their totals
        _note_fraction(shares, 5, 20, 30, ring)


@check(f"{TCVN_8729}, 5.2.1")
def cone_takes_grading(
    over_20mm: Optional[Over20] = None,
    over_40mm: Optional[Over40] = None,
    over_60mm: Optional[Over60] = None,
    cylinder: Optional[Annotated[str, TEXT]] = None,
) -> None:
    shares = {20: over_20mm, 40: over_40mm, 60: over_60mm}
    _require_falling(shares)
    is_large = bool({"lon", "large"} & set(fold(cylinder or "").split()))
    cone = Text("ống đổ lớn", "the large cylinder") if is_large else Text("ống đổ nhỏ", "the small cylinder")
    largest = 60 if is_large else 40
    _note_coarser(shares, largest, cone)
    _note_fraction(shares, 20, largest, 10, cone)


@check(f"{TCVN_8723}, C.1")
def reduced_specimen_takes_grading(
    over_20mm: Optional[Over20] = None,
    over_60mm: Optional[Over60] = None,
    gravel_content: Optional[GravelContent] = None,
) -> None:
    shares = {2: gravel_content, 20: over_20mm, 60: over_60mm}
    _require_falling(shares)
    method = Text("phương pháp mẫu rút gọn", "a reduced specimen")
    _note_coarser(shares, 60, method)
    _note_fraction(shares, 20, 60, 15, method)


def _require_falling(shares: Shares) -> None:
    known = [(size, share) for size, share in shares.items() if share is not None]
    for (finer, most), (size, share) in zip(known, known[1:]):
        if not within(share, most):
            raise impossible(
                f"over_{size}mm",
                "không thể nhiều hơn lượng hạt > {finer} mm, {most} %",
                "cannot be more than the {most} % over {finer} mm",
                finer=finer,
                most=most,
            )


def _note_coarser(shares: Shares, largest: int, apparatus: Text) -> None:
    if any(share for size, share in shares.items() if size >= largest):
        note(
            None,
            "đất có hạt trên {largest} mm, ngoài phạm vi của {apparatus}",
            "the soil has particles over {largest} mm, too coarse for {apparatus}",
            largest=largest,
            apparatus=apparatus,
        )


def _note_fraction(shares: Shares, finest: int, largest: int, most: int, apparatus: Text) -> None:
    fraction = (shares[finest] or 0) - (shares[largest] or 0)
    if not within(fraction, most):
        note(
            None,
            "hạt từ {finest} đến {largest} mm chiếm {fraction} %, quá mức {most} % của {apparatus}",
            "particles of {finest} to {largest} mm are {fraction} %, above the {most} % for {apparatus}",
            finest=finest,
            largest=largest,
            fraction=round(fraction, 1),
            most=most,
            apparatus=apparatus,
        )
