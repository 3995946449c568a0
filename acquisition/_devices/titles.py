"""What the user calls a rig's inputs."""

from resources.phrases import Phrase

INPUT_TITLES = {
    "pressure": Phrase("Pressure sensor"),
    "ecg": Phrase("ECG"),
    "ppg": Phrase("PPG"),
    "cun": Phrase("Cun finger"),
    "guan": Phrase("Guan finger"),
    "chi": Phrase("Chi finger"),
}


def input_title(name: str) -> str:
    """A Phrase for an input's name, such as `guan-5`. Any other name stays as it is."""
    kind, _, channel = name.rpartition("-")
    if kind not in INPUT_TITLES:
        return name
    return Phrase("{kind}, channel {channel}", kind=INPUT_TITLES[kind], channel=channel)
