"""A serial port or pyserial URL that never blocks, and fails in plain words."""

import contextlib
import errno
import re
from collections.abc import Mapping

import serial

from acquisition.sources.source import SourceError
from resources.phrases import Phrase

_READ_BYTES = 2**16
_WINDOWS_BUFFER_BYTES = 2**18  # the default of 4 kB holds a third of a second at 115200 baud
_WINDOWS_ERROR = re.compile(r"Error\(\d+, .*, None, (\d+)\)")
"""On Windows pyserial keeps only the text of an error, whose last number is Windows' own code."""
_WINDOWS_IN_USE = (5, 32)  # ERROR_ACCESS_DENIED, ERROR_SHARING_VIOLATION
_WINDOWS_DEVICE_FAILED = (21, 22, 31, 121, 1167)
"""ERROR_NOT_READY, _BAD_COMMAND, _GEN_FAILURE, _SEM_TIMEOUT and _DEVICE_NOT_CONNECTED."""


def list_ports() -> dict[str, str]:
    """This computer's serial ports and their descriptions. None of them is opened."""
    from serial.tools.list_ports import comports

    return {port.device: port.description.removesuffix("n/a") for port in sorted(comports())}


def listed(found: Mapping[str, str]) -> str:
    """Ports or devices in one line, each with its description if it has one."""
    return ", ".join(f"{name} ({what})" if what else name for name, what in found.items())


class SerialPort:
    def __init__(self, address: str, baud: int) -> None:
        self._address = address
        try:
            # No time-out: a read that waits loses what it has gathered if the link then drops.
            self._port = serial.serial_for_url(address, baudrate=baud, timeout=0, exclusive=True)
            if enlarge_buffer := getattr(self._port, "set_buffer_size", None):
                enlarge_buffer(rx_size=_WINDOWS_BUFFER_BYTES)
        except Exception as error:  # termios.error and ValueError as well as OSError
            raise SourceError(_why_not_opened(address, error)) from error

    def read(self) -> bytes:
        """Whatever has arrived."""
        try:
            return self._port.read(_READ_BYTES)
        except OSError as error:
            raise SourceError(
                Phrase(
                    "The front end on {address} was disconnected. Check its cable and connect"
                    " again. What was recorded is kept.",
                    address=self._address,
                )
            ) from error

    def close(self) -> None:
        # pyserial leaves the socket of a URL open if the far end has reset it.
        for part in (getattr(self._port, "_socket", None), self._port):
            with contextlib.suppress(Exception):
                if part is not None:
                    part.close()


def _why_not_opened(address: str, error: Exception) -> Phrase:
    code = getattr(error, "errno", None)
    if code == errno.EACCES:
        return Phrase(
            "You have no permission to use {address}. On Linux, join the group dialout.",
            address=address,
        )
    found = _WINDOWS_ERROR.search(str(error))
    windows_code = int(found[1]) if found else None
    if code == errno.EIO or windows_code in _WINDOWS_DEVICE_FAILED:
        return Phrase(
            "The device on {address} is not working. Unplug it and plug it in again. If that does"
            " not help, try another cable or reinstall its USB driver. ({cause})",
            address=address,
            cause=str(error),
        )
    if code in (errno.EBUSY, errno.EAGAIN) or windows_code in _WINDOWS_IN_USE:
        return Phrase(
            "{address} is in use. Close the other program, such as a serial monitor.",
            address=address,
        )
    return Phrase(
        "Cannot open {address}. Check that the front end is plugged in, and its port in the rig"
        " profile. ({cause})",
        address=address,
        cause=str(error),
    )
