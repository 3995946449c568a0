"""The outside world to a Recording. No Qt.

recording, channels  A recording: its samples, its channels and all that is known about it
sources              Devices that deliver blocks of samples
acquirer             Reads a source, and feeds the `ring` of recent samples and the `recorder`
files                Sessions on disk, importing and exporting
_devices             One description for each kind of device
rig                  Profiles, and the labelled sources that they open
calibration          Force, zero, delay, response and noise, and their records
press                The three-finger press and its guard
simulator            A virtual patient and virtual devices
clock, home          Real or virtual time; where the user's data lives
"""
