import pytest

from xl_soil.lab.folder import Lab
from xl_soil.lab.issuing import Issuer


@pytest.fixture
def folder(tmp_path):
    path = tmp_path / "Phòng thí nghiệm"
    path.mkdir()
    return path


@pytest.fixture
def issue(folder):
    """Issues as a new command would, with nothing remembered from the last call."""
    return lambda *arguments, **options: Issuer(Lab.open(folder)).issue(*arguments, **options)
