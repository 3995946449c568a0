"""A finished press on a virtual wrist, drawn directly, with no controller and no waiting."""

from dataclasses import replace

import numpy as np

from acquisition.channels import FINGER_ROLES, Side
from acquisition.press._sweep import STEP_GF
from acquisition.press.hazards import LIGHTEST_GF, Limits
from acquisition.recording import Mark, PressStep, Recording
from acquisition.simulator._chance import white_noise
from acquisition.simulator.patient import VirtualPatient
from acquisition.simulator.wrist import FingerSite
from resources.phrases import Phrase

_REST_S, _SETTLE_S, _STEP_S, _HOLD_S = 2.0, 0.5, 2.6, 11.0
_MOVE_S = 0.3
_FADED_SPREADS = 2.0  # beyond the best force, where the pulse has all but gone
_NOISE_GF = 0.05


def pressed_recording(patient: VirtualPatient, side: Side, rate_hz: float) -> Recording:
    """Three fingers that lie right over the artery, and step down together."""
    sites = dict(zip(FINGER_ROLES, patient.wrist(side).sites, strict=True))
    faded_gf = max(s.best_force_gf + _FADED_SPREADS * s.occlusion_spread_gf for s in sites.values())
    sweep_gf = np.arange(LIGHTEST_GF, min(faded_gf, Limits().ceiling_gf), STEP_GF).tolist()
    steps = {role: _steps(role, site, sweep_gf) for role, site in sites.items()}
    end_s = steps["guan"][-1].end_s
    pulses = patient.recording(FINGER_ROLES, end_s + _REST_S, rate_hz)
    times_s = np.arange(pulses.samples.shape[1]) / rate_hz
    rows = []
    for (role, site), pulse_mmhg in zip(sites.items(), pulses.samples, strict=True):
        corners = [(_REST_S, 0.0)]
        for step in steps[role]:
            corners += [(corners[-1][0] + _MOVE_S, step.force_gf), (step.end_s, step.force_gf)]
        corners_s, corners_gf = np.transpose([*corners, (end_s + _MOVE_S, 0.0)])
        static_gf = np.interp(times_s, corners_s, corners_gf)
        levels_gf, level_of = np.unique(static_gf, return_inverse=True)
        gain = np.array([site.gf_per_mmhg(each) for each in levels_gf])[level_of]
        noise_gf = _NOISE_GF * white_noise(patient.seed, f"{side} {role}", times_s)
        rows.append(static_gf + gain * (pulse_mmhg - pulse_mmhg.mean()) + noise_gf)
    channels = tuple(replace(channel, unit="gf", side=side) for channel in pulses.stream.channels)
    finished = Mark(time_s=end_s, text=Phrase("The examination is finished."), kind="release")
    return Recording(
        replace(pulses.stream, channels=channels), np.round(rows, 3), pulses.context
    ).with_context(
        examination="press",
        press_steps=tuple(step for each in zip(*steps.values(), strict=True) for step in each),
        marks=(finished,),
    )


def _steps(role: str, site: FingerSite, sweep_gf: list[float]) -> list[PressStep]:
    best_gf = min(sweep_gf, key=lambda force_gf: abs(force_gf - site.best_force_gf))
    steps, end_s = [], _REST_S
    for number, force_gf in enumerate([*sweep_gf, best_gf]):
        is_hold, start_s = number == len(sweep_gf), round(end_s + _SETTLE_S, 3)
        end_s = round(start_s + (_HOLD_S if is_hold else _STEP_S), 3)
        step = PressStep(
            role=role,
            start_s=start_s,
            end_s=end_s,
            depth_um=round(site.skin_um + site.indentation_um(force_gf)),
            force_gf=force_gf,
            kind="best" if is_hold else "sweep",
        )
        steps.append(step)
    return steps
