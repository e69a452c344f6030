from xl_soil.demo.job import JOB, write_job
from xl_soil.lab import choosing, settings


def test_the_demos_job_has_a_retest_and_a_replacement_and_its_forms_are_the_issued_ones(run, folder):
    lab = write_job(folder, ".xlsx", "en")
    layers = [filed for filed in lab.standing(JOB) if filed.record.form.is_a_layer]
    assert [filed.results["layer_verdict"]["en"] for filed in layers] == ["Pass", "Fail", "Pass", "Pass"]
    assert layers[2].record.readings["follows_report"] == layers[1].number and layers[3].replaces
    assert all((folder / name).exists() for name in ("so-phieu.xlsx", "tong-hop.xlsx", "vat-lieu.pdf"))
    assert "Already issued: 1." in run("issue", folder / "bieu-mau" / "Lớp 3.xlsx", "--lab", folder).text
    assert not choosing.open_for_writing(folder)[1] and not settings.has_chosen_folder()
