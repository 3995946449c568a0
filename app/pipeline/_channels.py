"""Measures each channel: its beats, rhythm and shape, and its arrival after the ECG."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from acquisition.channels import PULSE_ROLES
from acquisition.recording import Recording
from analysis.average import average_beat
from analysis.band_energy import band_shares
from analysis.basics import FloatArray, Quality, Span, Unavailable
from analysis.contour import analyze_contour, rise_time
from analysis.ecg import Ecg, analyze_ecg
from analysis.pulse import Pulse, analyze_pulse
from analysis.transit import OVER_A_VEIN, arrival_ms
from app.pipeline._press import PressAnalysis
from app.pipeline._reasons import Reasons
from app.pipeline._sample_rate import why_no_timing
from app.pipeline.catalogue import SECTIONS
from app.pipeline.results import ChannelResults, Settings
from app.pipeline.signals import Signal
from resources.phrases import Phrase

NEAR_THE_HEART = {"aortic", "carotid"}
_LATEST_NEAR_THE_HEART_MS = 400.0


def measure_channels(
    recording: Recording, signals: Sequence[Signal], settings: Settings, unavailable: Reasons
) -> dict[str, ChannelResults]:
    return _ChannelAnalysis(recording, settings, unavailable).measure(signals)


def best_lead(
    channels: Mapping[str, ChannelResults], site: ChannelResults | None = None
) -> ChannelResults | None:
    """The best ECG, of those that ran while the sensor was on `site`."""
    leads = [each for each in channels.values() if each.ecg and each.ecg.heart_rate_bpm]
    if site:
        spans_s = site.signal.spans_s
        leads = [each for each in leads if any(each.signal.within(s).spans_s for s in spans_s)]
    return min(leads, key=lambda each: each.trace.quality != Quality.GOOD, default=None)


def delay_between_ms(earlier: ChannelResults, later: ChannelResults) -> float:
    return later.signal.channel.delay_ms - earlier.signal.channel.delay_ms


def r_peaks_s(lead: ChannelResults) -> FloatArray:
    assert lead.ecg
    return lead.ecg.peaks_s[lead.ecg.typical]


class _ChannelAnalysis:
    def __init__(self, recording: Recording, settings: Settings, unavailable: Reasons) -> None:
        self.recording, self.settings, self.unavailable = recording, settings, unavailable
        self.context = recording.context
        self.rate_hz = recording.stream.sample_rate_hz
        self.press = PressAnalysis(recording)
        self.why_no_timing = why_no_timing(recording)
        self.channels: dict[str, ChannelResults] = {}

    def measure(self, signals: Sequence[Signal]) -> dict[str, ChannelResults]:
        for signal in signals:
            if signal.role == "ecg":
                ecg = analyze_ecg(
                    signal.samples(self.recording),
                    self.rate_hz,
                    corrections=self._corrections(signal),
                )
                self.channels[signal.key] = ChannelResults(signal=signal, trace=self._timed(ecg))
            elif signal.role in PULSE_ROLES:
                self.channels[signal.key] = self._pulse_channel(signal)
        for key, channel in self.channels.items():
            if channel.trace.heart_rate_bpm is None:
                self.unavailable[f"{key}.heart_rate"] = channel.why_no_rate
            lead = best_lead(self.channels, channel)
            channel = replace(channel, rhythm=(lead and lead.trace.rhythm) or channel.trace.rhythm)
            if channel.average:
                arrival = self.unavailable.derive(f"{key}.arrival", self._arrival_ms, channel)
                channel = self._with_extras(replace(channel, arrival_ms=arrival))
            self.channels[key] = channel
        if not self.context.press_steps:
            self.unavailable["hold_down"] = Phrase("There are no press steps in this recording.")
        return self.channels

    def _timed(self, trace: Pulse | Ecg) -> Pulse | Ecg:
        """With a wrong sample rate the beats stay, to be drawn, but nothing is measured."""
        if why := self.why_no_timing:
            return replace(trace, heart_rate_bpm=None, rhythm=None, reason=why)
        return trace

    def _pulse_channel(self, signal: Signal) -> ChannelResults:
        key, attempt, derive = signal.key, self.unavailable.attempt, self.unavailable.derive
        if self.press.has_pressed(signal):
            channel = self._pressed_channel(signal)
        else:
            pulse = self._pulse(signal)
            if pulse.reason and (why := self.press.why_not_pressed(signal)):
                pulse = replace(pulse, reason=why, advice=why)
            channel = ChannelResults(signal=signal, trace=self._timed(pulse))
        assert channel.pulse
        pulse = channel.pulse
        if channel.trace.reason:
            return channel
        if pulse.shape_reason:
            for part in ("rise_time", "contour", "band_energy"):
                self.unavailable[f"{key}.{part}"] = pulse.shape_reason
            return channel
        beat = attempt(f"{key}.contour", lambda: average_beat(pulse))
        return replace(
            channel,
            average=beat,
            rise=attempt(f"{key}.rise_time", lambda: rise_time(pulse, beat)),
            contour=derive(f"{key}.contour", analyze_contour, beat),
            bands=derive(f"{key}.band_energy", band_shares, beat),
        )

    def _pressed_channel(self, signal: Signal) -> ChannelResults:
        press, name = self.press, f"{signal.key}.hold_down"
        check = press.check(signal)
        hold_down = self.unavailable.attempt(name, lambda: press.hold_down(signal, check))
        signal = press.at_best_force(signal, hold_down)
        pulse, depths = self._pulse(signal), None
        if why := self.unavailable.get(name):
            pulse = replace(pulse, reason=why, advice=why)
        if check and hold_down:
            depths = press.depths(signal, check, hold_down, pulse.heart_rate_bpm)
        return ChannelResults(
            signal=signal,
            trace=self._timed(pulse),
            hold_down=hold_down,
            sensor_check=check,
            depths=depths,
        )

    def _corrections(self, signal: Signal) -> list[tuple[Span, bool]]:
        return [
            ((each.start_s, each.end_s), each.action == "restore")
            for each in self.context.corrections
            if each.channel in (None, signal.key)
        ]

    def _pulse(self, signal: Signal) -> Pulse:
        pulse = analyze_pulse(
            signal.samples(self.recording),
            self.rate_hz,
            corrections=self._corrections(signal),
            raw_range=signal.physical_range,
            high_pass_hz=signal.channel.high_pass_hz,
        )
        if signal.channel.interpolated:
            # Interpolation smooths the noise as a low-pass does, but it delays nothing.
            return replace(pulse, noise_levels=None)
        return pulse

    def _with_extras(self, channel: ChannelResults) -> ChannelResults:
        for key, section in SECTIONS.items():
            if analyze := section.analyze_channel:
                found = self.unavailable.derive(f"{channel.signal.key}.{key}", analyze, channel)
                channel = replace(channel, extras={**channel.extras, key: found})
        return channel

    def _arrival_ms(self, channel: ChannelResults) -> float | None:
        lead, pulse = best_lead(self.channels, channel), channel.pulse
        if not (lead and pulse):
            return None
        role, method = channel.signal.role, self.settings.pwv_method
        found_ms = arrival_ms(pulse, r_peaks_s(lead), method, delayed=role == "ppg")
        found_ms -= delay_between_ms(lead, channel)
        if role in NEAR_THE_HEART and found_ms > _LATEST_NEAR_THE_HEART_MS:
            raise Unavailable(OVER_A_VEIN)  # it was timed from the beat before
        return found_ms
