"""A sliding view of a text, for the syntaxes whose messages are not made of lines."""

from collections.abc import Callable, Iterable, Iterator

from ground.readers.fields import InputError, Message

MAX_MESSAGE_CHARACTERS = 1_000_000  # A message with every optional keyword has about 25,000.
MAX_DEPTH = 64  # A message nests 6 deep, and a web service's envelope adds a few.

CUT_SHORT = "the message is cut short; fetch it again"
TOO_DEEP = f"the nesting is deeper than the limit of {MAX_DEPTH} levels; is this a CDM?"
TOO_LONG = f"the message is longer than the limit of {MAX_MESSAGE_CHARACTERS:,} characters; is this a CDM?"


class Window:
    """`text[start:end]` is what comes next: room for the longest message, or all that is left."""

    def __init__(self, chunks: Iterable[str], file: str, depth: int) -> None:
        self.depth = depth
        """How deep the text itself lies in others."""
        self._chunks = iter(chunks)
        self._exhausted = False
        self._file = file
        self._last_message_line = 0
        self.messages_begun = 0
        self.text = ""
        self.start = self.end = 0
        self.line = 1
        """The line that `start` is on."""
        self.advance(0)

    @property
    def holds_the_rest(self) -> bool:
        """Whether the file ends at `end`."""
        return self._exhausted and self.end == len(self.text)

    def advance(self, index: int) -> None:
        """Move `start` on to an index of `text`. Earlier indexes are no longer valid."""
        self.line += self.text.count("\n", self.start, index)
        self.start = index
        if not self._exhausted and len(self.text) - index <= MAX_MESSAGE_CHARACTERS:
            self._refill()
        self.end = min(len(self.text), self.start + MAX_MESSAGE_CHARACTERS)

    def take(self, index: int) -> str:
        """The text up to an index, which `start` moves on to."""
        taken = self.text[self.start : index]
        self.advance(index)
        return taken

    def check_length(self) -> None:
        """For a message that is still open at `end`: raises InputError unless the file ends there."""
        if not self.holds_the_rest:
            raise InputError(TOO_LONG, self.line)

    def begin_message(self, line: int) -> Message:
        """An empty message. It is numbered if its line does not identify it."""
        self.messages_begun += 1
        shares_line = line == self._last_message_line
        self._last_message_line = line
        file = f"{self._file}, message {self.messages_begun}" if shares_line else self._file
        return Message(file, line)

    def scan(self, find: Callable[["Window"], Iterator[Message]]) -> Iterator[Message]:
        """The messages that `find` yields. If it raises InputError, a last one carries that fault."""
        try:
            yield from find(self)
        except InputError as error:
            yield Message(self._file, 1, fault=error)

    def _refill(self) -> None:
        # Reading twice what is needed copies each character twice, not once for each message.
        parts = [self.text[self.start :]]
        size = len(parts[0])
        for chunk in self._chunks:
            parts.append(chunk)
            size += len(chunk)
            if size > 2 * MAX_MESSAGE_CHARACTERS:
                break
        else:
            self._exhausted = True
        self.text, self.start = "".join(parts), 0
