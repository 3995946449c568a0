"""The steps that find the beats of a pulse or an ECG, for `analysis.pulse` and `analysis.ecg`.

A pulse goes through these, in order:

wrapping        Mends counts that overflowed their integer
cleaning        Removes spikes, hum and hiss
detection       Runs the next seven, which give the beats and their metrics
outline         The slope of the slow part of the wave, and which way up it is
rises           Every rise of the outline, and its strength
ringing         The rises that are only a sensor's ringing
upstrokes       The rises that are beats
timing          The points of each upstroke, between samples
clipping        The beats that ran out of range
screening       Each beat's metrics, and the reason to leave it out
contact         Where the sensor was off the skin. Cleaning and detection then run again without it
no_pulse        Whether there is a pulse at all
intervals       The intervals between heartbeats, and the heart rate
rhythm          Early beats and pauses, for a pulse and an ECG alike
grading         The quality, and advice
noise_spectrum  The noise in two bands, by which two channels are compared

An ECG goes through `ecg_cleaning`, `qrs`, `r_peaks`, `ecg_grading` and `rhythm`.

Each threshold has its unit in its name or its comment. Its origin is a paper, physiology or
arithmetic where its comment says so. All others are empirical: they were tuned on the recordings
that the module's docstring names, which docs/validation.md describes, and on synthetic pulses.
"""
