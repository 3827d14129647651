"""The compiled flight application, driven in this process as a board's main loop would drive it."""

from collections.abc import Callable, Iterable

from flight.aot.cache import source_hash
from flight.aot.host import compiled
from flight.app import step
from flight.app.ports import INPUT_BYTES, Boot, Input
from flight.app.state import Application
from flight.app.storage import Restored
from ground.api.errors import UserError
from ground.kernel.codec import set_text

UNUSABLE_STATES = {
    Restored.OTHER_VERSION: "the saved state is of a version that this release cannot read",
    Restored.OTHER_SIDE: "a state saved in flight cannot be opened on the bench, nor the reverse",
}


def boot_record(key: bytes | None, board: str) -> Boot:
    boot = Boot(keyed=key is not None)
    for index, byte in enumerate(key or b""):
        boot.key[index] = byte
    set_text(boot.build, source_hash())
    set_text(boot.board, board)
    return boot


class Simulator:
    """Without a key it is on the bench. `store` is called with a slot and its new contents."""

    def __init__(
        self,
        key: bytes | None = None,
        images: Iterable[bytes] = (),
        store: Callable[[int, bytes], None] | None = None,
    ) -> None:
        self.app, self.input, self._store = Application(), Input(), store
        self.output, self._step = self.app.output, compiled(step.step)
        self._memory, self._stream = memoryview(self.app).cast("B"), memoryview(self.output.stream.bytes)  # type: ignore[arg-type]
        self._bytes = memoryview(self.input.bytes).cast("B")  # type: ignore[arg-type]
        compiled(step.start)(self.app, boot_record(key, "simulator"))
        self.restored = [Restored(compiled(step.restore)(self.app, image, len(image))) for image in images]  # type: ignore[arg-type]
        for result in self.restored:
            if result in UNUSABLE_STATES:
                raise UserError(UNUSABLE_STATES[result])

    @property
    def found_damage(self) -> bool:
        """Whether one of the saved images was damaged."""
        return Restored.DAMAGED in self.restored

    @property
    def on_bench(self) -> bool:
        return self.app.saved.on_bench

    @property
    def clock_offset_us(self) -> int:
        """The on-board time, less the board's clock."""
        return self.app.saved.clock_offset_us

    def step(self, data: bytes = b"") -> bytes:
        """One step, on the times in `input`. `output.consumed` says how much of the data it took."""
        self.input.count = count = min(len(data), INPUT_BYTES)
        self._bytes[:count] = data[:count]
        self._step(self.app, self.input)
        if self.output.save_bytes and self._store:
            self._store(self.output.save_slot, self._memory[: self.output.save_bytes].tobytes())
        return self._stream[: self.output.stream.count].tobytes()

    def exchange(self, data: bytes = b"") -> bytes:
        """Step until the data is taken and there is no more to do at once."""
        answers = []
        while True:
            answers.append(self.step(data))
            data = data[self.output.consumed :]
            if not data and self.output.wake_in_us > 0:
                return b"".join(answers)
