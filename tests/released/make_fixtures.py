"""Record what a release offers and writes, by running it. The tests beside this hold today's code to that.

    git worktree add ../released 1855f33
    python tests/released/make_fixtures.py ../released

The Python needs the `test` extra. Run this to add a fixture, never to make a failing test pass.
"""

import contextlib
import io
import json
import lzma
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

CHECKOUT = Path(sys.argv[1]).resolve()
sys.path.insert(0, str(CHECKOUT))

import surface  # noqa: E402
import wire  # noqa: E402

import ground  # noqa: E402
import ground.cli  # noqa: E402
import hil.cli  # noqa: E402
from flight.link.packets import Mode, ModeChange, Moment, Refusal, Veto  # noqa: E402
from ground.link.keys import read_key  # noqa: E402
from ground.link.payloads import parameters_of  # noqa: E402
from tests.support import satellite as flying  # noqa: E402
from tests.support.target import Target, on_tcp  # noqa: E402

FIXTURES = Path(__file__).resolve().parent / "fixtures"
MESSAGES = ["clears-1.cdm", "clears-2.cdm", "dodge-1.cdm", "dodge-2.cdm"]
DODGE = MESSAGES[2:]
FLAGS = ["--thrust", "0.015", "--mass", "40", "--warm-up", "120", "--pc-model", "exact"]
MID_BURN, AFTERWARDS = "2027-01-05T11:54:00", "2027-01-05T12:05:00"
SLOT_BYTES = 128 * 1024
CENTURY_S = 36_525 * 86_400

SETTINGS = {
    "greedy.toml": """\
version = 1
thrust = 0.02
mass = 50
pc = 2e-6
miss = 150
trigger-pc = 1e-5
pc-model = "chan"
method = "greedy"
lead = 9000
horizon = 4
nodes-per-orbit = 90
no-refine = true
dynamics = "two-body"
attitude = "free"
no-thrust = ["60/0", "2027-01-05T11:40:00/2027-01-05T11:42:00"]
no-eclipse-thrust = true
thrust-margin = 0.05
warm-up = 30
now = "2027-01-05T07:00:00"
hbr = 15
satellite = "99001"
""",
    "fuel.toml": """\
accel = 3.75e-4
pc_model = "exact"
method = "fuel"
lead = 6000
attitude = "tangential"
""",
}
"""Every key between them, since `accel` contradicts `thrust`."""


def keep(name, data):
    data = data.encode() if isinstance(data, str) else data
    assert str(CHECKOUT).encode() not in data and str(Path.cwd()).encode() not in data
    packed = name.endswith((".log", ".state"))
    (FIXTURES / (name + ".xz" * packed)).write_bytes(lzma.compress(data) if packed else data)


def keep_json(name, value):
    keep(f"{name}.json", _laid_out(value) + "\n")


def _laid_out(value, depth=0):
    """Two levels are indented, and the rest is packed."""
    if depth == 2 or not isinstance(value, dict) or not value:
        return json.dumps(value, separators=(",", ":"))
    lines = [f'{" " * (depth + 1)}"{name}": {_laid_out(item, depth + 1)}' for name, item in value.items()]
    return "{\n" + ",\n".join(lines) + "\n" + " " * depth + "}"


def backsweep(*words):
    with contextlib.redirect_stdout(io.StringIO()) as out:
        code = ground.cli.main(words)
    assert code == 0, (words, out.getvalue())
    return out.getvalue()


def objects(*words):
    return [json.loads(line) for line in backsweep(*words, "--json").splitlines()]


def interfaces():
    keep_json("packets", surface.packets())
    keep_json("python", {name: surface.python_name(name) for name in ground.__all__})
    commands = {"backsweep-hil": surface.arguments(lambda *words: hil.cli.main(words))}
    for command in [(), *zip(ground.cli.COMMANDS)]:
        found = surface.arguments(lambda *words: ground.cli.main(words), *command)
        commands[" ".join(["backsweep", *command])] = found
    keep("commands.json.xz", lzma.compress(json.dumps(commands).encode()))


def answers():
    (message,) = ground.read(DODGE[1:])
    settings = ground.Settings(accel=3.75e-4, pc_model="exact")
    keep_json(
        "answers",
        {
            "messages": MESSAGES,
            "flags": FLAGS,
            "plan": objects("plan", *MESSAGES, *FLAGS),
            "csv": backsweep("plan", *MESSAGES, *FLAGS, "--csv"),
            "replay": objects("replay", *MESSAGES, *FLAGS),
            "python": surface.plain(ground.plan(message, settings)),
        },
    )


def settings_files():
    opened = {}
    for name, text in SETTINGS.items():
        keep(name, text)
        (plan,) = objects("plan", DODGE[1], "--config", str(FIXTURES / name))
        figures = {field: plan[field] for field in ("status", "start", "delta_v_m_s", "verified")}
        opened[name] = {"values": surface.plain(ground.load_settings(FIXTURES / name)), "plan": figures}
    keys = {key.replace("-", "_") for key in re.findall(r"^\S+", "".join(SETTINGS.values()), re.MULTILINE)}
    assert keys >= set(opened["fuel.toml"]["values"])
    keep_json("settings", opened)


def logs_and_bench_state():
    backsweep("replay", *DODGE, *FLAGS, "--log", "replay.log")
    link = ["--link", "sim:bench.state", "--log", "operator.log"]
    backsweep("uplink", *DODGE, *FLAGS, "--no-thrust", "30/0", "--delta-v-limit", "4", *link)
    for words in ("mode active", "veto DODGE-2", "veto DODGE-2 --lift", f"status --now {MID_BURN}"):
        backsweep(*words.split(), *link)
    keep("bench.state", Path("bench.state").read_bytes())
    shutil.copy("bench.state", "copy.state")
    (opened,) = objects("status", "--link", "sim:copy.state")
    (later,) = objects("status", "--link", "sim:copy.state", "--now", AFTERWARDS)
    assert opened["thrusting"]
    keep_json("bench", {"opened": opened, "later": later})
    backsweep("status", "--now", AFTERWARDS, *link)
    for name in ("replay.log", "operator.log"):
        keep(name, Path(name).read_bytes())
    keep_json("logs", {name: objects("replay", name)[0] for name in ("replay.log", "operator.log")})


def ground_commands():
    """A log of commands to a keyed target. It has a heading for each of them."""
    backsweep("keygen", "test-only.key")
    keep("test-only.key", Path("test-only.key").read_bytes())
    commands = [
        {"words": "clock 2027-01-05T09:00:00"},
        {"words": " ".join(["uplink", *MESSAGES, *FLAGS])},
        {"words": "mode active"},
        {"words": "veto DODGE-2"},
        {"words": "uplink dodge-1.cdm"},  # refused, as no newer
        {"words": "veto DODGE-2 --lift"},
        {"words": "status"},
        {"words": "abort"},
        {"words": "mode active"},
        {"words": "status", "at": MID_BURN},
        {"words": "abort"},
        {"words": "status", "at": AFTERWARDS},
    ]
    target = Target(read_key(Path("test-only.key")))
    with on_tcp(target) as url:
        for command in commands:
            if "at" in command:
                target.advance(command["at"])
            backsweep(
                *command["words"].split(), "--link", url, "--key", "test-only.key", "--log", "keyed.log"
            )
    keep("keyed.log", Path("keyed.log").read_bytes())
    keep_json("keyed", {"commands": commands})


def flight_state():
    """Saved in the third burn, with four events held."""
    satellite = flying.Satellite(
        None,
        pc=2e-6,
        trigger_pc=5e-6,
        thrust_margin=0.02,
        warm_up=20,
        horizon=4,
        nodes_per_orbit=90,
        lead=5000,
        hbr=10,
        satellite="OURSAT",
        no_thrust=["45/0", (flying.EPOCH + 14_700, flying.EPOCH + 14_760)],
    )
    # The ground corrects a clock that is a century fast. A real clock is then behind this state on
    # whatever day the tests run, so the program that opens it lets no event pass.
    satellite.clock_error_s, satellite.slots = CENTURY_S, {}
    satellite.reset()
    for name, payload in (
        ("set_time", Moment(flying.EPOCH.tai_us)),
        ("set_parameters", parameters_of(satellite.settings, 5.0, 300)),
        ("set_mode", ModeChange(Mode.ACTIVE)),
    ):
        assert satellite.send(name, payload) == Refusal.NONE

    def uplink(name, tca_s, **geometry):
        approach = flying.Approach(name, tca_s, flown=satellite.delivered, **geometry)
        assert satellite.uplink(approach, includes_burn=satellite.housekeeping().last_burn) == Refusal.NONE
        return approach

    for name, tca_s in (("FIRST", 3000), ("SECOND", 9000)):
        uplink(name, tca_s)
        satellite.run_to(tca_s + 100)
    earlier = len(satellite.delivered)
    approaches = [
        uplink("DODGED", 15_000),
        uplink("VETOED", 16_200, miss=(0, 0), sigmas=(1500, 3000, 1500)),
        uplink("QUIET", 17_000, miss=(9000, 9000), angle=120),
        uplink("DISTANT", 90_000, miss=(-8000, 3000), angle=40),
    ]
    assert satellite.send("veto", Veto(satellite.events()["VETOED"].event, False)) == Refusal.NONE
    while len(satellite.delivered) < earlier + 3:
        satellite.run_to(satellite.now + 1)
    satellite.run_to(satellite.now + 10)

    state = b"".join(satellite.slots[slot].ljust(SLOT_BYTES, b"\0") for slot in (0, 1))
    keep("flight.state", state)
    names = ("now_us", "clock_error_s", "listed", "odometer_us", "firing")
    record = {"surroundings": {name: getattr(satellite, name) for name in names}}
    record["flown"] = satellite.delivered[earlier:]
    satellite.reset()
    record["held"] = wire.holdings(lambda frame: satellite.simulator.exchange(frame + b"\0"), flying.KEY)
    satellite.run_to(17_100)
    record["delta_v_m_s"] = flying.delta_v(satellite.delivered[earlier:])
    record["encounters"] = {
        approach.name: {"tca_s": approach.tca_s, "hbr": approach.conjunction.hbr}
        | {
            name: getattr(approach.conjunction, name).tolist()
            for name in ("primary", "secondary", "covariance")
        }
        for approach in approaches
    }
    Path("flight.state").write_bytes(state)
    with wire.running("out/backsweep-flight", "test-only.key", "flight.state") as exchange:
        record["held_by_program"] = wire.holdings(exchange, read_key(Path("test-only.key")))
    keep_json("flight", record)


def assertions(header):
    """C that compiles, and exits with 0, only if a header still declares what this one does."""
    lines = [
        "/* The released C interface. Generated by make_fixtures.py; do not edit. */",
        '#include "backsweep.h"',
        "",
        "#define HOLDS(...) _Static_assert(__VA_ARGS__, #__VA_ARGS__)",
        "#define IS(value, type) HOLDS(_Generic(value, type: 1, default: 0))",
        "#define HAS(record, name, type) IS(&((record *)0)->name, __typeof__(type) *)",
        "#define AT(record, name, type, at) HAS(record, name, type); HOLDS(offsetof(record, name) == at)",
        "",
    ]
    offsets = {found[:2]: found[2] for found in re.findall(r"offsetof\((\w+), (\w+)\) == (\d+)", header)}
    sizes = dict(re.findall(r"sizeof\((\w+)\) == (\d+)", header))
    for body, record in re.findall(r"typedef struct \{(.*?)\} (\w+);", header, re.DOTALL):
        if "opaque" not in body:
            lines.append(f"HOLDS(sizeof({record}) == {sizes[record]});")
        for kind, name, length in re.findall(r"^    (\w+) (?!opaque)(\w+)(\[\d+\])?;", body, re.MULTILINE):
            at = offsets.pop((record, name))
            field = f"{record}, {name}, {kind}{length}"
            lines.append(f"HAS({field});" if record == "backsweep_application_t" else f"AT({field}, {at});")
    assert not offsets
    lines += [f"IS(({name})0, {kind});" for kind, name in re.findall(r"typedef (\w+) (\w+);", header)]
    lines += [f"HOLDS({name} == {value});" for name, value in re.findall(r"(BACKSWEEP_\w+) = (\d+),", header)]
    for result, name, parameters in re.findall(r"^(\w+) (backsweep_\w+)(\(.*\));", header, re.MULTILINE):
        lines.append(f"IS(&{name}, {result} (*){parameters});")
    lines += ["IS(BACKSWEEP_BUILD, char *);", "HOLDS(BACKSWEEP_MAX_SAVE_BYTES > 0);"]
    constants = dict(re.findall(r"#define (\w+) \(([-\d.]+)\)", header))
    del constants["BACKSWEEP_MAX_SAVE_BYTES"]
    lines += [f"HOLDS({name} == {value});" for name, value in constants.items() if "." not in value]
    reals = " || ".join(f"{name} != {value}" for name, value in constants.items() if "." in value)
    return "\n".join([*lines, "", "int main(void)", "{", f"    return {reals};", "}", ""])


def c_interface():
    backsweep("build", "--target", "host", "--out", "out")
    for name in ("example.c", "loop.c", "linux.c", "board.h"):
        keep(name, Path("out/source", name).read_bytes())
    keep("interface.c", assertions(Path("out/backsweep.h").read_text()))
    compiler = [sys.executable, "-m", "ziglang", "cc", "-Iout"]
    subprocess.run([*compiler, "out/source/example.c", "out/libbacksweep.a", "-o", "example"], check=True)
    usage = subprocess.check_output(["out/backsweep-flight", "--help"], text=True)
    keep_json(
        "build",
        {
            "example": subprocess.check_output(["./example"], text=True).splitlines(),
            "flags": sorted(set(re.findall(r"--[a-z-]+", usage))),
            "manifest": json.loads(Path("out/manifest.json").read_text()),
        },
    )


def main():
    assert all(Path(module.__file__).is_relative_to(CHECKOUT) for module in (ground, hil.cli, flying))
    FIXTURES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        shutil.copytree(CHECKOUT / "ground/examples/messages", ".", dirs_exist_ok=True)
        interfaces()
        c_interface()
        answers()
        settings_files()
        logs_and_bench_state()
        ground_commands()
        flight_state()


if __name__ == "__main__":
    main()
