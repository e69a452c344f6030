"""What home-made sheets are known to do otherwise, each as an edit of a method's formula."""

import re
from typing import NamedTuple

from xl_soil.language import Text


class Slip(NamedTuple):
    text: Text
    method: str
    edits: tuple[tuple[str, str], ...]  # a pattern and what replaces it
    harmless: bool = False

    def made_in(self, formula: str) -> str:
        for pattern, replacement in self.edits:
            formula = re.sub(pattern, replacement, formula)
        return formula


def _slip(vi: str, en: str, method: str, *edits: tuple[str, str], harmless: bool = False) -> Slip:
    return Slip(Text(vi, en), method, edits, harmless)


_TERM = r"(?:{\w+}|\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))"  # a name, or anything in brackets
_PI = "dùng π đầy đủ thay cho 3,14 của tiêu chuẩn", "π in full for the standard's 3.14"
SLIPS = (
    _slip(*_PI, "circle_area", (r"3\.14", "π"), harmless=True),
    _slip(*_PI, "cylinder_volume", (r"3\.14", "π"), harmless=True),
    _slip(
        "dùng 2,303 thay cho 2,30 của tiêu chuẩn",
        "2.303 used for the standard's 2.30",
        "k_falling",
        (r"2\.30", "2.3028"),  # near enough to both 2.303 and ln 10
        harmless=True,
    ),
    _slip(
        "quy đổi K20 theo độ nhớt thực của nước, không theo Bảng B.3",
        "K20 by the viscosity of real water, not by Table B.3",
        "k20",
        (r"η\(({?\w+}?)[^)]*\)", r"η(\1, 'iapws')"),
        harmless=True,
    ),
    _slip(
        "độ ẩm tính trên khối lượng đất ẩm",
        "water content taken on the wet mass",
        "water_content",
        (rf"100·({_TERM})/(?=\(?{{(?:can_dry|dry_soil)}})({_TERM})", r"100·\1/(\1 + \2)"),
    ),
    _slip("chưa trừ khối lượng hộp", "the can's mass not subtracted", "water_content", (r" − {can}", "")),
    _slip(
        "chưa trừ khối lượng hộp",
        "the can's mass not subtracted",
        "dry_soil_mass",
        (r"^(\S+) − {can}$", r"\1"),
    ),
    _slip(
        "chưa trừ khối lượng bì",
        "the ring, mould or tray not subtracted",
        "ring_density",
        (r" − {(tare|ring)}", ""),
    ),
    _slip(
        "chưa trừ lượng cát trong phễu",
        "cone sand not subtracted",
        "sand_in_hole",
        (r" − {cone(_sand)?}", ""),
    ),
    _slip(
        "chưa trừ thể tích của vòng chắn hoặc phễu",
        "the volume of the ring or funnel not subtracted",
        "pit_volume",
        (r" − {(unfilled|ring_water)}", ""),
    ),
    _slip(
        "nhân với (1 − W) thay vì chia cho (1 + W)",
        "multiplied by (1 − W) instead of divided by (1 + W)",
        "dry_density",
        (r"/\(1 \+ 0\.01·", "·(1 − 0.01·"),
    ),
    _slip(
        "γmax chia cho γk, thay vì γk chia cho γmax",
        "K upside down: γmax over the dry density",
        "compaction_ratio",
        (rf"^100·({_TERM})/({_TERM})$", r"100·\2/\1"),
    ),
    _slip(
        "K tính theo khối lượng thể tích ẩm",
        "K taken from the wet density",
        "compaction_ratio",
        (r"/\(1 \+ 0\.01·{water_content}\)", ""),
    ),
    _slip("chưa trừ cột nước H2", "the head H2 not subtracted", "k_constant", (r" − {h2}", "")),
    _slip("dùng ln thay cho lg", "ln used for lg", "k_falling", (r"lg\(", "ln(")),
    _slip("thiếu hệ số 2,30", "the factor 2.30 left out", "k_falling", (r"2\.30·", "")),
    _slip(
        "hệ số quy đổi K20 bị đảo ngược",
        "K20 correction upside down",
        "k20",
        (r"η\(20\)/(η\([^)]*\))", r"\1/η(20)"),
    ),
)
