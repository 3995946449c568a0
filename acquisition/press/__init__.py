"""The three-finger press: controller link, examination and guard.

press    `Press`, which jogs, searches, examines, holds a force and releases
status   What it is doing, as one snapshot
hazards  Its limits, and the ways in which it can be stopped

To review its safety, read `_states`, `_core` and `_guard`, in that order. The core runs one of the
`_procedures`, which are made of the moves in `_motion`, and the guard checks every block first.
"""
