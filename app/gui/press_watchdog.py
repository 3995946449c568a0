"""Lifts the fingers on Esc, and whenever the operator could not lift them."""

import threading
import time

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent

from acquisition.press.press import Press
from resources.phrases import Phrase

_FROZEN_S = 2.0
_BEAT_MS = 100
_LONGEST_WAIT_S = 0.3  # if its own thread waited longer, the whole program was paused
_OUT_OF_REACH = {
    QEvent.Type.WindowBlocked: Phrase("Released, because a dialog covered the Release button."),
    QEvent.Type.ApplicationDeactivate: Phrase(
        "Released, because Esc works only while Pulsedesk is in front."
    ),
}


class PressWatchdog(QObject):
    """Watches the window from when it is made until `end`."""

    def __init__(self, press: Press) -> None:
        super().__init__()
        self._press = press
        self._ended = threading.Event()
        self._beat()
        self._timer = QTimer(self, interval=_BEAT_MS)
        self._timer.timeout.connect(self._beat)
        self._timer.start()
        if application := QCoreApplication.instance():
            application.installEventFilter(self)
        self._thread = threading.Thread(target=self._watch, name="press watchdog", daemon=True)
        self._thread.start()

    def end(self) -> None:
        self._ended.set()
        self._thread.join()  # or it might be the one to drop this object, on the wrong thread
        self._timer.stop()
        if application := QCoreApplication.instance():
            application.removeEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # Sees Esc before any popup, dialog or text field can take it.
        kind = event.type()
        if isinstance(event, QKeyEvent):
            if event.key() == Qt.Key.Key_Escape and kind != QEvent.Type.KeyRelease:
                self._press.release(Phrase("Released with the Esc key."))
        elif kind in _OUT_OF_REACH:
            self._press.release(_OUT_OF_REACH[kind])
        return False

    def _beat(self) -> None:
        self._frozen_s = 0.0

    def _watch(self) -> None:
        looked_at_s = time.monotonic()
        while not self._ended.wait(_BEAT_MS / 1000):
            waited_s, looked_at_s = time.monotonic() - looked_at_s, time.monotonic()
            self._frozen_s += min(waited_s, _LONGEST_WAIT_S)
            if self._frozen_s > _FROZEN_S and self._press.status.is_busy:
                self._press.release(Phrase("Released, because the window stopped responding."))
