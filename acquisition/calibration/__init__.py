"""Proof that a rig tells the truth: force, zero, delay, response and noise, and their records.

samples              Whether samples are fit to be judged, and `CalibrationError` if not
force, delay, noise  The measurements and their limits
_response            The response test: high-pass corner, bandwidth and crosstalk
weighing             A calibration with weights while it is under way
book                 A rig's stored calibrations, and those in force
standing, wording    How each input stands, and a calibration in words
"""
