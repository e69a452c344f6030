"""The Python that the installer carries: the embeddable package, with xl-soil and all that it needs."""

import hashlib
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

_ROOT = Path(__file__).parents[1]
FOR_WINDOWS = ["--platform", "win_amd64", "--python-version", "3.11", "--only-binary", ":all:"]
# pip on Linux ignores Windows-only requirements. numpy 2 cannot run, and so be tested, under Wine 8.
ALSO_NEEDED = ["pywin32", "colorama", "tzdata", "numpy<2"]
_UNUSED = [
    *("bin", "Scripts", "**/tests", "**/demos", "**/*.lib", "**/*.pyi"),
    *("adodbapi", "isapi", "pythonwin", "win32comext/mapi", "PyWin32.chm"),  # parts of pywin32
    *("xlwings/addin", "xlwings/html", "xlwings/js", "xlwings/rest", "xlwings/quickstart*"),
    # These are not under xlwings' open licence.
    *("xlwings/pro", "xlwings/xlwingslib*", "xlwings-*.dist-info/**/LICENSE_PRO*"),
]


def assemble(python_zip: Path, sha256: str, wheels: Path | None, folder: Path) -> None:
    found = hashlib.sha256(python_zip.read_bytes()).hexdigest()
    if found != sha256.lower():
        sys.exit(f"{python_zip} is not the expected file: its SHA-256 is {found}, not {sha256}")
    with zipfile.ZipFile(python_zip) as archive:
        if "python311._pth" not in archive.namelist():
            sys.exit(f"{python_zip} is not an embeddable package of Python 3.11")
        archive.extractall(folder)
    # `import site` reads pywin32's .pth file.
    (folder / "python311._pth").write_text("python311.zip\n.\nLib\\site-packages\nimport site\n")
    packages = folder / "Lib" / "site-packages"
    _install_packages(packages, wheels)
    for dll in packages.glob("xlwings*.dll"):  # it is looked for beside python.exe
        dll.rename(folder / dll.name)
    cache = packages / "win32com" / "gen_py"  # without it, pywin32 leaves its cache in the user's Temp
    cache.mkdir(exist_ok=True)
    (cache / "__init__.py").touch()
    for unused in [path for pattern in _UNUSED for path in packages.glob(pattern)]:
        if unused.is_dir():
            shutil.rmtree(unused)
        else:
            unused.unlink(missing_ok=True)


def pip(*arguments: str | Path, wheels: Path | None = None) -> None:
    """Run pip. With `wheels`, it takes packages from that folder only."""
    source = ["--no-index", "--find-links", str(wheels)] if wheels else []
    subprocess.run([sys.executable, "-m", "pip", "--quiet", *arguments, *source], check=True)


def _install_packages(target: Path, wheels: Path | None) -> None:
    with tempfile.TemporaryDirectory() as folder:
        pip("wheel", "--no-deps", "--wheel-dir", folder, _ROOT)
        options = [*FOR_WINDOWS, "--no-compile", "--no-warn-conflicts", "--target", str(target)]
        pip("install", *options, *Path(folder).glob("*.whl"), *ALSO_NEEDED, wheels=wheels)
    for record in target.glob("*.dist-info/direct_url.json"):  # it names a folder of the building PC
        record.unlink()
