"""Short tones for an operator whose eyes are on the patient.

Qt's multimedia module is a large download, so the system's own player sounds them.
"""

import contextlib
import io
import shutil
import subprocess
import sys
import threading
import wave
from enum import Enum

import numpy as np
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication

_RATE_HZ = 22_050
_NOTE_S = 0.14
_LINUX_PLAYERS = ("paplay", "aplay")  # both play a WAV file from standard input


class Tone(Enum):
    """Each is the pitches of its notes, in Hz."""

    READING_KEPT = (880,)
    MOVE_SENSOR = (880, 880)
    FINISHED = (660, 880, 1320)
    TROUBLE = (440, 330)


def play(tone: Tone) -> None:
    """Does not wait. Where there is no player, the system's beep stands in."""
    if QGuiApplication.platformName() == "offscreen":
        return
    if sys.platform == "win32" or any(map(shutil.which, _LINUX_PLAYERS)):
        threading.Thread(target=_sound, args=[as_wav(tone)], name="tone", daemon=True).start()
    else:
        QApplication.beep()


def as_wav(tone: Tone) -> bytes:
    times_s = np.arange(round(_NOTE_S * _RATE_HZ)) / _RATE_HZ
    loudness = 0.5 * np.sqrt(np.sin(np.pi * times_s / _NOTE_S))  # a sudden edge would click
    notes = np.concatenate([loudness * np.sin(2 * np.pi * hz * times_s) for hz in tone.value])
    content = io.BytesIO()
    with wave.open(content, "wb") as file:
        file.setnchannels(1)
        file.setsampwidth(2)
        file.setframerate(_RATE_HZ)
        file.writeframes((32767 * notes).astype("<i2").tobytes())
    return content.getvalue()


def _sound(wav: bytes) -> None:
    with contextlib.suppress(OSError, RuntimeError):  # no speaker must not stop an examination
        if sys.platform == "win32":
            import winsound

            winsound.PlaySound(wav, winsound.SND_MEMORY)
        else:
            for player in filter(None, map(shutil.which, _LINUX_PLAYERS)):
                if not subprocess.run([player], input=wav, capture_output=True).returncode:
                    break
