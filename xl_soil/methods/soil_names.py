"""A soil's name by the Unified system (USCS) and by AASHTO.

Both take the limits of Casagrande's cup. A reading is asked for only where the name depends on it.
"""

from typing import Annotated, Optional

from xl_soil.language import Text
from xl_soil.methods.atterberg import LiquidLimit, NonPlastic, PlasticityIndex, plasticity_zone
from xl_soil.methods.glossary import SHARE, TEXT
from xl_soil.methods.grading import Curvature, Uniformity
from xl_soil.numerals import round_half_away, within
from xl_soil.problems import ReadingError, impossible
from xl_soil.worksheet import OWN_RULE, Example, worksheet

Fines = Annotated[float, SHARE.of("F", "Lượng lọt sàng 0,075 mm", "Passing 0.075 mm")]


def _group_of(system: str, arguments: str) -> Text:
    listed = "; ".join(f"{{{name}}}" for name in arguments.split())
    return Text(f"nhóm {system} của ({listed})", f"the {system} group of ({listed})")


@worksheet(
    OWN_RULE,
    _group_of("USCS", "fines gravel liquid_limit plasticity_index uniformity curvature non_plastic"),
    Example((30, 10, 43.6, 21.1), "SC"),
)
def uscs(
    fines: Fines,
    gravel: Optional[
        Annotated[float, SHARE.of("G", "Hàm lượng hạt > 4,75 mm", "Share above 4.75 mm")]
    ] = None,
    liquid_limit: Optional[LiquidLimit] = None,
    plasticity_index: Optional[PlasticityIndex] = None,
    uniformity: Optional[Uniformity] = None,
    curvature: Optional[Curvature] = None,
    non_plastic: Optional[NonPlastic] = None,
) -> Annotated[str, TEXT.of("", "Ký hiệu theo USCS", "USCS symbol")]:
    """The group symbol of an inorganic soil. Shares are in % of what is finer than 75 mm."""
    zone = _zone(liquid_limit, plasticity_index, non_plastic) if within(5, fines) else ""
    if within(50, fines):
        return zone
    if gravel is None:
        raise _needed("gravel")
    if not within(fines + gravel, 100):
        raise impossible(
            "gravel", "cộng với hạt mịn vượt quá 100 %", "and the fines add up to more than 100 %"
        )
    main = "S" if within(gravel, 100 - fines - gravel) else "G"
    if not within(fines, 12):
        return f"{main}C-{main}M" if zone == "CL-ML" else main + zone[0]
    if uniformity is None or curvature is None:
        raise _needed("uniformity" if uniformity is None else "curvature")
    is_well_graded = within(4 if main == "G" else 6, uniformity) and within(abs(curvature - 2), 1)
    graded = main + ("W" if is_well_graded else "P")
    return f"{graded}-{main}{zone[0]}" if zone else graded


@worksheet(
    OWN_RULE,
    _group_of("AASHTO", "fines passing_2 passing_0_425 liquid_limit plasticity_index non_plastic"),
    # The index is (55 − 35)·0.2 + 0.01·(55 − 15)·(25 − 10) = 10.
    Example((55, 100, 90, 40, 25), "A-6(10)"),
)
def aashto(
    fines: Fines,
    passing_2: Optional[Annotated[float, SHARE.of("P2", "Lượng lọt sàng 2 mm", "Passing 2 mm")]] = None,
    passing_0_425: Optional[
        Annotated[float, SHARE.of("P0,425", "Lượng lọt sàng 0,425 mm", "Passing 0.425 mm")]
    ] = None,
    liquid_limit: Optional[LiquidLimit] = None,
    plasticity_index: Optional[PlasticityIndex] = None,
    non_plastic: Optional[NonPlastic] = None,
) -> Annotated[str, TEXT.of("", "Nhóm theo AASHTO", "AASHTO group")]:
    """The group of an inorganic soil, with its group index, from values rounded to whole numbers."""
    shares = [share for share in (fines, passing_0_425, passing_2) if share is not None]
    if not all(map(within, shares, shares[1:])):
        raise impossible(
            None, "sàng mịn hơn không thể có lượng lọt lớn hơn", "more cannot pass a finer sieve"
        )
    _zone(liquid_limit, plasticity_index, non_plastic)
    fines, index = round_half_away(fines), round_half_away(plasticity_index or 0)
    if fines <= 25 and index <= 6:
        if passing_0_425 is None:
            raise _needed("passing_0_425")
        medium = round_half_away(passing_0_425)
        if medium <= 30 and fines <= 15:
            if passing_2 is None:
                raise _needed("passing_2")
            if round_half_away(passing_2) <= 50:
                return "A-1-a(0)"
        if medium <= 50:
            return "A-1-b(0)"
        if fines <= 10 and index == 0:
            return "A-3(0)"
    # A non-plastic soil whose liquid limit cannot be measured counts as low in it, with an index of 0.
    limit = round_half_away(liquid_limit or 0)
    number = 4 + (limit > 40) + 2 * (index > 10)
    by_plasticity = 0.01 * (fines - 15) * (index - 10)
    if fines <= 35:
        return f"A-2-{number}({_group_index(by_plasticity if index > 10 and fines > 15 else 0)})"
    subgroup = "" if number < 7 else "-5" if index <= limit - 30 else "-6"
    by_limit = (fines - 35) * (0.2 + 0.005 * (limit - 40))
    return f"A-{number}{subgroup}({_group_index(by_limit + by_plasticity if limit else 0)})"


def _zone(
    liquid_limit: Optional[float], plasticity_index: Optional[float], non_plastic: Optional[str]
) -> str:
    if non_plastic:
        if plasticity_index:
            raise impossible("non_plastic", "mâu thuẫn với chỉ số dẻo", "contradicts the plasticity index")
        return "MH" if within(50, liquid_limit or 0) else "ML"
    if liquid_limit is None or plasticity_index is None:
        raise _needed("liquid_limit" if liquid_limit is None else "plasticity_index")
    return plasticity_zone(liquid_limit, plasticity_index)


def _group_index(value: float) -> int:
    return int(round_half_away(max(round(value, 9), 0)))


def _needed(argument: str) -> ReadingError:
    return impossible(
        argument,
        "còn thiếu, mà tên của đất này phụ thuộc vào đó",
        "is missing, and this soil's name depends on it",
    )
