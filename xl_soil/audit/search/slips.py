"""What home-made sheets are known to do otherwise than our methods."""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from xl_soil.language import Text
from xl_soil.methods.fluidity import fluidity
from xl_soil.methods.glossary import PI


class Slip(NamedTuple):
    text: Text
    roles: str  # of the results that it changes; any result if this is empty
    needs: str  # it is possible only in a rule that takes one of these
    # The sheet's result, from the right one and the arguments. Without it, the `needs` are taken as 0.
    change: Callable[[float, Mapping[str, Any]], float] | None = None
    is_harmless: bool = False

    def fits(self, role: str, needs: tuple[str, ...]) -> bool:
        return role in (self.roles or role).split() and any(need in needs for need in self.needs.split())

    def result(self, compute: Callable[..., Any], given: Mapping[str, Any]) -> Any:
        if self.change:
            return self.change(compute(*given.values()), given)
        return compute(*(0.0 if role == self.needs else value for role, value in given.items()))


def _by_real_water(result: float, given: Mapping[str, Any]) -> float:
    to_20 = (fluidity(20, basis) / fluidity(given["temperature"], basis) for basis in ("iapws", "standard"))
    return result * next(to_20) / next(to_20)


WET_FOR_DRY = Slip(
    Text("dùng khối lượng thể tích ẩm thay cho khô", "the wet density taken for the dry"),
    "dry_density",
    "water_content",
)
SLIPS = (
    Slip(
        Text("dùng π đầy đủ thay cho 3,14 của tiêu chuẩn", "π in full for the standard's 3.14"),
        "volume area pipe_area",
        "diameter pipe_diameter",
        lambda result, _: result * math.pi / PI,
        is_harmless=True,
    ),
    Slip(
        Text("dùng 2,303 thay cho 2,30 của tiêu chuẩn", "2.303 used for the standard's 2.30"),
        "k",
        "pipe_area",
        lambda k, _: k * 2.3028 / 2.3,  # near enough to both 2.303 and ln 10
        is_harmless=True,
    ),
    Slip(
        Text(
            "quy đổi K20 theo độ nhớt thực của nước, không theo Bảng B.3",
            "K20 by the viscosity of real water, not by Table B.3",
        ),
        "k20 to_20",
        "temperature",
        _by_real_water,
        is_harmless=True,
    ),
    Slip(
        Text("độ ẩm tính trên khối lượng đất ẩm", "water content taken on the wet mass"),
        "water_content",
        "can_dry dry_soil",
        lambda water, _: water / (1 + water / 100),
    ),
    Slip(Text("chưa trừ khối lượng hộp", "the can's mass not subtracted"), "", "can"),
    Slip(Text("chưa trừ khối lượng bì", "the ring, mould or tray not subtracted"), "", "tare"),
    Slip(Text("chưa trừ lượng cát trong phễu", "cone sand not subtracted"), "", "cone"),
    Slip(
        Text("chưa trừ thể tích của vòng chắn hoặc phễu", "the volume of the ring or funnel not subtracted"),
        "volume wet_density",
        "unfilled",
    ),
    Slip(
        Text(
            "nhân với (1 − W) thay vì chia cho (1 + W)", "multiplied by (1 − W) instead of divided by (1 + W)"
        ),
        "dry_density dry_soil",
        "water_content",
        lambda dry, given: dry * (1 - (given["water_content"] / 100) ** 2),
    ),
    WET_FOR_DRY,
    Slip(
        Text("γmax chia cho γk, thay vì γk chia cho γmax", "K upside down: γmax over the dry density"),
        "ratio",
        "dry_density",
        lambda ratio, _: 1e4 / ratio,
    ),
    Slip(Text("chưa trừ cột nước H2", "the head H2 not subtracted"), "k head_loss", "h2"),
    Slip(Text("dùng ln thay cho lg", "ln used for lg"), "k", "pipe_area", lambda k, _: k * math.log(10)),
    Slip(Text("thiếu hệ số 2,30", "the factor 2.30 left out"), "k", "pipe_area", lambda k, _: k / 2.3),
    Slip(
        Text("hệ số quy đổi K20 bị đảo ngược", "K20 correction upside down"),
        "k20",
        "temperature to_20",
        lambda k20, given: given["k"] ** 2 / k20,
    ),
)
