import io
from pathlib import Path

import pytest

from ground import Notice, Settings, cost_of_waiting, load_settings, plan, plan_all, read
from ground.examples import EXAMPLES
from tests.support.messages import kvn_message, table, table_row, with_line

SETTINGS = Settings(accel=3.75e-4)
DODGE, CLEARS = EXAMPLES / "dodge-2.cdm", EXAMPLES / "clears-2.cdm"


@pytest.mark.parametrize("kind", [str, Path])
def test_a_lone_path_stands_for_its_message(kind):
    (message,) = read([DODGE])
    assert list(read(kind(DODGE))) == [message]
    assert [plan(kind(DODGE), SETTINGS)] == list(plan_all(kind(DODGE), SETTINGS)) == [plan(message, SETTINGS)]
    assert cost_of_waiting(kind(DODGE), SETTINGS, 3) == cost_of_waiting(message, SETTINGS, 3)


def test_plan_all_takes_paths_folders_and_conjunctions_in_any_mix():
    (message,) = read(DODGE)
    expected = [one.id for one in read([CLEARS, DODGE, EXAMPLES])]
    for kind in (list, iter):
        assert [one.id for one in plan_all(kind([CLEARS, message, str(EXAMPLES)]), SETTINGS)] == expected
    assert [one.id for one in plan_all(message, SETTINGS)] == [message.id]


@pytest.mark.parametrize("function", [plan, cost_of_waiting])
@pytest.mark.parametrize(
    "content",
    [kvn_message() * 2, "", table([table_row()]).splitlines(True)[0], None],
    ids=["two", "empty", "header", "missing"],
)
def test_a_file_without_exactly_one_message_points_to_plan_all(tmp_path, function, content):
    if content is not None:
        (tmp_path / "a.txt").write_text(content)
    with pytest.raises(ValueError, match=r"a\.txt.*plan_all"):
        function(tmp_path / "a.txt", SETTINGS)


def test_a_faulty_message_in_a_file_is_a_rejected_plan(tmp_path):
    (tmp_path / "a.cdm").write_text(with_line(kvn_message(), "X", "X = far"))
    assert plan(tmp_path / "a.cdm", SETTINGS).status == "rejected"


@pytest.mark.parametrize(
    ("function", "arguments", "words"),
    [
        (plan, (None, SETTINGS), "conjunction must be .* not None"),
        (plan, ([DODGE], SETTINGS), "not list; plan_all"),
        (plan, (bytes(DODGE), SETTINGS), "not bytes"),
        (plan, (DODGE, {"accel": 1e-4}), "settings must be a Settings, not dict"),
        (plan, (DODGE, "settings.toml"), "load_settings"),
        (plan_all, (7, SETTINGS), "conjunctions must be .* not int"),
        (plan_all, ([DODGE, 7], SETTINGS), "each of conjunctions .* not int"),
        (plan_all, (io.StringIO(), SETTINGS), "not StringIO"),
        (plan_all, ([], None), "settings must be"),
        (read, (None,), "paths must be"),
        (read, (b"a.cdm",), "not bytes"),
        (read, (iter([DODGE, 7]),), "each of paths"),
        (cost_of_waiting, (7, SETTINGS), "conjunction must be"),
        (cost_of_waiting, (DODGE, None), "settings must be"),
        (cost_of_waiting, (DODGE, SETTINGS, 5.0), "points must be an int, not float"),
        (load_settings, (0,), "path must be"),
    ],
)
def test_a_wrong_type_is_named_at_the_call(function, arguments, words):
    with pytest.raises(TypeError, match=words):
        function(*arguments)


def test_an_iterators_items_are_checked_as_they_come():
    plans = plan_all(iter([DODGE, 7]), SETTINGS)
    assert next(plans).status == "planned"
    with pytest.raises(TypeError, match="each of conjunctions"):
        next(plans)


def test_a_notice_is_its_code_and_message():
    assert {Notice("a", "b; c", "b")} == {Notice("a", "b; c")}
