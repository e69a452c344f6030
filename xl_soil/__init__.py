"""Soil laboratory calculations by Vietnamese standards.

Every worksheet function is a plain function here: `SOIL_DRY_DENSITY` is `xl_soil.dry_density`.
"""

from xl_soil.catalogue import FUNCTIONS as _FUNCTIONS
from xl_soil.catalogue import VERSION as __version__  # noqa: F401
from xl_soil.problems import DoubtfulReading as DoubtfulReading
from xl_soil.problems import ReadingError as ReadingError

# Type checkers read these names from the generated __init__.pyi.
globals().update({function.name: function.checked for function in _FUNCTIONS.values()})


def __getattr__(name: str) -> object:
    """`xl_soil.table` needs pandas, which the functions themselves do without."""
    if name == "table":
        from xl_soil.tables.dataframe import table

        return table
    raise AttributeError(f"module 'xl_soil' has no attribute '{name}'")
