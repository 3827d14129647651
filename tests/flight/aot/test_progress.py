from flight.aot.progress import progress


def lines_for(total, capsys):
    with progress(total) as advance:
        for _ in range(total):
            advance()
    return [line.rpartition(": ")[2] for line in capsys.readouterr().err.splitlines()]


def test_a_long_compile_counts_its_functions_in_a_log(capsys):
    assert lines_for(250, capsys) == [f"{done} of 250 functions" for done in (0, 100, 200, 250)]


def test_a_short_one_says_nothing(capsys):
    assert lines_for(3, capsys) == []
