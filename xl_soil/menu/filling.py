"""The menu's steps that fill a form from a job, a Proctor report or the list of equipment."""

import contextlib
from typing import Any

from xl_soil import files
from xl_soil.forms.model import Form
from xl_soil.lab import equipment, identity, jobs, proctor, readings
from xl_soil.lab.filed import Filed
from xl_soil.lab.folder import Lab
from xl_soil.lab.numbers import as_text
from xl_soil.menu import places, sheets
from xl_soil.menu.lab import choose_job, chosen_lab, require_saved
from xl_soil.menu.orders import HostDialog, answered, choose, order, write
from xl_soil.menu.reports import active_submission
from xl_soil.menu.tasks import few


def new_form(form: Form, suffix: str) -> HostDialog[None]:
    """Make a new form, for one of the lab's jobs if the user picks one."""
    values: dict[str, Any] = {}
    lab = None
    with contextlib.suppress(files.Refusal):  # a form works without the folder, on a site with no network
        lab = Lab.open() if "job" in form.fields else None
    if lab and (names := jobs.names(lab)):
        options = {name: name for name in names} | {"(Không thuộc công trình nào)": ""}
        if name := (yield from choose("Biểu mẫu cho công trình nào?", options)):
            values = yield from _job_values(lab, name, form)
            values |= yield from _layer_values(lab, form, values)
    stem = " - ".join(str(values[name]) for name in ("job", "item", "sample") if values.get(name))
    folder = yield from places.working_folder()
    if lab and folder in (lab.path, lab.jobs_folder, lab.output_folder):  # no place for forms
        folder = lab.path / "bieu-mau"
        folder.mkdir(exist_ok=True)
    yield from sheets.new_form(
        form, suffix, values, stem if form.is_a_layer else f"{stem} - {form.id}" * bool(stem), folder
    )


def fill_job() -> HostDialog[None]:
    form = yield from _form_with("job", "công trình", "a job")
    lab = yield from chosen_lab()
    values = yield from _job_values(lab, (yield from choose_job(lab)), form)
    if "size" in values:
        record = (yield from active_submission()).record
        if any(field.rows and field.name in record.readings for field in identity.measured_fields(form)):
            # The masses that are typed belong to the form's own sieves, so those stay.
            limits = dict(
                zip(
                    values.pop("size"),
                    zip(values["lower_limit"], values["upper_limit"], strict=True),
                    strict=True,
                )
            )
            own = [limits.get(size, (None, None)) for size in identity.column(record, "size")]
            values["lower_limit"], values["upper_limit"] = [low for low, _ in own], [high for _, high in own]
    cells = {
        name: field.cell_value(values[field.name], row)
        for field in form.entries
        if field.name in values
        for row, name in enumerate(field.cell_names())
    }
    yield write(cells)


def fill_proctor() -> HostDialog[None]:
    form = yield from _form_with("proctor_report", "γmax", "γmax")
    lab = yield from chosen_lab()
    row, field = 0, form.fields["proctor_report"]
    if field.rows:
        lines = {f"Dòng {number + 1}": number for number in range(field.rows)}
        row = yield from choose("Điền γmax vào dòng nào?", lines)
    [job] = yield order("read", "job")
    options = _proctor_options(lab, job, form)
    if not options:
        raise files.refusal(
            "chưa có phiếu Proctor nào còn hiệu lực; hãy phát hành phiếu Proctor trước. Nếu γmax do "
            "đơn vị khác cung cấp, hãy gõ trị số và điền ô “{source}”",
            "no Proctor report stands; issue one first. If another lab supplied γmax, type it and "
            "fill in “{source}”",
            source=form.fields["proctor_source"].quantity.label,
        )
    filed, offer = yield from choose("Chọn phiếu Proctor", options)
    yield write(proctor.cells_to_fill(form, filed, offer, row))


def fill_equipment() -> HostDialog[None]:
    form = yield from sheets.active_form()
    lab = yield from chosen_lab()
    yield from require_saved(lab)
    listed = equipment.read(lab)
    pieces = [piece for piece in form.equipment if listed.get(piece.kind)]
    if not pieces:
        raise files.refusal(
            "sổ thiết bị không có loại thiết bị nào của biểu mẫu này; xem Phòng thí nghiệm > Sổ thiết bị",
            "the list of equipment has none of this form's kinds; see Phòng thí nghiệm > Sổ thiết bị",
        )
    record = (yield from active_submission()).record
    named = {}
    for piece in (
        piece for piece in pieces if piece.kind != "can" and piece.name_field not in record.readings
    ):
        if not (field := form.fields[piece.name_field]).rows:
            options = {line["name"]: line["name"] for line in listed[piece.kind] if line["name"]}
            options["(Để trống)"] = ""
            if name := (yield from choose(field.quantity.label.vi, options)):
                named[field.name] = name
    cells, problems = equipment.cells_to_fill(listed, type(record)(form.id, {**record.readings, **named}))
    yield write(named | cells)
    done = (
        f"Đã điền {len(cells)} ô."
        if cells
        else "Chưa điền ô nào: hãy gõ số hiệu thiết bị vào biểu mẫu trước."
    )
    warnings = ["", "Sẽ KHÔNG phát hành được, vì:", *few([text.vi for text in problems])] if problems else []
    yield order("tell", "\n".join([done, *warnings]))


def _form_with(field: str, vi: str, en: str) -> HostDialog[Form]:
    """Return the active form, or refuse one that has no such field."""
    form = yield from sheets.active_form()
    if field not in form.fields:
        raise files.refusal(f"biểu mẫu này không có ô cho {vi}", f"this form has no cell for {en}")
    [version] = yield order("read", "form_version")
    if version in ("1", "2"):
        raise files.refusal(
            "đây là biểu mẫu cũ, chưa có các ô cần điền; hãy chuyển nó sang biểu mẫu mới trước",
            "this is an old form, which lacks the cells to fill in; upgrade it first",
        )
    return form


def _job_values(lab: Lab, name: str, form: Form) -> HostDialog[dict[str, Any]]:
    yield from require_saved(lab)
    job = jobs.read_job(lab, name)
    items = {item["item"]: item["item"] for item in job.items} if "item" in form.fields else {}
    if items and "required" not in form.fields:
        items["(Không ghi hạng mục)"] = ""
    item = (yield from choose("Chọn hạng mục", items)) if len(items) > 1 else next(iter(items), "")
    values = job.values_for(form, item)
    if "material" in form.fields and "material" not in values and job.materials:
        materials = {material: material for material in job.materials} | {"(Vật liệu khác)": ""}
        values = job.values_for(form, item, (yield from choose("Chọn vật liệu", materials)))
    return values


def _layer_values(lab: Lab, form: Form, values: dict[str, Any]) -> HostDialog[dict[str, Any]]:
    """Ask for a new layer's name, which names its tab too, and for its Proctor report."""
    if not form.is_a_layer:
        return {}
    [name] = yield from answered("ask", "Biểu mẫu mới", "Tên lớp, ví dụ Lớp 1", "")
    options = _proctor_options(lab, values["job"], form)
    picked = (yield from choose("Chọn phiếu Proctor", {**options, "(Để sau)": None})) if options else None
    return {"sample": name.strip(), **(proctor.cells_to_fill(form, *picked) if picked else {})}


def _proctor_options(lab: Lab, job: str, form: Form) -> dict[str, tuple[Filed, proctor.Offer]]:
    """A form that corrects each point for oversize is offered only the uncorrected values."""
    options = {}
    for filed in proctor.reports(lab, job):
        offers = proctor.offers(filed)
        soil = as_text(filed.record.readings.get("material") or filed.record.readings.get("description"))
        for offer in offers[:1] if proctor.corrects_oversize(form) else offers:
            density, water = (
                readings.shown(offer.values[n]).vi for n in ("max_dry_density", "optimum_water")
            )
            kind = (
                " (đã hiệu chỉnh quá cỡ)" if offer.is_corrected else " (chưa hiệu chỉnh)" * (len(offers) > 1)
            )
            about = ", ".join(filter(None, [soil, identity.describe(filed.record)]))
            options[f"{filed.number}: γmax {density}, W0 {water} %{kind} – {about}"] = filed, offer
    return options
