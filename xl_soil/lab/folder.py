"""Opens the lab's folder, and answers questions about the reports in it."""

import contextlib
import errno
import json
import platform
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import Any, Literal, NamedTuple

from xl_soil import files
from xl_soil.lab import numbers, settings, storage
from xl_soil.lab.filed import FORMAT, Filed, as_json, read_folder
from xl_soil.lab.index import Index, replaces_tag, tag
from xl_soil.lab.numbers import key
from xl_soil.language import Text

_DESCRIPTION = "xl-soil-lab.json"
Replacements = Callable[[Filed], Sequence[Filed]]


class Status(NamedTuple):
    kind: Literal["stands", "replaced", "withdrawn", "clash"]
    text: Text

    @property
    def stands(self) -> bool:
        return self.kind == "stands"

    @property
    def has_ended(self) -> bool:
        return self.kind in ("replaced", "withdrawn")


class Lab:
    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self.reports_folder, self.cache = self.path / "phieu", self.path / "cache"
        self.jobs_folder, self.equipment_path = self.path / "cong-trinh", self.path / "thiet-bi.xlsx"
        self.output_folder = self.path / "tong-hop"
        self.description = self._read_description()

    @classmethod
    def open(cls, path: Path | None = None) -> "Lab":
        """Return the lab at `path`, or else the one that this PC has chosen."""
        if path:
            files.require_folder(path)
            if not path.exists():
                raise files.wrong_call(
                    "{path}: không có thư mục này; hãy kiểm tra tên và ổ đĩa mạng, hoặc tạo thư mục trống",
                    "{path}: no such folder; check its name and the shared drive, or create an empty folder",
                    path=path,
                )
            return cls(path)
        if not settings.has_chosen_folder():
            raise files.wrong_call(
                "chưa chọn thư mục của phòng thí nghiệm; hãy thêm --lab DIR (một thư mục trống là đủ)",
                "the lab's folder has not been chosen; add --lab DIR (an empty folder is enough)",
            )
        lab = cls(settings.folder())
        if not lab.is_started:
            raise files.refusal(
                "không thấy thư mục của phòng thí nghiệm ở {path}; hãy kết nối ổ mạng, hoặc chọn lại",
                "the lab's folder is not at {path}; connect the shared drive, or choose the folder again",
                path=lab.path,
            )
        return lab

    @property
    def is_started(self) -> bool:
        return (self.path / _DESCRIPTION).exists()

    @property
    def pattern(self) -> str:
        return str(self.description.get("pattern", numbers.DEFAULT_PATTERN))

    @cached_property
    def index(self) -> Index:
        index = Index(self.reports_folder, self.cache)
        index.refresh()
        return index

    @contextlib.contextmanager
    def writing(self) -> Iterator[None]:
        """Lock the folder and bring the index up to date. A failure to write becomes a refusal."""
        try:
            with storage.locked(self.path / "xl-soil.lock") as has_lock:
                storage.remove_abandoned(self.cache, has_lock)
                self.description = self._read_description()
                if not self.is_started:
                    self._describe()
                if "index" in vars(self):
                    self.index.refresh()
                yield
        except OSError as error:
            is_full = error.errno in (errno.ENOSPC, errno.EDQUOT)
            raise files.refusal(
                "không ghi được vào {path} ({why}); chưa có gì thay đổi",
                "cannot write to {path} ({why}); nothing has changed",
                path=self.path,
                why=Text("ổ đĩa đã đầy", "the disk is full") if is_full else error.strerror,
            ) from None

    def describe(self, **changes: object) -> None:
        """Change the folder's own settings, such as its `pattern`."""
        with self.writing():
            self.description |= changes
            self._describe()

    def output(self, name: str) -> Path:
        """Return the path for a register or a summary. Each PC has its own, and an open one is avoided."""
        folder = self.output_folder
        files.mark_as_output(folder, [self.path])
        stem = f"{name} - {numbers.file_name(platform.node())}"
        paths = (folder / f"{stem}{f' ({n})' * (n > 1)}.xlsx" for n in count(1))
        return next(path for path in paths if not files.is_open_elsewhere(path))

    def protect_workbooks(self, output: Path) -> None:
        """Refuse an output that would take the place of a job or of the equipment."""
        files.protect_originals([self.equipment_path, *self.jobs_folder.glob("*.xlsx")], [output])

    def reports(self, job: str | None = None) -> list[Filed]:
        """Return every report, or those of one job, oldest first."""
        if job is None:
            return self.read(self.index.names)
        return [
            filed for filed in self.tagged("job", job) if key(filed.record.readings.get("job")) == key(job)
        ]

    def standing(self, job: str | None = None) -> list[Filed]:
        """Return the reports that were neither replaced nor withdrawn, oldest first."""
        reports = self.reports(job)
        replaced = {filed.replaces_sha256 for filed in self.tagged("replacement")}
        return [
            filed
            for filed in reports
            if filed.is_known_form and filed.sha256 not in replaced and not filed.withdrawal()
        ]

    def numbered(self, number: object) -> list[Filed]:
        """Return the reports with this number: more than one is a clash."""
        return [filed for filed in self.tagged("number", number) if key(filed.number) == key(number)]

    def require(self, number: object) -> list[Filed]:
        """Return the reports with this number, or refuse if there is none."""
        if found := self.numbered(number):
            return found
        raise files.refusal(
            "sổ phiếu không có phiếu số {number}",
            "the register has no report {number}",
            number=numbers.as_text(number),
        )

    def replacements(self, filed: Filed) -> list[Filed]:
        """Return the reports that replace this one: more than one only if PCs were out of touch."""
        return [
            later
            for later in self.read(self.index.tagged(replaces_tag(filed.sha256)))
            if later.replaces_sha256 == filed.sha256
        ]

    def current(self, filed: Filed) -> Filed:
        """Return the last of a report's chain of replacements, or the report itself."""
        seen = {filed.sha256}
        while later := [other for other in self.replacements(filed) if other.sha256 not in seen]:
            filed = later[-1]
            seen.add(filed.sha256)
        return filed

    def replaced_numbers(self, filed: Filed) -> list[str]:
        """Return the numbers that a report replaces, directly or through others."""
        found: list[str] = []
        while filed.replaces and filed.replaces not in found:
            found.append(filed.replaces)
            filed = next(iter(self.numbered(filed.replaces)), filed)
        return found

    def resting_on(self, filed: Filed) -> list[Filed]:
        """Return the standing reports that take their γmax from this one."""
        citing = self.tagged("cites", filed.number)
        return [other for other in citing if other.rests_on(filed) and not self.status(other).has_ended]

    def ended_sources(self, filed: Filed) -> list[Filed]:
        """Return the Proctor reports that this one takes γmax from, and that no longer stand."""
        cited = (other for number in sorted(filed.cited_numbers) for other in self.numbered(number))
        return [other for other in cited if filed.rests_on(other) and self.status(other).has_ended]

    def status(self, filed: Filed) -> Status:
        return status_of(filed, self.numbered(filed.number), self.replacements)

    def tagged(self, kind: str, *values: object) -> list[Filed]:
        """Return the reports that the index has under a tag. A few others may be among them."""
        return self.read(self.index.tagged(tag(kind, *values)))

    def read(self, names: Iterable[str]) -> list[Filed]:
        found = {filed.sha256: filed for name in names for filed in read_folder(self.reports_folder / name)}
        return sorted(found.values(), key=lambda filed: (filed.issued.timestamp(), filed.folder.name))

    def _describe(self) -> None:
        self.description = {"format": FORMAT, "pattern": self.pattern} | self.description
        files.write(self.path / _DESCRIPTION, as_json(self.description))

    def _read_description(self) -> dict[str, Any]:
        if not self.is_started:
            return {}
        with files.naming(self.path / _DESCRIPTION):
            data = files.read(self.path / _DESCRIPTION)
            try:
                description = dict(json.loads(data))
                is_newer = description["format"] > FORMAT
            except (ValueError, KeyError, TypeError):
                raise files.refusal(
                    "tệp bị hỏng; hãy xoá nó, rồi chọn lại thư mục và đặt lại mẫu số phiếu",
                    "the file is damaged; delete it, choose the folder again and set the pattern of numbers",
                ) from None
            if is_newer:
                raise files.refusal(
                    "thư mục này thuộc bản xl-soil mới hơn; hãy nâng cấp xl-soil",
                    "this folder belongs to a newer xl-soil; upgrade xl-soil",
                )
            return description


def status_of(filed: Filed, same_number: Iterable[Filed], replacements: Replacements) -> Status:
    if later := [other.number for other in replacements(filed)]:
        return Status("replaced", Text("đã bị thay thế bởi {later}", "replaced by {later}").fill(later=later))
    if withdrawal := filed.withdrawal():
        text = Text("đã bị thu hồi ({reason})", "withdrawn ({reason})")
        return Status("withdrawn", text.fill(reason=withdrawal.reason))
    others = (other for other in same_number if other.sha256 != filed.sha256)
    if any(not other.withdrawal() and not replacements(other) for other in others):
        return Status("clash", Text("trùng số với một phiếu khác", "shares its number with another report"))
    return Status("stands", Text("còn hiệu lực", "stands"))
