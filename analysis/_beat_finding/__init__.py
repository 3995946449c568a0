"""The steps that find the beats of a pulse or an ECG, for `pulse` and `ecg`."""
