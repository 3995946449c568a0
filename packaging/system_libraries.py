"""Qt's system libraries, which its Linux wheel needs and does not carry."""

from __future__ import annotations

import ctypes
import os
import shutil
import subprocess
import sys
from pathlib import Path

# Library: its package for apt-get. dnf installs by the library's own name.
OFFSCREEN = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libfreetype.so.6": "libfreetype6",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libX11.so.6": "libx11-6",
}
WINDOW = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
}


def has_display() -> bool:
    return bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def provide_qt_libraries(*, with_font: bool) -> None:
    """Install what is missing where no password is needed; otherwise print the command."""
    if sys.platform != "linux":
        return
    needed = {**OFFSCREEN, **WINDOW} if has_display() else OFFSCREEN
    missing = {library: package for library, package in needed.items() if not loads(library)}
    commands = install_commands(missing, with_font=with_font and not has_chinese_font())
    if commands:
        lacking = "Qt needs system libraries" if missing else "Chinese text needs a font"
        install_or_advise(commands, lacking)


def install_or_advise(commands: list[list[str]], lacking: str) -> bool:
    """Run the commands as root if that needs no password, or print them. True if they worked."""
    prefix = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if not prefix or (shutil.which("sudo") and succeeds([*prefix, "true"])):
        print("Installing system packages:", " ".join(commands[-1]), file=sys.stderr)
        # One unreachable repository fails the update, and need not fail the installing.
        if [succeeds([*prefix, *command]) for command in commands][-1]:
            return True
    sudo = ["sudo"] if prefix and shutil.which("sudo") else []
    typed = " && ".join(" ".join([*sudo, *command]) for command in commands)
    how = "Run" if sudo else "As root, run"
    print(f"{lacking} that this machine lacks. {how}:\n  {typed}", file=sys.stderr)
    return False


def install_commands(missing: dict[str, str], *, with_font: bool) -> list[list[str]]:
    if not missing and not with_font:
        return []
    if shutil.which("apt-get"):
        fonts = ["fonts-dejavu-core", "fonts-noto-cjk"] if with_font else []
        install = ["apt-get", "install", "-y", "--no-install-recommends"]
        return [["apt-get", "update"], [*install, *missing.values(), *fonts]]
    if shutil.which("dnf"):
        fonts = ["google-noto-sans-cjk-fonts"] if with_font else []
        return [["dnf", "install", "-y", *(f"/usr/lib64/{name}" for name in missing), *fonts]]
    if missing:
        print("Install the packages that provide:", *missing, file=sys.stderr)
    return []


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def has_chinese_font() -> bool:
    if shutil.which("fc-list"):
        return bool(subprocess.run(["fc-list", ":lang=zh"], capture_output=True).stdout)
    return any(Path("/usr/share/fonts").rglob("*CJK*"))


def succeeds(command: list[str]) -> bool:
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, env=environment)
    return done.returncode == 0
