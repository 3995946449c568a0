"""The front end's image in simavr, on the emulated processor's own clock."""

import ctypes
from ctypes import CFUNCTYPE, c_double, c_int, c_void_p
from functools import cache

from tests.firmware.building import SOURCES, compile_c

Millivolts = CFUNCTYPE(c_double, c_int, c_double)


@cache
def _library():
    options = ("-shared", "-fPIC", "-Wno-pedantic", "-Wno-conversion")  # for simavr's macros
    library = ctypes.CDLL(str(compile_c("uno.so", *options, SOURCES / "uno.c", "-lsimavr")))
    library.uno_start.restype = c_void_p
    return library


class Uno:
    """`millivolts(channel, time_s)` is asked at the start of each conversion."""

    def __init__(self, image, millivolts):
        self.now_s = 0.0
        self._millivolts = Millivolts(millivolts)
        self._uno = c_void_p(_library().uno_start(bytes(image), self._millivolts))

    def run(self, duration_s):
        """What it sent meanwhile."""
        self.now_s += duration_s
        sent = ctypes.create_string_buffer(round(duration_s * 200_000) + 100)
        count = _library().uno_run(self._uno, c_double(self.now_s), sent)
        assert count >= 0, "the image crashed"
        return sent.raw[:count]

    def register(self, address):
        return _library().uno_read_memory(self._uno, address)

    def close(self):
        _library().uno_close(self._uno)
