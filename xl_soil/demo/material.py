"""The index tests of the demo job's fill. The readings are made up, to suit the demo's Proctor test."""

from typing import Any

from xl_soil.forms import FORMS

_SIZES = [37.5, 19, 9.5, 4.75, 2, 0.85, 0.425, 0.25, 0.15, 0.075]
_LOWER = [100, 90, None, 75, None, None, 55, None, None, 35]
_UPPER = [100, 100, None, 100, None, None, 90, None, None, 70]
ENVELOPE = list(zip(_SIZES, _LOWER, _UPPER, strict=True))
_GRADING = {
    "description": FORMS["atterberg"].example["description"],
    "total_dry": 5000,
    "split_passing": 4568,
    "split_mass": 300,
    "washed_dry": 121.3,
    "pan": 1.1,
    "size": _SIZES,
    "retained": [0, 80, 150, 195, 14.2, 17.6, 19.8, 20.5, 22.1, 25.4],
    "lower_limit": _LOWER,
    "upper_limit": _UPPER,
}


def readings() -> dict[str, dict[str, Any]]:
    """Return the readings of one sample's grading, limits, particle density and permeability, by form."""
    changes: dict[str, dict[str, Any]] = {
        "grading": _GRADING,
        "atterberg": {},
        "particle-density": {},
        "b1-falling-head": {"time": [14400, 14100, 14200]},
    }
    sample = {"sample": "M1", "location": "Mỏ đất minh hoạ"}
    return {form_id: {**FORMS[form_id].example, **own, **sample} for form_id, own in changes.items()}
