"""Checks for typing mistakes that several methods share. The limits are ours: the standards give none."""

import math
from collections.abc import Sequence
from statistics import median
from typing import Optional

from xl_soil.language import Text
from xl_soil.methods.glossary import LOOSEST_FILL
from xl_soil.numerals import within
from xl_soil.problems import Problem, flag, raised_flags

_DENSEST_GRAINS = 3.0  # g/cm³
_LIGHTEST_TARE = 0.002  # of the full container; one typed in kg is under 0.001


def tare_in_kg(argument: str, tare: float, full: float) -> bool:
    """Return whether a container is too light for its contents, and doubt it if so. 0 is accepted."""
    too_light = 0 < tare < _LIGHTEST_TARE * full
    if too_light:
        flag(argument, "quá nhẹ: có phải đã gõ theo kg?", "is too light: was it typed in kg?")
    return too_light


def wetter_than_saturated(water_content: float, dry_density: float) -> None:
    """Doubt soil that is over 100 % saturated at a particle density of 3.0, or at the form's if higher."""
    left_for_grains = 1 - 0.01 * water_content * dry_density
    if not within(dry_density / _DENSEST_GRAINS, left_for_grains):
        text = Text(
            "Khối lượng thể tích khô {dry} g/cm³ với W = {water} % là ướt hơn cả đất bão hoà, "
            "hãy kiểm tra cả hai",
            "A dry density of {dry} g/cm³ at W = {water} % is wetter than saturated soil; check both",
        ).fill(dry=round(dry_density, 3), water=round(water_content, 2))
        needed = dry_density / left_for_grains if left_for_grains > 0 else math.inf
        raised_flags.get().append(Problem(text, unless=("particle_density", needed)))


def too_loose(argument: Optional[str], dry_density: float, item: Optional[int] = None) -> None:
    """Doubt a dry density that is too low for compacted soil."""
    if dry_density < LOOSEST_FILL:
        flag(
            argument,
            "Khối lượng thể tích khô {dry} g/cm³ là quá nhỏ đối với đất đã đầm",
            "A dry density of {dry} g/cm³ is too low for compacted soil",
            item=item,
            dry=round(dry_density, 3),
        )


def agrees_with_readings(argument: str, typed: float, measured: float, share: float = 0.01) -> bool:
    """Return whether a typed value is near the readings that it overrides, and doubt it if not."""
    close = within(abs(typed - measured), share * abs(measured))
    if not close:
        flag(
            argument,
            "được dùng, nhưng các số đo lại cho {measured}",
            "is used, but the readings give {measured}",
            measured=measured,
        )
    return close


def no_water(argument: Optional[str]) -> None:
    flag(argument, "Độ ẩm bằng 0, hãy kiểm tra lại", "The water content is 0; check it")


def odd_one(values: Sequence[float]) -> int:
    """Return the index of the reading that is furthest from the others. Of two, it is the later."""
    middle = median(values)
    return max(range(len(values)), key=lambda index: (round(abs(values[index] - middle), 9), index))
