"""Consistent overhead byte stuffing: a zero ends each frame, so a stream finds its place again."""

from flight.language import U8, Array, inlined, outlined

LONGEST_RUN = 255


@inlined
def stuffed_size(size: int) -> int:
    """The most that a frame takes, with its closing zero."""
    return size + size // (LONGEST_RUN - 1) + 2


@outlined
def stuff(packet: Array[U8], size: int, stream: Array[U8], start: int) -> int:
    """Write a frame at `start`, and return where it ends."""
    mark, end = start, start + 1
    for index in range(size):
        if packet[index] != 0:
            stream[end] = packet[index]
            end += 1
        if packet[index] == 0 or end - mark == LONGEST_RUN:
            stream[mark], mark, end = end - mark, end, end + 1
    stream[mark], stream[end] = end - mark, 0
    return end + 1


@outlined
def unstuff(frame: Array[U8], size: int) -> int:
    """Decode in place, and return the packet's size, or −1 if the frame is cut short."""
    length, run_left, owes_zero = 0, 0, False
    for index in range(size):
        byte = frame[index]
        if run_left > 0:
            frame[length] = byte
            length, run_left = length + 1, run_left - 1
            continue
        if owes_zero:
            frame[length] = 0
            length += 1
        run_left, owes_zero = byte - 1, byte != LONGEST_RUN
    return length if run_left == 0 else -1
