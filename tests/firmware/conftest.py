"""These tests need compilers and emulators. `python3 packaging/run.py firmware` runs them."""

from contextlib import closing

import pytest

from tests.firmware.boards import NativeBoard, PythonBoard
from tests.firmware.host import Host
from tests.firmware.qemu import QemuBoard

BOARDS = {"python": PythonBoard, "native": NativeBoard, "qemu": QemuBoard}


@pytest.fixture(params=BOARDS)
def board(request):
    """Each of the three, unless the test names some with `on`."""
    with closing(BOARDS[request.param]()) as board:
        yield board


@pytest.fixture
def host(board):
    return Host(board).await_start()
