"""Exit codes, refusals and files."""

import pytest

from tests.support import messages


@pytest.mark.parametrize("kind", ["oem", "opm", "ocm"])
def test_only_the_creation_date_differs_between_runs(case, kind):
    made, runs = case(), []
    for _ in range(2):
        assert len(made.export(kind).out.splitlines()) == 1
        runs.append([line for line in made.out.read_bytes().split(b"\n") if b"CREATION_DATE" not in line])
    assert runs[0] == runs[1]


@pytest.mark.parametrize("kind", ["oem", "opm"])
@pytest.mark.parametrize("limit", ["--lead 300", "--now 2027-01-05T11:55:00", "--now 2027-01-05T12:05:00"])
def test_a_plan_that_misses_the_target_is_written_and_marked(case, kind, limit):
    made = case(f"--accel 3.75e-4 --miss 2000 {limit}")
    ran = made.export(kind)
    assert ran.code == 1 and made.plan["status"] in ran.err and "DOES NOT REACH THE TARGET" in ran.out
    assert "DOES NOT REACH THE TARGET" in " ".join(made.read().header.comment[:2])


@pytest.mark.parametrize(
    ("flags", "covariance"),
    [
        (("--pc-model", "exact"), messages.SECONDARY_COVARIANCE),
        (("--pc", 1e-6), messages.SECONDARY_COVARIANCE + (0.0,) * 15),
    ],
    ids=["by the straight line", "without velocity terms"],
)
def test_an_unsupported_encounter_writes_nothing(case, flags, covariance):
    made = case(angle=0.001, secondary_covariance=covariance)
    ran = made.export("oem", *flags)
    assert (ran.code, ran.out) == (1, "") and "nothing was written" in ran.err and not made.out.exists()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (messages.kvn_message() * 2, "several messages"),
        (messages.table([messages.table_row()]), "a table has no dates"),
        (messages.kvn_message().partition("OBJECT = OBJECT2")[0], "cut short"),
    ],
    ids=["two", "table", "cut"],
)
def test_anything_but_one_good_message_is_refused_and_the_old_file_kept(case, text, cause):
    made = case()
    made.cdm.write_text(text)
    made.out.write_text("old")
    ran = made.export("oem")
    assert ran.code == 2 and "alert.cdm" in ran.err and cause in ran.err and made.out.read_text() == "old"


@pytest.mark.parametrize("role", ["message", "ephemeris", "settings file"])
def test_no_input_is_overwritten_even_through_a_link(case, tmp_path, role):
    made = case()
    inputs = {"message": made.cdm, "ephemeris": tmp_path / "a.oem", "settings file": tmp_path / "a.toml"}
    inputs["ephemeris"].touch()
    inputs["settings file"].write_text("version = 1\n")
    made.out.symlink_to(inputs[role])
    ran = made.export("oem", "--ephemeris", inputs["ephemeris"], "--config", inputs["settings file"])
    assert ran.code == 2 and f"would overwrite the {role}" in ran.err


def test_an_opm_takes_no_ephemeris(case):
    ran = case().export("opm", "--ephemeris", "a.oem")
    assert ran.code == 2 and "--ephemeris is for --format oem" in ran.err
