"""The usual rigs, for a new profile to start from."""

from dataclasses import replace

from acquisition.rig.profile import Input, RigProfile
from resources.phrases import Phrase

_TWO_SENSORS = (Input(kind="pressure", channel=0), Input(kind="pressure", channel=1))
_THREE_FINGERS = RigProfile(
    name="Three-finger rig",
    device="ni",
    address="Dev1",
    inputs=(
        Input(kind="cun", channel=0),
        Input(kind="guan", channel=1),
        Input(kind="chi", channel=2),
        Input(kind="ecg", channel=3),
        Input(kind="ppg", channel=4),
    ),
)

TEMPLATES = {
    Phrase("Two pressure sensors, text front end"): RigProfile(
        name="Text front end",
        device="text",
        address="COM3",
        rate_hz=500,
        raw_range=(0, 1023),
        inputs=_TWO_SENSORS,
    ),
    Phrase("Two pressure sensors, framed front end"): RigProfile(
        name="Framed front end", device="framed", address="COM3", inputs=_TWO_SENSORS
    ),
    Phrase("Two pressure sensors, Arduino with Pulsedesk's sketch"): RigProfile(
        name="Arduino", device="framed", address="COM3", inputs=_TWO_SENSORS
    ),
    Phrase("ECG and finger PPG, Analog Discovery"): RigProfile(
        name="Analog Discovery",
        device="discovery",
        inputs=(Input(kind="ecg", channel=0), Input(kind="ppg", channel=1)),
    ),
    Phrase("Three fingers with ECG and PPG, NI USB-6210"): _THREE_FINGERS,
    Phrase("Three fingers with ECG and PPG, NI USB-6210 and STM32 press"): replace(
        _THREE_FINGERS, name="Three-finger press", controller_url="COM4"
    ),
}
