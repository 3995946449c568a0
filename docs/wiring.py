"""Draw the wiring diagram of docs/building.md: python docs/wiring.py"""

from html import escape
from pathlib import Path

IMAGE = Path(__file__).parent / "images" / "wiring.svg"
WIDTH, HEIGHT = 960, 760
INK, QUIET, FILL, BOARD = "#1c2430", "#566170", "#f3f5f8", "#e1ecf7"
SIGNAL, POWER, GROUND, CABLE = "#0072b2", "#d55e00", "#1c2430", "#8a94a3"


def text(x, y, words, *, anchor="middle", size=14, colour=INK, weight="normal"):
    style = f'text-anchor="{anchor}" font-size="{size}" fill="{colour}" font-weight="{weight}"'
    return f'<text x="{x}" y="{y}" {style}>{escape(words)}</text>'


def part(left, top, width, height, name, *remarks, fill=FILL):
    place = f'x="{left}" y="{top}" width="{width}" height="{height}"'
    yield f'<rect {place} rx="6" fill="{fill}" stroke="{QUIET}"/>'
    yield text(left + width // 2, top + 22, name, weight="bold")
    for row, remark in enumerate(remarks):
        yield text(left + width // 2, top + 40 + 16 * row, remark, size=12, colour=QUIET)


def line(colour, *points):
    path = " ".join(f"{x},{y}" for x, y in points)
    width = 6 if colour == CABLE else 2
    return f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="{width}"/>'


def wire(colour, left, right, y, left_pin="", right_pin=""):
    """From one part's right edge to another's left, with each pin named inside its part."""
    yield line(colour, (left, y), (right, y))
    yield text(left - 8, y + 5, left_pin, anchor="end", size=13)
    yield text(right + 8, y + 5, right_pin, anchor="start", size=13)


def front_end():
    yield text(20, 32, "The two-channel front end", anchor="start", size=18, weight="bold")
    yield from part(330, 50, 220, 210, "Arduino Uno or Nano", fill=BOARD)
    for top, site, pin in ((50, "Carotid", "A0"), (160, "Femoral", "A1")):
        yield from part(20, top, 240, 100, f"{site} sensor, amplified")
        yield from wire(SIGNAL, 260, 330, top + 44, "Output, 0 to 5 V", pin)
        yield from wire(POWER, 260, 330, top + 64, "Supply", "5V")
        yield from wire(GROUND, 260, 330, top + 84, "Ground", "GND")
    yield from part(610, 120, 150, 70, "USB isolator", "medical grade,", "with isolated power")
    yield from part(820, 120, 120, 70, "Computer")
    yield from wire(CABLE, 550, 610, 155, "USB")
    yield from wire(CABLE, 760, 820, 155)


def press():
    yield text(20, 316, "The press", anchor="start", size=18, weight="bold")
    remarks = ("3.3 V logic, on a supply of its own",)
    yield from part(330, 334, 260, 270, "STM32F103ZET6 board", *remarks, fill=BOARD)

    yield from part(20, 334, 240, 140, "Serial-to-Ethernet module", "TCP server, 115200 baud")
    yield from wire(SIGNAL, 260, 330, 400, "RX", "PA9 (TX)")
    yield from wire(SIGNAL, 260, 330, 425, "TX", "PA10 (RX)")
    yield from wire(GROUND, 260, 330, 450, "Ground", "GND")

    yield from part(110, 494, 150, 110, "Release button", "normally closed")
    yield from wire(SIGNAL, 260, 330, 560, "NC", "PA1")
    yield from wire(GROUND, 260, 330, 585, "Common", "GND")

    remarks = ("type D, on one bus at 921600 baud",)
    yield from part(670, 334, 270, 170, "Five Inspire LA actuators", *remarks)
    yield from wire(SIGNAL, 590, 670, 400, "PA2 (TX)", "RX")
    yield from wire(SIGNAL, 590, 670, 425, "PA3 (RX)", "TX")
    yield from wire(GROUND, 590, 670, 450, "GND", "Ground")
    for number, axis in enumerate(("X", "Y", "cun", "guan", "chi"), 1):
        yield text(850, 380 + 18 * number, f"ID {number}: {axis}", anchor="start", size=13)
    yield from part(670, 544, 270, 60, "8 V supply", "2 A for each actuator")
    for x, colour, pin in ((740, POWER, "+"), (780, GROUND, "−")):
        yield line(colour, (x, 504), (x, 544))
        yield text(x, 497, pin)

    yield from part(20, 648, 240, 96, "Computer")
    yield line(CABLE, (60, 474), (60, 648))
    yield text(70, 632, "Ethernet", anchor="start", size=13)
    yield from part(330, 648, 260, 96, "NI USB-6210", "not isolated")
    yield from part(670, 648, 270, 96, "Three force sensors", "amplified and isolated")
    yield from wire(CABLE, 260, 330, 690, "USB")
    for y, pin, finger in ((674, "AI 0", "cun"), (691, "AI 1", "guan"), (708, "AI 2", "chi")):
        yield from wire(SIGNAL, 590, 670, y, pin, finger)
    yield from wire(GROUND, 590, 670, 725, "AI GND", "Ground")


def image_text():
    frame = f'viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" font-family="Arial, sans-serif"'
    paper = f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>'
    shapes = (shape for shape in (*front_end(), *press()) if "></text>" not in shape)
    rows = [f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>', paper, *shapes, "</svg>", ""]
    return "\n".join(rows)


if __name__ == "__main__":
    IMAGE.write_text(image_text(), encoding="utf-8", newline="\n")
