"""The manual's pins, diagram and bytes are the firmware's."""

import re
import runpy

from firmware_protocol.controller import ActuatorFault, Command, Position
from tests.firmware.building import firmware
from tests.firmware.host import Host, on

DOCS = firmware.ROOT / "docs"


def read(path):
    return path.read_text(encoding="utf-8")


def test_the_diagram_is_up_to_date():
    script = runpy.run_path(str(DOCS / "wiring.py"))
    assert read(script["IMAGE"]) == script["image_text"]()


def test_the_table_and_the_diagram_show_the_boards_pins():
    pins = set(re.findall(r"PIN_\w+ = (\d+)", read(firmware.CONTROLLER / "stm32f103/board.c")))
    assert len(pins) == 5
    assert set(re.findall(r"^\| PA(\d+) ", read(DOCS / "building.md"), re.MULTILINE)) == pins
    assert set(re.findall(r"PA(\d+)", read(DOCS / "images/wiring.svg"))) == pins


@on("native")
def test_the_documented_requests_are_sent_to_an_actuator(board):
    board.axes[0].id, board.axes[2].id = 3, 1  # as X it is asked, and as cun it is driven
    board.reset()
    board.run(50)
    board.axes[0].id, board.axes[2].id = 1, 3
    board.reset()
    host = Host(board).await_start().prepare().go_to(Position(cun_um=800))
    board.axes[2].fault = ActuatorFault.STALL
    host.send(Command.RETRACT)
    board.run(100)
    written = set(
        map(bytes.fromhex, re.findall(r"`(55 AA [0-9A-F ]+)`", read(DOCS / "protocol.md")))
    )
    assert len(written) == 4
    assert written <= {order.frame for order in board.bus.take_orders()}
