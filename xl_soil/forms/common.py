"""Parts that several forms share."""

from __future__ import annotations

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace

from xl_soil.forms.model import Calc, Entry, Item, Section, Stack, Table
from xl_soil.language import Text
from xl_soil.methods import basics, compaction_control, fluidity, permeability, remoulding
from xl_soil.methods.glossary import (
    MOMENT,
    TCN_02_71,
    TCVN_8720,
    TCVN_8729,
    TEXT,
    Diameter,
    Height,
    ParticleDensity,
)
from xl_soil.quantity import quantity_of


def text(name: str, vi: str, en: str, *also: str, preset: str | None = None, width: float = 1) -> Entry:
    return Entry(name, TEXT.of("", vi, en, also=also), preset=preset, width=width)


def day(name: str, vi: str, en: str, *also: str, width: float = 1) -> Entry:
    return Entry(name, MOMENT.of("", vi, en, format="dd/mm/yyyy", also=also), width=width)


def kept(entry: Entry) -> Entry:
    """Return the entry, marked to be carried over to the next sample."""
    return replace(entry, kept=True)


def naming(entry: Entry, kind: str, **values: str) -> Entry:
    """Return the entry as the name of a piece of equipment, whose values go to the entries given."""
    return replace(entry, equipment=(kind, values))


def cited(standard: str, vi: str, en: str) -> Text:
    return Text(f"{standard}, {vi}", f"{standard}, {en}")


PROJECT = kept(text("project", "Công trình", "Project", "tên công trình", width=3))
ITEM = kept(text("item", "Hạng mục", "Work item", "hạng mục công trình", width=2))
JOB = kept(text("job", "Mã công trình", "Job code"))
MATERIAL = kept(text("material", "Tên vật liệu", "Material name", "mỏ vật liệu"))
PROCTOR_REPORT = kept(text("proctor_report", "Phiếu Proctor số", "Proctor report no."))
PROCTOR_SOURCE = replace(
    kept(text("proctor_source", "Nơi cấp γmax", "γmax supplied by")),
    hint=Text("Chỉ ghi khi γmax do phòng thí nghiệm khác cung cấp.", "Only if another lab supplied γmax."),
)
RING_NO = kept(text("ring_no", "Dao vòng số", "Ring no."))
MOULD_NO = naming(kept(text("mould_no", "Cối số", "Mould no.")), "mould", mass="mould", volume="volume")
SAND_NO = naming(
    kept(text("sand_no", "Lô cát số", "Sand batch no.")),
    "sand",
    density="sand_density",
    cone_sand="cone_sand",
)
SAMPLE = text(
    "sample",
    "Số hiệu mẫu",
    "Sample no.",
    "số hiệu mẫu đất",
    "mẫu",
    "mẫu số",
    "sample id",
    "ký hiệu mẫu",
    "mã mẫu",
)
LOCATION = text("location", "Vị trí lấy mẫu", "Location", "vị trí")
DEPTH = text("depth", "Độ sâu lấy mẫu (m)", "Depth (m)", "độ sâu", "depth")
LABORATORY = kept(text("laboratory", "Đơn vị thí nghiệm", "Laboratory"))
CLIENT = kept(text("client", "Đơn vị yêu cầu", "Client", width=2))
REQUEST = kept(text("request_no", "Hợp đồng số", "Contract no.", "số hợp đồng", "số phiếu yêu cầu"))
SAMPLED = day("sampled", "Ngày lấy mẫu", "Sampled")
RECEIVED = day("received", "Ngày nhận mẫu", "Received")
DATE = day("date", "Ngày thí nghiệm", "Tested", "date of test", "ngày", "ngày, tháng năm thí nghiệm")
FINISHED = day("finished", "Ngày kết thúc", "Finished", "date finished")
START_AND_FINISH = [
    FINISHED,
    Entry("start_time", MOMENT.of("", "Thí nghiệm từ lúc", "Test began at", format="hh:mm")),
    Entry("finish_time", MOMENT.of("", "Thí nghiệm đến lúc", "Test ended at", format="hh:mm")),
]
DESCRIPTION = text(
    "description", "Mô tả mẫu đất", "Description", "soil description", "mô tả", "mô tả đất", width=2
)
REMARKS = Section(None, [text("remarks", "Ghi chú", "Remarks", width=2)], compact=True)
SPECIMEN = text("specimen", "Mẫu thí nghiệm số", "Specimen", "specimen no.")
STRUCTURE = replace(
    text("structure", "Kết cấu", "Structure", "kết cấu (nguyên trạng, chế bị)", "undisturbed or remoulded"),
    options=("nguyên trạng", "chế bị"),
)
BOREHOLE = text("borehole", "Số hiệu hố thăm dò", "Borehole", "borehole or pit no.", "số hiệu hố khoan")
CYLINDER = replace(kept(text("cylinder", "Ống đổ (nhỏ, lớn)", "Cylinder")), options=("nhỏ", "lớn"))
SOIL = text("soil", "Loại đất", "Soil type")
PARTICLE_DENSITY = Entry("particle_density", quantity_of(ParticleDensity))
DIAMETER = Entry("diameter", quantity_of(Diameter), ("D", "Đường kính mẫu", "Specimen diameter"))
HEIGHT = Entry("height", quantity_of(Height), ("h", "Chiều cao mẫu", "Specimen height"))
CELL = kept(text("cell_no", "Hộp thấm số", "Cell no.", "permeameter no."))
FINES_DENSITY = Entry(
    "fines_density",
    quantity_of(ParticleDensity),
    ("ρđ", "Khối lượng riêng của hạt < 2 mm", "Particle density below 2 mm"),
)
DRY_DENSITY_K = ("γk", "Khối lượng thể tích đất khô", "Dry density")
RESULTS = Text("Kết quả", "Results")
REMOULDING = Text("Chế bị mẫu", "Remoulding")
TARGET = Entry("target", quantity_of(remoulding.TargetDensity))
TABLE_A1 = f"{TCVN_8729}, Table A.1"
APPENDIX_2 = f"{TCN_02_71}, Appendix 2"
ROAD = kept(text("road", "Tuyến đường", "Road"))
K_ROUNDING = Text(
    "K được làm tròn đến 0,1 % rồi so với Kyc; đạt khi K ≥ Kyc",
    "K is rounded to the nearest tenth of a percent, and passes at or above the requirement",
)


def heading(method: str, *more: Item) -> Section:
    """Return the heading of a form for one sample. `method` is the preset test method."""
    also = ("phương pháp thí nghiệm", "phương pháp thí nghiệm áp dụng")
    applied = kept(text("test_method", "Phương pháp thử", "Test method", *also, preset=method))
    items = [
        PROJECT,
        CLIENT,
        REQUEST,
        JOB,
        ITEM,
        MATERIAL,
        SAMPLE,
        LOCATION,
        DEPTH,
        LABORATORY,
        applied,
        DATE,
    ]
    return Section(None, [*items, SAMPLED, RECEIVED, *more, DESCRIPTION], compact=True)


def one_can(title: Text, *checks: Calc) -> Section:
    """Return the section for one can's water content and gravel: TCVN 8729, Table A.1, part 2."""
    items: list[Item] = [
        naming(text("can_no", "Hộp mẫu độ ẩm số", "Can no.", "hộp số", "số hộp"), "can", mass="can"),
        Entry("can"),
        Entry("can_wet"),
        Entry("can_dry"),
        Calc("dry_soil", basics.dry_soil_mass, clause=TABLE_A1),
        Calc("water_content", basics.water_content, known="water_content_known", clause=TABLE_A1),
        Entry("coarse_dry"),
        Calc("gravel_content", basics.coarse_content, total_dry="dry_soil"),
        *checks,
        Calc("dry_density", basics.dry_density),
    ]
    return Section(title, items)


def grading(*sizes: int, first: Sequence[Item] = ()) -> Section:
    """Return the optional section for the share of the soil on each of these sieves, in mm."""
    items = [*first, *(Entry(f"over_{size}mm") for size in sizes)]
    return Section(Text("Thành phần sỏi sạn", "Gravel sizes"), items, compact=True, optional=True)


def remoulded_specimen(clause: str = "") -> Section:
    """Return the optional section for the soil and water to weigh out, and the checks on the specimen."""
    items: list[Item] = [
        TARGET,
        Entry("target_water"),
        Entry("air_dry_water"),
        Calc(
            "remould_soil", remoulding.remould_soil, clause=clause, volume="volume_used", dry_density="target"
        ),
        Calc(
            "remould_water",
            remoulding.remould_water,
            clause=clause,
            volume="volume_used",
            dry_density="target",
        ),
        Calc("on_target", remoulding.density_on_target, clause=f"{TCVN_8720}, 5.4.2.5"),
        Calc("water_on_target", remoulding.water_on_target),
    ]
    return Section(REMOULDING, items, optional=True)


def can_columns(prefix: str = "", clause: str = "") -> list[Item]:
    """Return the columns of a table with a row per can."""
    can, wet, dry = (prefix + name for name in ("can", "can_wet", "can_dry"))
    return [
        naming(text(f"{prefix}can_no", "Số hộp", "Can no.", "hộp số", "số hiệu hộp"), "can", mass=can),
        Entry(can),
        Entry(wet),
        Entry(dry),
        Calc(f"{prefix}can_water", basics.water_content, clause=clause, can=can, can_wet=wet, can_dry=dry),
    ]


def two_cans(suffix: str) -> list[Item]:
    """Return the columns for one of the two cans of a test: 22 TCN 02-71, Table 3."""
    can, wet, dry = (name + suffix for name in ("can", "can_wet", "can_dry"))
    return [
        naming(text(f"can_no{suffix}", "Số hiệu hộp", "Can no.", "hộp số", "số hộp"), "can", mass=can),
        Entry(wet),
        Entry(dry),
        Entry(can),
        Calc(f"water_mass{suffix}", basics.water_mass, can_wet=wet, can_dry=dry),
        Calc(f"dry_soil{suffix}", basics.dry_soil_mass, can=can, can_dry=dry),
        Calc(
            f"can_water{suffix}",
            basics.water_content,
            can=can,
            can_wet=wet,
            can_dry=dry,
            label=("W", "Độ ẩm một hộp", "Water content of can"),
        ),
    ]


PARALLEL_CANS = list(map(Stack, two_cans(""), two_cans("_b")))
MEAN_OF_TWO_CANS = Calc(
    "water_content",
    basics.water_mean,
    clause=APPENDIX_2,
    known="water_content_known",
    water_contents=("can_water", "can_water_b"),
)
MEAN_WATER = ("Wtb", "Độ ẩm trung bình", "Mean water content")
COMPACTION = Section(
    Text("Hệ số đầm chặt (22 TCN 02-71)", "Degree of compaction"),
    [
        PROCTOR_REPORT,
        PROCTOR_SOURCE,
        Entry("max_dry_density"),
        Entry("required"),
        Calc("compaction_ratio", compaction_control.compaction_ratio),
        Calc("verdict", compaction_control.meets_compaction, ratio="compaction_ratio"),
    ],
    kept=True,
    optional=True,
    footnote=K_ROUNDING,
)
FIELD_RESULTS = ["wet_density", "water_content", "dry_density", "compaction_ratio", "verdict"]

RUN_TIMES: list[Item] = [
    Entry("start", width=1.65),
    Entry("end", width=1.65),
    Calc("time_used", permeability.elapsed, known="time", constant=True),
]
RUN_TIME = Text("Thời gian thí nghiệm", "Time of the run")
TEMPERATURE = Entry("temperature", width=0.8, condition=True)
BASIS = Entry("basis", preset=fluidity.BASES["standard"].vi, kept=True)
K20 = Calc("k20", fluidity.k20, width=1.2)
K_MEAN = ("Kth.tb", "Hệ số thấm bình quân", "Mean permeability", "hệ số thấm trung bình", "Ktb")
K20_MEAN = ("Kth20.tb", "Hệ số thấm bình quân ở 20 °C", "Mean permeability at 20 °C")
FALLING_HEAD_MEANS: list[Item] = [
    Calc("k_mean", permeability.k_mean, ks="k", label=K_MEAN),
    BASIS,
    Calc("k20_mean", permeability.k_mean, ks="k20", label=K20_MEAN),
]


def falling_head_runs(standpipe_area: str) -> Table:
    k = Calc(
        "k",
        permeability.k_falling,
        standpipe_area=standpipe_area,
        length="height",
        area="area_used",
        time="time_used",
        width=1.2,
    )
    return Table(
        Text("Quan trắc thấm", "Runs"),
        5,
        [*RUN_TIMES, Entry("h1", width=0.8), Entry("h2", width=0.8), TEMPERATURE, k, K20],
        groups=[(RUN_TIME, "start", "time_used")],
    )


DEMO_DAY = dt.datetime(2026, 3, 9)
MADE_UP = "Số liệu giả định để minh hoạ. Made-up readings."


def demo(sample: str, source: str = MADE_UP) -> dict[str, object]:
    """Return the heading of a demo form; `source` says where its readings come from."""
    return {
        "project": "Công trình minh hoạ",
        "item": "Đập đất",
        "sample": sample,
        "location": f"VT-{sample}",
        "depth": "0,5",
        "laboratory": "Phòng thí nghiệm minh hoạ",
        "client": "Chủ đầu tư minh hoạ",
        "request_no": "01/2026",
        "report_no": f"{sample}/26",
        "sampled": DEMO_DAY,
        "received": DEMO_DAY,
        "date": DEMO_DAY,
        "description": "Đất minh hoạ, màu nâu vàng",
        "remarks": source,
    }


def at_hours(*hours: float) -> list[dt.datetime]:
    return [DEMO_DAY + dt.timedelta(hours=hour) for hour in hours]
