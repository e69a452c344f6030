"""USCS and AASHTO against geolysis, and against the systems' own limits where geolysis is simpler."""

import random

import pytest
from geolysis.soil_classifier import create_aashto_classifier, create_uscs_classifier

from xl_soil.cells import call
from xl_soil.problems import NUM


def test_uscs_agrees_with_geolysis():
    chance, seen = random.Random(21), set()
    for _ in range(2000):
        fines = chance.uniform(0, chance.choice([15, 100]))
        gravel, limit = chance.uniform(0, 100 - fines), chance.uniform(15, 90)
        index = round(chance.uniform(0, 0.9 * (limit - 8)), 2)
        d10, d30, d60 = sorted(10 ** chance.uniform(-1, 0.5) for _ in range(3))
        # Under Ip = 7, geolysis draws the hatched zone otherwise. The cases below cover that corner.
        if index <= 7:
            continue
        theirs = create_uscs_classifier(limit, limit - index, fines, 100 - fines - gravel, d10, d30, d60)
        name = call("SOIL_USCS", [fines, gravel, limit, index, d60 / d10, d30**2 / d10 / d60])
        assert name == theirs.classify().symbol
        seen.add(name)
    assert len(seen) == 20  # every inorganic group but the three of the hatched zone


def test_aashto_agrees_with_geolysis():
    """geolysis tells A-1, A-3 and A-2-4 apart without their sieves, and has an older group index."""
    chance, seen = random.Random(21), set()
    for _ in range(1000):
        fines, limit = chance.randint(0, 100), chance.randint(16, 90)
        index = chance.randint(0 if fines > 25 else 7, chance.choice([12, limit - 8]))
        theirs = create_aashto_classifier(limit, limit - index, fines).classify().symbol_no_group_idx
        assert call("SOIL_AASHTO", [fines, None, None, limit, index]).partition("(")[0] == theirs
        seen.add(theirs)
    assert len(seen) == 9


@pytest.mark.parametrize(
    ("arguments", "name"),
    [
        ((50, None, 25, 4), "CL-ML"),
        ((50, None, 25, 7), "CL-ML"),
        ((50, None, 25, 7.1), "CL"),
        ((50, None, 22, 3.9), "ML"),
        ((50, None, 29, 5), "ML"),  # below the A-line, 0.73·9 = 6.57
        ((80, None, 50, 21.9), "CH"),  # on the A-line
        ((49.9, 10, 25, 6), "SC-SM"),
        ((20, 40, 25, 6), "SC-SM"),  # as much gravel as sand
        ((20, 41, 25, 6), "GC-GM"),
        ((12, 10, 25, 6, 6, 1), "SW-SC"),
        ((5, 60, None, None, 4, 3, "NP"), "GW-GM"),
        ((4.9, 10, None, None, 5.9, 2), "SP"),
        ((60, None, None, None, None, None, "NP"), "ML"),
        ((30, 10), NUM),
        ((30, None, 40, 20), NUM),
        ((8, 10, 40, 20), NUM),
        ((60, None, 40, 20, None, None, "NP"), NUM),
        ((40, 70, 40, 20), NUM),
    ],
)
def test_uscs_at_its_limits(arguments, name):
    assert call("SOIL_USCS", arguments) == name


@pytest.mark.parametrize(
    ("arguments", "name"),
    [
        ((15, 50, 30, 25, 6), "A-1-a(0)"),
        ((15, 51, 30, 25, 6), "A-1-b(0)"),
        ((25.4, 80, 50, 25, 6), "A-1-b(0)"),
        ((10, 100, 51, None, None, "NP"), "A-3(0)"),
        ((11, 100, 51, None, None, "NP"), "A-2-4(0)"),
        ((10, 100, 51, 20, 3), "A-2-4(0)"),
        ((30, None, None, 50, 30), "A-2-7(3)"),  # 0.01·15·20
        ((80, None, None, 90, 50), "A-7-5(46)"),  # 45·0.45 + 0.01·65·40 = 46.25
        ((60, None, None, 25, 1), "A-4(0)"),  # 25·0.125 − 0.01·45·9 is negative
        ((90, None, None, None, None, "NP"), "A-4(0)"),
        ((15, None, None, 25, 6), NUM),
        ((60, 100, 90), NUM),
        ((60, 50, 90, 40, 20), NUM),
    ],
)
def test_aashto_at_its_limits(arguments, name):
    assert call("SOIL_AASHTO", arguments) == name
