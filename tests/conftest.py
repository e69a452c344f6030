import gc
import shutil
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from xl_soil.cli import main

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _no_letterhead(tmp_path_factory):
    """The user's own letterhead is neither read nor changed."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XL_SOIL_SETTINGS", str(tmp_path_factory.mktemp("settings")))
        yield


@pytest.fixture(autouse=True)
def _own_settings(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("XL_SOIL_SETTINGS", str(tmp_path_factory.mktemp("settings")))


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    """Keeps the receipts of what the tests write out of the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


class Run(NamedTuple):
    status: int
    text: str


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Runs a command in English, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XL_SOIL_LANG", "en")

    def command(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        gc.enable()
        printed = capsys.readouterr()
        return Run(stop.value.code or 0, printed.out + printed.err)

    return command


@pytest.fixture(scope="session")
def _demo(tmp_path_factory):
    from xl_soil.demo.forms import write_demo

    folder = tmp_path_factory.mktemp("demo")
    assert not any(report.failure for report in write_demo(folder, ".xlsm", "vi"))
    return folder


@pytest.fixture
def demo(_demo, tmp_path):
    """The demo's forms, in the folder `demo`."""
    return shutil.copytree(_demo, tmp_path / "demo")
