"""Uplinks each message that lands in a folder.

A file leaves the queue only after the satellite has answered. If either end stops before that, it goes up
again, and the satellite, which takes a message only if it is newer than the one held, does nothing twice.
"""

import threading
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Self

from ground.api.conjunction import Conjunction, Rejected
from ground.api.errors import UserError
from ground.api.settings import Settings
from ground.gateway.folder import Arrival, Folder
from ground.gateway.hub import Hub
from ground.kernel.packets import Refusal
from ground.link import older
from ground.link.payloads import settings_in
from ground.link.session import Refused, Session
from ground.link.transports import Reopening
from ground.readers import read
from ground.uplinking.batch import Batch, Choices, Item

SCAN_S, RETRY_S, FULL_TABLE_S = 0.25, 2.0, 30.0
BATCH_FILES = 100


class Watch:
    def __init__(self, folder: Folder, hub: Hub, choices: Choices, tell: Callable[[str], None]) -> None:
        self._folder, self._hub, self._choices, self._tell = folder, hub, choices, tell
        self._stop, self._held_up = threading.Event(), ""

    def start(self, url: str, timeout_s: float, log: Path) -> Self:
        """It reaches the hub as any caller does, at `url`. What it has sent is in the hub's log."""
        self._link = Reopening(url, timeout_s)
        self._session, self._log = Session(self._link, timeout_s), log
        self._thread = threading.Thread(target=self._work, name="watch", daemon=True)
        self._thread.start()
        return self

    @property
    def is_alive(self) -> bool:
        return self._thread.is_alive()

    def close(self) -> None:
        """It need not be waited for: stopping at any moment loses nothing."""
        self._stop.set()

    def _work(self) -> None:
        while not self._stop.wait(SCAN_S):
            try:
                while self._hub.in_contact and not self._stop.is_set() and (ready := self._folder.ready()):
                    self._uplink(ready)
                    self._held_up = ""
            except (UserError, OSError) as error:
                if str(error) != self._held_up and not self._stop.is_set():
                    self._tell(f"the messages in {self._folder.path} stay queued: {error}")
                self._held_up = str(error)
                self._link.close()
                self._stop.wait(RETRY_S)

    def _uplink(self, ready: list[Arrival]) -> None:
        session = self._session
        self._link.open()
        session.sign_in(self._hub.key)
        parameters = session.parameters()
        if not parameters.parameters.settings.accel_m_s2:
            raise UserError("the satellite has no parameters; set them with `backsweep uplink`")
        settings = older.settings_for(session, Settings(**settings_in(parameters)))
        files = ready[: BATCH_FILES if settings.satellite else 1]  # the first names the satellite
        found = [(file, each) for file in files for each in _contents(file)]
        batch, before = Batch(session, settings, self._tell), bytes(parameters)
        causes: dict[Arrival, list[str]] = defaultdict(list)
        try:
            batch.check([each for _, each in found])
        except UserError as error:
            self._file_away(files[0], [str(error)])
            return
        batch.account_for_burns(self._choices, self._log)
        batch.name_satellite(parameters.parameters)
        if bytes(parameters) != before:
            session.set_parameters(parameters)
        for index, cause in batch.causes.items():
            causes[found[index][0]].append(cause)
        last = {found[item.index][0]: item for item in batch.items}
        for file in files:
            if file not in last:
                self._file_away(file, causes[file])
        waiting: set[Arrival] = set()
        for item in batch.items:
            file = found[item.index][0]
            if not self._send(batch, item, causes[file]):
                waiting.add(file)
                self._folder.postpone(file, FULL_TABLE_S)
            if item is last[file] and file not in waiting:
                self._file_away(file, causes[file])

    def _send(self, batch: Batch, item: Item, causes: list[str]) -> bool:
        """False if it must wait for room on board."""
        try:
            batch.send(item)
        except Refused as refused:
            if refused.refusal in (Refusal.BAD_COUNTER, Refusal.NOT_CONFIGURED):
                raise
            full, repeated = refused.refusal == Refusal.TABLE_FULL, refused.refusal == Refusal.NOT_NEWER
            heading = "stays queued" if full else "not needed" if repeated else "REFUSED"
            self._tell(f"{item.message.id}: {heading}: {refused}")
            causes += [] if full or repeated else [f"{item.message.id}: the satellite refused it: {refused}"]
            return not full
        self._tell(f"{item.message.id}: held on board")
        return True

    def _file_away(self, file: Arrival, causes: list[str]) -> None:
        place = self._folder.file_away(file, "\n".join(causes) if causes else None)
        if place and causes:
            self._tell(f"SET ASIDE as {place}, with the reason beside it")


def _contents(file: Arrival) -> list[Conjunction | Rejected]:
    return list(read(file.path)) or [Rejected(None, f"{file.path.name}: it holds no message")]
