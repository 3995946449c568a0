"""A virtual patient, and virtual devices at the far end of the real drivers.

patient              A person whose every beat is known
rig                  A whole rig, made of the parts below
front_end, daq       A serial front end, and a USB-6210
_waveforms           An Analog Discovery
press, press_faults  The press on a `wrist`, and what can be made to go wrong with it
_staircase           A finished press, drawn directly, for the demo's earlier visits
controller           The press controller's firmware, as a model for the real one
"""
