"""Campaigns on the real programs: under QEMU, and through each kind of link on this machine."""

import getpass
import os
import pty
import select
import socket
import subprocess
import sys
import threading
import time
import tty
from contextlib import contextmanager

import pytest

from tests.support import tools

pytestmark = pytest.mark.heavy
QUICK = ("--cases", 3, "--plans-only", "--json")


@contextmanager
def running(*words, **options):
    with subprocess.Popen(words, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def assert_timed_on_a_board(ran):
    (result,) = ran.objects
    assert (ran.code, result["emulated"], result["mismatches"], result["unit"]) == (0, False, 0, "seconds")
    costs = result["costs"]["optimal"]
    assert 0 < costs["median"] <= costs["p99"] <= costs["max"]
    assert result["jitter"] >= 0
    assert os.uname().machine in result["board"]


@pytest.mark.parametrize("target", tools.ARM_TARGETS)
def test_no_public_row_differs_from_the_host_under_qemu(hil, programs, public_rows, target):
    table, indexes = public_rows(16 if target == "cortex-m7" else 7)
    link, rows = f"exec:{tools.command(target, programs)}", len(indexes)
    ran = hil(table, "--link", link, "--plans-only", "--json")
    (result,) = ran.objects
    assert (ran.code, result["cases"], result["compared"], result["mismatches"]) == (0, rows, 5 * rows, 0)
    assert (result["emulated"], result["unit"], result["budgets"]) == (True, "emulator seconds", [])


def test_the_whole_campaign_kills_a_real_process(hil, programs, tmp_path):
    (tmp_path / "patient.toml").write_text("step_seconds = 3600")
    link = f"exec:{tools.command('host', programs)} --state {tmp_path / 'state'}"
    ran = hil("--link", link, "--cases", 3, "--budgets", tmp_path / "patient.toml", "--json")
    assert_timed_on_a_board(ran)
    assert [fault["detail"].split()[0].strip(",") for fault in ran.objects[0]["faults"][1:]] == ["killed"] * 2
    assert [budget["name"] for budget in ran.objects[0]["budgets"]] == ["step_seconds"]


def test_over_loopback_tcp(hil, programs):
    with running(tools.program("host", programs), "--tcp", "0", stderr=subprocess.PIPE, text=True) as process:
        assert_timed_on_a_board(hil("--link", process.stderr.readline().split()[-1], *QUICK))


def test_over_a_serial_line(hil, programs):
    """Two pseudo-terminals, joined as a null-modem cable would join them."""
    (near, ground_end), (far, board_end), done = pty.openpty(), pty.openpty(), threading.Event()
    for end in (ground_end, board_end):
        tty.setraw(end)

    def cable():
        while not done.is_set():
            for side in select.select([near, far], [], [], 0.05)[0]:
                os.write(far if side == near else near, os.read(side, 4096))

    (thread := threading.Thread(target=cable)).start()
    try:
        with running(tools.program("host", programs), "--serial", os.ttyname(board_end), "--baud", "57600"):
            assert_timed_on_a_board(hil("--link", f"serial:{os.ttyname(ground_end)}?baud=57600", *QUICK))
    finally:
        done.set()
        thread.join()
        for end in (near, far, ground_end, board_end):
            os.close(end)


def test_one_command_copies_the_program_over_ssh_and_runs_it(hil, tmp_path):
    sshd = tools.needs("sshd", "openssh-server")
    tools.needs("ssh", "openssh-client")
    if os.geteuid() == 0 and not os.path.isdir("/run/sshd"):
        pytest.skip("as root, sshd needs the folder /run/sshd")
    for name in ("host", "user"):
        subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", tmp_path / name], check=True)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    (tmp_path / "known").write_text(f"[127.0.0.1]:{port} {(tmp_path / 'host.pub').read_text()}")
    (tmp_path / "config").write_text(
        f"ListenAddress 127.0.0.1:{port}\nHostKey {tmp_path}/host\nAuthorizedKeysFile {tmp_path}/user.pub\n"
        "PidFile none\nStrictModes no\nPasswordAuthentication no\nKbdInteractiveAuthentication no\n"
        f"UsePAM {'no' if os.geteuid() else 'yes'}\n"
        f'ForceCommand cd {tmp_path} && eval "$SSH_ORIGINAL_COMMAND"\n'
    )
    with running(sshd, "-D", "-E", tmp_path / "log", "-f", tmp_path / "config") as server:
        while not ((tmp_path / "log").exists() and "listening" in (tmp_path / "log").read_text()):
            assert server.poll() is None
            time.sleep(0.05)
        login = f"-F none -p {port} -i {tmp_path}/user -o UserKnownHostsFile={tmp_path}/known"
        login += f" {getpass.getuser()}@127.0.0.1"
        assert_timed_on_a_board(hil(f"--ssh={login}", *QUICK))
    assert (tmp_path / ".cache/backsweep-hil/backsweep-flight").exists()


@pytest.mark.parametrize(
    ("code", "cause"),
    [("import time; time.sleep(600)", "did not answer"), ("raise SystemExit('no power')", "no power")],
)
def test_a_hung_or_dead_target_is_a_clear_failure(hil, code, cause):
    ran = hil(
        "--link", f'exec:{sys.executable} -c "{code}"', "--timeout", 0.2 if "sleep" in code else 60, *QUICK
    )
    assert (ran.code, ran.objects[0]["ok"]) == (1, False)
    assert cause in ran.objects[0]["failure"]
    assert cause in ran.err
