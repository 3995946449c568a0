"""Arrays to frozen results. No files, no Qt, no hardware.

basics          `Quality`, and `Unavailable`, which gives the reason that a number is withheld
pulse, beats    A pulse channel's beats, its grade, its heart rate and its rhythm
ecg             R peaks
transit         Transit time and PWV, by the methods in `arrival`, over a `path`
repeats, norms  Repeated PWV readings, and PWV against age and pressure
average         The averaged beat, from which the next four are taken
contour         Rise time, the K value and the sphygmogram, from `landmarks`
band_energy     The shares of three wavelet bands
central         The aortic pulse, calibrated by a `cuff` reading
separation      Its forward and backward waves
hold_down       A finger's best force
blood_pressure  Pressure from transit time and shape
sites           What the user calls each site
statistics      Regression, repeatability and agreement, for a cohort
"""
