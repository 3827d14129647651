"""The released Python names, commands, flags, JSON fields and CSV columns."""

import csv
from contextlib import suppress

import pytest

import ground
from tests.released import recorded, surface
from tests.released.recorded import MESSAGES, differences

PYTHON, COMMANDS, ANSWERS = (recorded.load(name) for name in ("python", "commands", "answers"))
INPUTS = [*(MESSAGES / name for name in ANSWERS["messages"]), *ANSWERS["flags"]]
FREE_DEFAULTS = ("pc_model",)
"""The released figures are promised under `exact`, whichever model is the default."""


def by_place(parameters):
    return [name for name, form in parameters.items() if form.startswith("positional")]


def assert_takes_the_same_calls(released, today):
    assert by_place(today)[: len(by_place(released))] == by_place(released)
    for name, form in released.items():
        (kind, _, default), (kind_today, _, default_today) = form.partition("="), today[name].partition("=")
        assert kind_today in (kind, "positional_or_keyword"), name
        assert default_today if name in FREE_DEFAULTS else default in ("", default_today), name
    assert all("=" in form or form.startswith("var") for name, form in today.items() if name not in released)


@pytest.mark.parametrize("name", PYTHON)
def test_a_python_name_is_called_read_and_unpacked_as_it_was(name):
    assert name in ground.__all__
    released, today = PYTHON[name], surface.python_name(name)
    for call, parameters in released["calls"].items():
        assert_takes_the_same_calls(parameters, today["calls"][call])
    for part in ("attributes", "bases"):
        assert set(released.get(part, ())) <= set(today.get(part, ()))
    if released.get("unpacks_to"):
        assert today["unpacks_to"] == released["unpacks_to"]


def test_python_gives_the_released_plan():
    (message,) = ground.read([MESSAGES / "dodge-2.cdm"])
    plan = ground.plan(message, ground.Settings(accel=3.75e-4, pc_model="exact"))
    assert differences(ANSWERS["python"], surface.plain(plan)) == []


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_takes_every_released_flag_and_needs_no_new_one(request, command):
    program, *words = command.split()
    today = surface.arguments(request.getfixturevalue("cli" if program == "backsweep" else "hil"), *words)
    for name, released in COMMANDS[command].items():
        assert today[name]["values"] in (released["values"], {1: "?", "+": "*"}.get(released["values"])), name
        assert set(released["choices"]) <= set(today[name]["choices"]), name
    required = [name for name, argument in today.items() if argument["required"]]
    assert all(COMMANDS[command].get(name, {}).get("required") for name in required)


@pytest.mark.parametrize("command", ["plan", "replay"])
def test_the_bundled_messages_give_the_released_json(cli, command):
    ran = cli(command, *INPUTS, "--json")
    assert (ran.code, differences(ANSWERS[command], ran.objects)) == (0, [])


def cell(column, text):
    if column == "warnings":
        return [{"code": code} for code in text.split()]
    with suppress(ValueError):
        return float(text)
    return text


def table(text):
    rows = csv.DictReader(text.splitlines())
    return rows.fieldnames, [{column: cell(column, row[column]) for column in row} for row in rows]


def test_the_csv_starts_with_the_released_columns_and_has_their_figures(cli):
    (columns, rows), (columns_today, rows_today) = (
        table(ANSWERS["csv"]),
        table(cli("plan", *INPUTS, "--csv").out),
    )
    assert columns_today[: len(columns)] == columns
    assert differences(rows, rows_today) == []
