"""What the user calls a rig's inputs."""

from acquisition._devices.titles import INPUT_TITLES, input_title

__all__ = ["INPUT_TITLES", "input_title"]
