"""`backsweep build`, and the programs that it makes."""

import hashlib
import io
import json
import re
import subprocess
import time

import numpy as np
import pytest
from elftools.elf.elffile import ELFFile

import ground
from flight.aot import backend, build, translation
from flight.aot.cache import source_hash
from flight.aot.targets import NAMES
from flight.link.payloads import Mode, ModeChange
from ground.examples import EXAMPLE_SETTINGS, EXAMPLES
from ground.kernel.builds import built
from ground.link.keys import read_key, write_key
from ground.link.payloads import alert_of, parameters_of
from ground.link.session import Session
from ground.link.transports import connect
from tests.support import messages, orbits, scenes, tools

pytestmark = pytest.mark.heavy


@pytest.mark.parametrize("target", NAMES)
def test_the_library_needs_no_runtime_and_the_program_no_loader(cli, tmp_path, target):
    assert cli("build", "--target", target, "--out", tmp_path / "new").code == 0
    archive, manifest = (
        (tmp_path / "new/libbacksweep.a").read_bytes(),
        json.loads((tmp_path / "new/manifest.json").read_text()),
    )
    symbols = list(
        ELFFile(io.BytesIO(archive[archive.index(b"\x7fELF") :]))
        .get_section_by_name(".symtab")
        .iter_symbols()
    )
    outside = {symbol.name for symbol in symbols if symbol["st_shndx"] == "SHN_UNDEF" and symbol.name}
    offered = {symbol.name for symbol in symbols if symbol["st_info"]["bind"] == "STB_GLOBAL"} - outside
    assert all(re.match("mem|__aeabi_", name) for name in outside)
    calls = "plan", "plan_2", "start", "restore", "step", "measure", "withdraw", "unstored", "dropped"
    assert offered == {f"backsweep_{call}" for call in calls}
    program = (tmp_path / "new/backsweep-flight").read_bytes()
    assert not list(ELFFile(io.BytesIO(program)).iter_segments("PT_INTERP"))
    assert manifest["sha256"]["backsweep-flight"] == hashlib.sha256(program).hexdigest()
    assert manifest["source_hash"] == source_hash()
    assert manifest["stack_bytes"] <= 8192


def test_the_same_source_builds_the_same_bytes(monkeypatch, tmp_path):
    """numba runs again too, with the functions shared differently among its workers."""
    first = built("cortex-m7")
    monkeypatch.setenv("BACKSWEEP_CACHE", str(tmp_path))
    monkeypatch.setattr(translation, "cores", lambda: 3)
    assert build.build("cortex-m7") == first


def test_the_c_example_gives_the_plan_that_python_gives(cli, tmp_path):
    cli("build", "--target", "host", "--out", tmp_path)
    build.zig(
        "cc",
        "-I.",
        "-Wall",
        "-Werror",
        "source/example.c",
        "libbacksweep.a",
        "-o",
        "example",
        folder=tmp_path,
    )
    _, *lines = subprocess.check_output([tmp_path / "example"], text=True).splitlines()
    conjunction = orbits.Conjunction(
        np.array(messages.PRIMARY), np.array(messages.SECONDARY), np.diag([2500.0, 9e4, 9e4]), 20.0
    )
    plan = ground.plan(scenes.as_product(conjunction), ground.Settings(accel=3.75e-4))
    assert np.loadtxt(lines) == pytest.approx(
        np.array([[start, end, *along] for start, end, along in plan.segments]), abs=1e-6
    )


def test_the_header_refuses_a_compiler_that_lays_records_out_differently(cli, tmp_path):
    cli("build", "--target", "host", "--out", tmp_path)
    with pytest.raises(backend.CompileError, match="layout differs"):
        build.zig("cc", "-I.", "-fpack-struct", "-c", "source/example.c", folder=tmp_path)


@pytest.mark.parametrize("target", NAMES)
def test_a_replay_on_the_real_program_ends_in_the_same_burn(cli, programs, target):
    words = ("replay", EXAMPLES, "--config", EXAMPLE_SETTINGS, "--json")
    (there,) = cli(*words, "--link", f"exec:{tools.command(target, programs)}").objects
    assert there == cli(*words).objects[0]
    assert there["burns"]


def test_the_program_reports_its_build(programs):
    assert source_hash() in subprocess.check_output([tools.program("host", programs), "--version"], text=True)


def test_in_flight_it_listens_on_loopback_thrusts_by_its_clock_and_survives_a_kill(programs, tmp_path):
    write_key(tmp_path / "key")
    words = [
        tools.program("host", programs),
        "--key",
        "key",
        "--state",
        "state",
        "--thrust",
        "thrust",
        "--tcp",
        "0",
    ]
    settings = ground.Settings(accel=0.9, miss=500)

    def start():
        process = subprocess.Popen(words, cwd=tmp_path, stderr=subprocess.PIPE, text=True)
        url = process.stderr.readline().split()[-1]
        assert url.startswith("tcp://127.0.0.1:")
        return process, Session(connect(url, 10), 10)

    process, session = start()
    with process, session:
        session.sign_in(read_key(tmp_path / "key"))
        session.command("set_parameters_2", parameters_of(settings))
        session.command("set_mode", ModeChange(Mode.ACTIVE))
        now, near_miss = ground.Instant.now(), orbits.crossing(orbits.ORBITS["low"], miss=(499, 0))
        message = scenes.as_product(near_miss, now + 8, created=now)  # it needs the last second and a half
        session.command("alert_2", alert_of(message, settings))
        process.kill()
    process, session = start()
    with process, session:
        try:
            assert session.sign_in(read_key(tmp_path / "key")).counter == 3
            while session.housekeeping().events:
                time.sleep(0.2)
            flown_m_s = session.housekeeping().delta_v_m_s
        finally:
            process.kill()
    arcs = [
        arc for line in (tmp_path / "thrust").read_text().splitlines() for arc in json.loads(line)["arcs"]
    ]
    assert max(arc["end_us"] for arc in arcs) == message.tca.tai_us
    assert flown_m_s == pytest.approx(ground.plan(message, settings).delta_v_m_s, rel=0.01)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--key", "key"], "needs --state"),
        (["--key", "notes", "--state", "state"], "not a key"),
        (["--state", "notes"], "not a saved state"),
        (["--tcp", "seven"], "--tcp"),
        (["--serial", "missing"], "No such file"),
    ],
)
def test_bad_arguments_are_named_and_harm_no_file(programs, tmp_path, words, cause):
    write_key(tmp_path / "key")
    (tmp_path / "notes").write_text("mine")
    command = [tools.program("host", programs), *words]
    result = subprocess.run(command, cwd=tmp_path, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert (result.returncode, cause in result.stderr, (tmp_path / "notes").read_text()) == (2, True, "mine")


def test_the_firmware_takes_its_key_from_flash(cli, programs, tmp_path):
    write_key(key := tmp_path / "key")
    link = f"exec:{tools.command('cortex-m7', programs)} -device loader,file={key},addr=0x3ff000,force-raw=on"
    (status,) = cli("status", "--link", link, "--key", key, "--log", tmp_path / "log", "--json").objects
    assert (status["on_bench"], status["build"]) == (False, source_hash())
    assert "flight key" in cli("replay", EXAMPLES, "--accel", 1e-3, "--link", link).err
