"""The demo: virtual patients on the simulated rig, in an archive of their own.

patients  the virtual people, and their earlier visits
headless  every examination, on a fast clock and with no window
_samples  the files on which the manual's examples run
"""
