"""The host's end of the controller protocol: bytes in, bytes out, and no port or clock."""

from firmware_protocol.controller import (
    XY_TRAVEL_UM,
    Command,
    Position,
    Reply,
    Request,
    Result,
    encode_request,
    reply_decoder,
)
from firmware_protocol.framing import SEQUENCE_MODULUS

_POLL_S = 0.05
_RETRY_S = 0.15
_RETRACT_COPIES = 3
_UNANSWERED_BEFORE_LOST = 5
_REMEMBERED_REQUESTS = 128


def lifted_at(x_um: float, y_um: float) -> Position:
    """As near as the table's travel allows. A measured position may lie just beyond it."""
    return Position(*(round(min(max(um, -XY_TRAVEL_UM), XY_TRAVEL_UM)) for um in (x_um, y_um)))


class Link:
    """One order at a time is repeated until answered. Targets are absolute, so that is safe."""

    def __init__(self, now_s: float) -> None:
        self.now_s = now_s
        self.sequence = 0
        self.reply: Reply | None = None
        """The newest, unless it answers a request from before the last retraction."""
        self.position = Position()
        self.target = Position()
        self.outcome: Result | None = None
        """Of the last order, once it is known."""
        self.obeyed_at_s: float | None = None
        """When the last order left, if its first copy was answered; otherwise that is not known."""
        self._heard_at_s = now_s
        self._polled_at_s = self._ordered_at_s = now_s
        self._order: tuple[Command, Position | None] | None = None
        self._attempts: list[int] = []
        self._unanswered: dict[int, float] = {}
        self._decoder = reply_decoder()
        self._outgoing = b""

    @property
    def silence_s(self) -> float:
        """Counted from when the last answered request left, so a late reply does not reset it."""
        return self.now_s - self._heard_at_s

    def is_lost(self, timeout_s: float) -> bool:
        """Silence counts only if we have been asking: this process may have been asleep."""
        return self.silence_s > timeout_s and len(self._unanswered) >= _UNANSWERED_BEFORE_LOST

    @property
    def awaits_reply(self) -> bool:
        return self.sequence in self._unanswered

    def order(self, command: Command, target: Position | None = None) -> None:
        self._order, self.outcome, self.obeyed_at_s = (command, target), None, None
        self._attempts.clear()
        self.target = target or self.target
        self._attempt(command, target)

    def retract(self) -> None:
        """Drop the order and all that is unsent, so that nothing goes out ahead of this."""
        self._order = self.reply = None
        self._attempts.clear()
        self._unanswered.clear()
        self.target = lifted_at(*self.position[:2])
        self._outgoing = b""
        for _ in range(_RETRACT_COPIES):
            self._send(Command.RETRACT)

    def poll(self, command: Command) -> None:
        """Send this if it is time to, and repeat an order that has had no answer."""
        if self._order and self.now_s - self._ordered_at_s >= _RETRY_S:
            self._attempt(*self._order)
        if self.now_s - self._polled_at_s >= _POLL_S:
            self._polled_at_s = self.now_s
            self._send(command)

    def feed(self, data: bytes) -> None:
        for reply in self._decoder.feed(data):
            if reply.sequence not in self._unanswered:
                continue  # a duplicate, or overtaken by a newer one
            while reply.sequence in self._unanswered:
                self._heard_at_s = self._unanswered.pop(next(iter(self._unanswered)))
            self.reply, self.position = reply, reply.position
            if reply.sequence in self._attempts and reply.result is not Result.STALE:
                self._order, self.outcome = None, reply.result
                if reply.sequence == self._attempts[0]:
                    self.obeyed_at_s = self._heard_at_s
                self._attempts.clear()

    def take_outgoing(self) -> bytes:
        data, self._outgoing = self._outgoing, b""
        return data

    def _attempt(self, command: Command, target: Position | None) -> None:
        self._send(command, target)
        self._attempts.append(self.sequence)
        self._ordered_at_s = self.now_s

    def _send(self, command: Command, target: Position | None = None) -> None:
        self.sequence = (self.sequence + 1) % SEQUENCE_MODULUS
        self._outgoing += encode_request(Request(command, self.sequence, target))
        self._unanswered[self.sequence] = self.now_s
        if len(self._unanswered) > _REMEMBERED_REQUESTS:
            del self._unanswered[next(iter(self._unanswered))]
