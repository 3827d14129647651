"""What a campaign needs of a target, and the two kinds: code under unicorn, and a program behind a link."""

import json
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Protocol

from flight.app.ports import INPUT_BYTES, Input, Output
from flight.app.state import Application
from flight.language import offset, size_of
from flight.link.frames import Stream
from ground.api.errors import LinkError, optional
from ground.kernel.bench import (
    ANSWER_BYTES,
    PLANNER_AT,
    Result,
    bench_packets,
    is_extended,
    library_request,
    result_of,
)
from ground.kernel.builds import built
from ground.kernel.codec import text_of
from ground.kernel.planner import Request
from ground.kernel.simulator import boot_record
from ground.link.session import Session
from ground.link.transports import Exec, connect

KILL_AFTER_S = 0.002
RECONNECT_TRIES = 5
RECONNECT_PAUSE_S = 0.2
_STREAM_AT = offset(Stream, "bytes")


class Target(Protocol):
    name: str
    board: str
    build: str
    emulated: bool
    unit: str
    """Of every cost: instructions or seconds."""
    session: Session

    def plan(self, request: Request) -> Result:
        """The planner's answer."""

    def plan_cost(self) -> float:
        """Of the last plan."""

    def step_costs(self) -> list[float]:
        """Of the steps since this was last asked."""

    def memory(self) -> dict[str, int]:
        """Those of `stack_bytes`, `ram_bytes` and `code_bytes` that can be known."""

    def kill(self, during: Callable[[], None] | None) -> bool:
        """Cut the power, in a save that `during` causes if given, and restart. False if it cannot."""


class _PowerCut(Exception):
    pass


class Emulated:
    """The built program's own `backsweep_*` functions, with this class as the main loop and the link."""

    emulated, unit = True, "instructions"

    def __init__(self, name: str, timeout_s: float) -> None:
        optional("unicorn", "hil", "--target")
        files = built(name)
        from hil.machine import ARENA, Machine

        self._manifest = json.loads(files["manifest.json"])
        self.name, self.board, self.build = (
            name,
            f"{self._manifest['cpu']} under unicorn",
            self._manifest["source_hash"],
        )
        self._machine = Machine(files["backsweep-flight"], self._manifest["triple"])
        self._app, self._planner, self._argument = ARENA, ARENA + (1 << 18), ARENA + (2 << 18)
        self._slots: dict[int, bytes] = {}
        self._costs: list[float] = []
        self._plan_cost = 0
        self._answers, self._tear = b"", False
        self._power_on()
        self.session = Session(self, timeout_s)

    def _power_on(self) -> None:
        self._machine.write(self._argument, bytes(boot_record(None, self.board)))
        self._machine.call("backsweep_start", self._app, self._argument)
        for image in self._slots.values():
            self._machine.write(self._argument, image)
            self._machine.call("backsweep_restore", self._app, self._argument, len(image))

    def _step(self, data: bytes) -> Output:
        given = Input(count=min(len(data), INPUT_BYTES))
        self._machine.write(self._argument, bytes(given)[: offset(Input, "bytes")] + data[:INPUT_BYTES])
        self._costs.append(self._machine.call("backsweep_step", self._app, self._argument)[1])
        output = Output.from_buffer_copy(
            self._machine.read(self._app + offset(Application, "output"), size_of(Output))
        )
        if output.save_bytes:
            image = self._machine.read(self._app, output.save_bytes)
            if self._tear:
                half = len(image) // 2
                self._slots[output.save_slot] = image[:half] + bytes(len(image) - half)
                raise _PowerCut
            self._slots[output.save_slot] = image
        return output

    def write(self, data: bytes) -> None:
        while True:
            output = self._step(data)
            self._answers += bytes(output.stream)[_STREAM_AT : _STREAM_AT + output.stream.count]
            data = data[output.consumed :]
            if not data and output.wake_in_us:
                return

    def read(self, timeout_s: float) -> bytes:
        answers, self._answers = self._answers, b""
        return answers

    def close(self) -> None:
        """There is nothing to release."""

    def plan(self, request: Request) -> Result:
        self._machine.write(self._planner, library_request(request))
        call = ("backsweep_plan_2", 0) if is_extended(request) else ("backsweep_plan", PLANNER_AT)
        _, self._plan_cost = self._machine.call(call[0], self._planner + call[1])
        return result_of(self._machine.read(self._planner, ANSWER_BYTES))

    def plan_cost(self) -> float:
        return self._plan_cost

    def step_costs(self) -> list[float]:
        costs, self._costs = self._costs, []
        return costs

    def memory(self) -> dict[str, int]:
        return {"stack_bytes": self._machine.peak_stack_bytes} | {
            name: self._manifest[name] for name in ("ram_bytes", "code_bytes")
        }

    def kill(self, during: Callable[[], None] | None) -> bool:
        if during:
            self._tear = True
            with suppress(_PowerCut):
                during()
        self._answers, self._tear = b"", False
        self._power_on()
        return True


class Linked:
    """A running program. Its costs are read from its own clock."""

    unit = "seconds"

    def __init__(self, url: str, timeout_s: float) -> None:
        self._url, self._windows = url, b""
        self.session = Session(connect(url, timeout_s), timeout_s)
        self.name, self.board, self.build, self.emulated = (
            url.partition(":")[0],
            "unknown",
            "unknown",
            "qemu" in url.lower(),
        )

    def identify(self) -> None:
        self.session.provision()
        identity = self.session.ask("report_identity")
        self.board, self.build = text_of(identity.board), text_of(identity.build)
        self.emulated = self.emulated or self.board.startswith(("emulated", "simulator"))

    def plan(self, request: Request) -> Result:
        windows, trial = bench_packets(request)
        if bytes(windows) != self._windows:
            self.session.command("plan_windows", windows)
            self._windows = bytes(windows)
        if not is_extended(request):
            return Result(self.session.ask("plan", trial.trial))
        answers = {report.name: report.payload for report in self.session.command("plan_2", trial)}
        return Result(answers["plan_result"], answers.get("plan_detail", Result().detail))

    def plan_cost(self) -> float:
        return float(self.session.ask("report_identity").last_step_ns / 1e9)

    def step_costs(self) -> list[float]:
        self._windows = b""  # whatever ran those steps has wiped them
        return [self.session.ask("report_identity").longest_step_ns / 1e9]

    def memory(self) -> dict[str, int]:
        return {}

    def kill(self, during: Callable[[], None] | None) -> bool:
        transport, timeout_s = self.session.transport, self.session.timeout_s
        if not (isinstance(transport, Exec) and "--state" in self._url):
            return False
        if during:
            killer = threading.Timer(KILL_AFTER_S, transport.kill)
            killer.start()
            with suppress(LinkError):
                during()
            killer.join()
        transport.kill()
        for tries_left in reversed(range(RECONNECT_TRIES)):  # a remote program takes a moment to notice
            self.session.transport.close()
            self.session.transport = connect(self._url, timeout_s)
            try:
                self.session.provision()
                break
            except LinkError:
                if not tries_left:
                    raise
                time.sleep(RECONNECT_PAUSE_S)
        return True
