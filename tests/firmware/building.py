"""Builds the images and the test programs, once in each process."""

import atexit
import ctypes
import shutil
import sys
import tempfile
from functools import cache
from pathlib import Path

sys.path.append(str(Path(__file__).parents[2] / "packaging"))
import firmware

SOURCES = Path(__file__).parent / "c"
NATIVE_BOARD = (*firmware.core_sources(), SOURCES / "actuators.c", SOURCES / "native_board.c")


@cache
def scratch():
    folder = Path(tempfile.mkdtemp(prefix="pulsedesk-firmware-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


@cache
def images():
    """A folder like dist/firmware, from the sources as they are now."""
    firmware.build_images(scratch())
    return scratch()


def compile_c(name, *arguments):
    output = scratch() / name
    options = (*firmware.C_OPTIONS, "-O2", "-g", "-I", firmware.CONTROLLER)
    firmware.run("gcc", *options, *arguments, "-lm", "-o", output)
    return output


@cache
def native_library():
    library = ctypes.CDLL(str(compile_c("native.so", "-shared", "-fPIC", *NATIVE_BOARD)))
    library.actuators_tick.restype = library.inspire_feed.restype = ctypes.c_bool
    return library
