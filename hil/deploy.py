"""Builds for a Linux board, copies the program over ssh, and gives the link that runs it there."""

import shlex
import subprocess

from flight.aot.targets import name_for_machine
from ground.api.errors import LinkError, UserError
from ground.kernel.builds import built

FOLDER = ".cache/backsweep-hil"
"""Under the remote user's home, apart from any program that is flying there."""
COPY_TIMEOUT_S = 120


def _remotely(ssh: list[str], command: str, data: bytes = b"") -> str:
    try:
        result = subprocess.run([*ssh, command], input=data, capture_output=True, timeout=COPY_TIMEOUT_S)
    except subprocess.TimeoutExpired:
        raise LinkError(f"ssh did not finish in {COPY_TIMEOUT_S} s") from None
    if result.returncode:
        said = " ".join(result.stderr.decode(errors="replace").split())
        raise LinkError(f"ssh failed: {said}; it must log in with a key, without asking anything")
    return result.stdout.decode(errors="replace")


def deploy(destination: str) -> str:
    """`destination` is what would follow `ssh`: USER@HOST, after any options."""
    try:
        ssh = ["ssh", "-T", "-o", "BatchMode=yes", *shlex.split(destination)]
    except ValueError as error:
        raise UserError(f"--ssh: {error}") from None
    machine = "".join(_remotely(ssh, "uname -m").split()[-1:])
    program, state = f"{FOLDER}/backsweep-flight", f"{FOLDER}/bench.state"
    install = (
        f"mkdir -p {FOLDER} && cat > {program}.part && chmod +x {program}.part && mv {program}.part {program}"
    )
    _remotely(ssh, f"{install} && rm -f {state}", built(name_for_machine(machine))["backsweep-flight"])
    return "exec:" + shlex.join([*ssh, program, "--state", state])
