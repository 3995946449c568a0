"""The kinds of device that a rig can be built on, and the profile that chooses one.

description                   All that Pulsedesk needs to know of a kind of device
catalogue                     Every kind, by its name in a profile
serial, ni, analog_discovery  Their descriptions; the simulated one's is in the simulator
profile, titles               What a rig is made of, and what the user calls each input
"""
