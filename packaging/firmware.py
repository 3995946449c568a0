"""Builds the two boards' images, with warnings as errors. It needs only the standard library."""

from __future__ import annotations

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from system_libraries import install_or_advise

ROOT = Path(__file__).resolve().parent.parent
BOARDS = ROOT / "firmware_protocol" / "boards"
CONTROLLER = BOARDS / "press_controller"
SKETCH = BOARDS / "pulse_front_end" / "pulse_front_end.ino"
IMAGES = ROOT / "dist" / "firmware"

# A program, or a file that shows that the package is there: its package for apt-get.
TOOLS = {
    "arm-none-eabi-gcc": "gcc-arm-none-eabi",
    "avr-g++": "gcc-avr",
    "/usr/lib/avr/include/avr/io.h": "avr-libc",
    # Only the tests need the rest.
    "gcc": "gcc",
    "/usr/include/stdio.h": "libc6-dev",
    "qemu-system-arm": "qemu-system-arm",
    "/usr/include/simavr/sim_avr.h": "libsimavr-dev",
    "arduino-builder": "arduino-builder",
    "/usr/share/arduino/hardware/arduino/avr/boards.txt": "arduino-core-avr",
}

WARNINGS = ("-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Werror")
C_OPTIONS = ("-std=c11", *WARNINGS, "-Wconversion", "-Wmissing-prototypes", "-Wvla")
ARM_OPTIONS = (
    *("-mcpu=cortex-m3", "-mthumb", "-O2", "-g", "-ffreestanding", "-nostdlib"),
    "-fno-tree-loop-distribute-patterns",  # or memset would be compiled into a call to itself
    "-Wstack-usage=256",
    "-Wl,--fatal-warnings",
)
AVR_OPTIONS = ("-mmcu=atmega328p", "-DF_CPU=16000000UL", "-std=gnu++11", "-Os", *WARNINGS)

# All that the sketch takes from the Arduino core, whose licence is thus kept out of the image.
ARDUINO_MAIN = "void setup(); void loop(); int main() { setup(); for (;;) loop(); }\n"


def missing_packages() -> list[str]:
    return [name for tool, name in TOOLS.items() if not (shutil.which(tool) or Path(tool).exists())]


def provide_tools() -> None:
    """Install what is missing where no password is needed; otherwise print the command and exit."""
    packages = missing_packages()
    if not packages:
        return
    if not shutil.which("apt-get"):
        sys.exit(
            "The firmware is built and tested on Debian or Ubuntu (on Windows, under WSL), with"
            f" these packages: {' '.join(packages)}"
        )
    install = ["apt-get", "install", "-y", "--no-install-recommends", *packages]
    commands = [["apt-get", "update"], install]
    if not install_or_advise(commands, "The firmware needs compilers and emulators"):
        sys.exit(1)


def build_images(folder: Path = IMAGES) -> list[Path]:
    """Raises CalledProcessError after the compiler has said what is wrong."""
    folder.mkdir(parents=True, exist_ok=True)
    for name in (CONTROLLER.name, SKETCH.stem):  # so that a failed build leaves nothing to flash
        for old in folder.glob(f"{name}.*"):
            old.unlink()
    return [*build_controller(folder), build_front_end(folder)]


def core_sources() -> list[Path]:
    return sorted((CONTROLLER / "core").glob("*.c"))


def build_controller(folder: Path) -> list[Path]:
    board = CONTROLLER / "stm32f103"
    program = folder / f"{CONTROLLER.name}.elf"
    sources = [*core_sources(), *sorted(board.glob("*.c"))]
    layout = ("-T", board / "memory.ld")
    run("arm-none-eabi-gcc", *C_OPTIONS, *ARM_OPTIONS, *layout, *sources, "-o", program)
    images = {"binary": program.with_suffix(".bin"), "ihex": program.with_suffix(".hex")}
    for form, image in images.items():
        run("arm-none-eabi-objcopy", "-O", form, program, image)
    return list(images.values())


def build_front_end(folder: Path) -> Path:
    program = folder / f"{SKETCH.stem}.elf"
    with tempfile.TemporaryDirectory() as scratch:
        main = Path(scratch) / "main.cpp"
        main.write_text(ARDUINO_MAIN, encoding="utf-8")
        run("avr-g++", *AVR_OPTIONS, "-x", "c++", SKETCH, main, "-o", program)
    run("avr-objcopy", "-O", "ihex", program, program.with_suffix(".hex"))
    return program.with_suffix(".hex")


def run(*command: str | Path) -> None:
    subprocess.run(command, check=True)


def build() -> None:
    """Into dist/firmware, or exit with the reason."""
    provide_tools()
    try:
        for image in build_images():
            print("Built", image.relative_to(ROOT), flush=True)
    except subprocess.CalledProcessError:
        sys.exit("The firmware did not build; the compiler's message is above.")


if __name__ == "__main__":
    build()
