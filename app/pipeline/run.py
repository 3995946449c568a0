"""Runs every analysis that a recording's channels allow."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from acquisition.channels import FINGER_ROLES, PULSE_ROLES
from acquisition.recording import Recording
from analysis.average import average_beat
from analysis.band_energy import band_shares
from analysis.basics import FloatArray, Quality, Unavailable
from analysis.blood_pressure.estimate import Estimate
from analysis.blood_pressure.features import (
    ECG_SITES,
    BeatFeatures,
    features_from_ecg,
    features_from_transit,
)
from analysis.central import Central, Site, analyze_central
from analysis.contour import analyze_contour, rise_time
from analysis.ecg import analyze_ecg
from analysis.hold_down import HoldDown, analyze_hold_down
from analysis.norms import NormPlacement, place_pwv
from analysis.path import path_length_cm
from analysis.pulse import analyze_pulse
from analysis.separation import Flow, Separation, average_flow, separate_waves
from analysis.transit import OVER_A_VEIN, Pwv, arrival_ms, measure_gated_pwv, measure_pwv
from app.pipeline.pressure import estimate_pressure
from app.pipeline.results import ChannelResults, Results, Settings
from app.pipeline.signals import Signal, signals_of
from resources.phrases import Phrase

_S = TypeVar("_S")
_T = TypeVar("_T")

_DEFAULTS = Settings()
_IN_ORDER_OF_ARRIVAL = (
    *("aortic", "carotid", "brachial", "femoral", "abp", "radial"),
    *("chi", "guan", "cun", "ppg", "ankle", "toe"),
)
_NEAR_THE_HEART = {"aortic", "carotid"}
_LATEST_NEAR_THE_HEART_MS = 400.0
_CENTRAL_SITES = {  # best first
    "aortic": Site.AORTIC,
    "radial": Site.RADIAL,
    "guan": Site.RADIAL,
    "brachial": Site.BRACHIAL,
    "carotid": Site.CAROTID,
    "cun": Site.RADIAL,
    "chi": Site.RADIAL,
}


def analyze(recording: Recording, settings: Settings = _DEFAULTS) -> Results:
    """Never fails on a bad signal: what cannot be measured is in `unavailable`, with the reason."""
    return _Analysis(recording, settings).results()


class _Analysis:
    def __init__(self, recording: Recording, settings: Settings) -> None:
        self.recording, self.settings = recording, settings
        self.context = recording.context
        self.rate_hz = recording.stream.sample_rate_hz
        self.signals = signals_of(recording)
        self.channels: dict[str, ChannelResults] = {}
        self.sources: dict[str, tuple[str, ...]] = {}
        self.unavailable: dict[str, Phrase] = {}
        readings = self.context.cuff_readings
        self.cuff_mmhg = (readings[-1].sbp_mmhg, readings[-1].dbp_mmhg) if readings else None

    def results(self) -> Results:
        self._measure_channels()
        pwv = self._attempt("pwv", self._pwv)
        central = self._attempt("central", self._central)
        features = self._attempt("blood_pressure", lambda: self._pressure_features(pwv))
        return Results(
            settings=self.settings,
            channels=self.channels,
            pwv=pwv,
            norm=self._derive("pwv.norm", self._norm, pwv),
            central=central,
            separation=self._attempt("wave_separation", lambda: self._separation(central)),
            pressure_features=features,
            blood_pressure=self._derive("blood_pressure", self._pressure, features),
            sources=self.sources,
            unavailable=self.unavailable,
        )

    def _attempt(self, name: str, measure: Callable[[], _T]) -> _T | None:
        try:
            return measure()
        except Unavailable as error:
            self.unavailable[name] = error.reason
            return None

    def _derive(self, name: str, measure: Callable[[_S], _T], source: _S | None) -> _T | None:
        return None if source is None else self._attempt(name, lambda: measure(source))

    def _measure_channels(self) -> None:
        for signal in self.signals:
            if signal.role == "ecg":
                ecg = analyze_ecg(signal.samples(self.recording), self.rate_hz)
                self.channels[signal.key] = ChannelResults(signal=signal, trace=ecg)
            elif signal.role in PULSE_ROLES:
                self.channels[signal.key] = self._pulse_channel(signal)
        for key, channel in self.channels.items():
            if channel.trace.heart_rate_bpm is None:
                too_few = Phrase("There are too few good beats for a heart rate.")
                self.unavailable[f"{key}.heart_rate"] = channel.trace.reason or too_few
            if channel.average:
                arrival = self._derive(f"{key}.arrival", self._arrival_ms, channel)
                self.channels[key] = replace(channel, arrival_ms=arrival)
        if not self.context.press_steps:
            self.unavailable["hold_down"] = Phrase("There are no press steps in this recording.")

    def _pulse_channel(self, signal: Signal) -> ChannelResults:
        key, hold_down = signal.key, None
        if any(step.role == key for step in self.context.press_steps):
            hold_down = self._attempt(f"{key}.hold_down", lambda: self._hold_down(signal))
            signal = self._at_best_force(signal, hold_down)
        pulse = analyze_pulse(
            signal.samples(self.recording),
            self.rate_hz,
            corrections=[
                ((each.start_s, each.end_s), each.action == "restore")
                for each in self.context.corrections
                if each.channel in (None, key)
            ],
            raw_range=signal.physical_range,
        )
        if why := self.unavailable.get(f"{key}.hold_down"):
            pulse = replace(pulse, reason=why, advice=why)
        if pulse.reason:
            return ChannelResults(signal=signal, trace=pulse, hold_down=hold_down)
        beat = self._attempt(f"{key}.contour", lambda: average_beat(pulse))
        return ChannelResults(
            signal=signal,
            trace=pulse,
            hold_down=hold_down,
            average=beat,
            rise=self._attempt(f"{key}.rise_time", lambda: rise_time(pulse)),
            contour=self._derive(f"{key}.contour", analyze_contour, beat),
            bands=self._derive(f"{key}.band_energy", band_shares, beat),
        )

    def _hold_down(self, signal: Signal) -> HoldDown:
        if signal.channel.physical_unit != "gf":
            raise Unavailable(Phrase("This finger's sensor has no force calibration."))
        steps = [
            (step.start_s, step.end_s)
            for step in self.context.press_steps
            if step.role == signal.key and step.kind == "sweep"
        ]
        return analyze_hold_down(self.recording.physical(signal.index), self.rate_hz, steps)

    def _at_best_force(self, signal: Signal, hold_down: HoldDown | None) -> Signal:
        """The shape changes with the force, so no other stretch is measured."""
        if hold_down is None:
            return replace(signal, spans_s=())
        holds = [
            (step.start_s, step.end_s)
            for step in self.context.press_steps
            if step.role == signal.key and step.kind == "best"
        ]
        return signal.within(holds[-1] if holds else hold_down.best.span)

    def _arrival_ms(self, channel: ChannelResults) -> float | None:
        lead, pulse = self._lead(channel), channel.pulse
        if not (lead and pulse):
            return None
        role, method = channel.signal.role, self.settings.pwv_method
        found_ms = arrival_ms(pulse, _r_peaks_s(lead), method, delayed=role == "ppg")
        found_ms -= _delay_ms(lead, channel)
        if role in _NEAR_THE_HEART and found_ms > _LATEST_NEAR_THE_HEART_MS:
            raise Unavailable(OVER_A_VEIN)  # it was timed from the beat before
        return found_ms

    def _lead(self, site: ChannelResults | None = None) -> ChannelResults | None:
        """The best ECG, of those that ran while the sensor was on `site`."""
        leads = [each for each in self.channels.values() if each.ecg and each.ecg.heart_rate_bpm]
        if site:
            spans_s = site.signal.spans_s
            leads = [each for each in leads if any(each.signal.within(s).spans_s for s in spans_s)]
        return min(leads, key=lambda each: each.trace.quality != Quality.GOOD, default=None)

    def _pwv(self) -> Pwv:
        near, far = self._two_sites()
        assert near.pulse and far.pulse
        self.sources["pwv"] = (near.signal.key, far.signal.key)
        path_cm = None
        if tape := self.context.distance:
            roles = (near.signal.role, far.signal.role)
            path_cm = path_length_cm(tape.measured_cm, tape.rule, tape.proximal_cm, roles)
        delay_ms, method = _delay_ms(near, far), self.settings.pwv_method
        if any(far.signal.within(span).spans_s for span in near.signal.spans_s):
            return measure_pwv(
                near.pulse, far.pulse, path_cm=path_cm, channel_delay_ms=delay_ms, method=method
            )
        near_lead, far_lead = self._lead(near), self._lead(far)
        if not (near_lead and far_lead):
            raise Unavailable(Phrase("Sites recorded one after the other need a readable ECG."))
        return measure_gated_pwv(
            near.pulse,
            far.pulse,
            _r_peaks_s(near_lead),
            _r_peaks_s(far_lead),
            path_cm=path_cm,
            channel_delay_ms=delay_ms - _delay_ms(near_lead, far_lead),
            method=method,
        )

    def _two_sites(self) -> tuple[ChannelResults, ChannelResults]:
        if {"carotid", "femoral"} <= self.channels.keys():
            return self.channels["carotid"], self.channels["femoral"]
        sites = sorted(
            (each for each in self.channels.values() if each.pulse),
            key=lambda each: _IN_ORDER_OF_ARRIVAL.index(each.signal.role),
        )
        roles = {each.signal.role for each in sites}
        # Three fingers are one site, a bedside monitor delays each channel differently, and an
        # aortic wave beside a carotid one is as a rule derived from it or from the wrist.
        no_path = roles <= set(FINGER_ROLES) or roles in ({"abp", "ppg"}, _NEAR_THE_HEART)
        if len(sites) < 2 or (no_path and not self.context.distance):
            raise Unavailable(Phrase("Pulse wave velocity needs the pulse at two sites."))
        return sites[0], sites[-1]

    def _norm(self, pwv: Pwv) -> NormPlacement:
        if self.sources["pwv"] != ("carotid", "femoral") or pwv.method != "tangent":
            raise Unavailable(
                Phrase("The reference values are for carotid-femoral PWV by the tangent method.")
            )
        if pwv.pwv_m_s is None or self.context.age_years is None:
            raise Unavailable(Phrase("The reference values need the distance and the age."))
        return place_pwv(pwv.pwv_m_s, self.context.age_years, *(self.cuff_mmhg or ()))

    def _central(self) -> Central:
        sites = [self.channels[role] for role in _CENTRAL_SITES if role in self.channels]
        if not sites:
            raise Unavailable(
                Phrase("The central pulse needs a radial, brachial, carotid or aortic one.")
            )
        site = min(
            sites, key=lambda each: (each.average is None, each.trace.quality == Quality.POOR)
        )
        if site.average is None:
            raise Unavailable(site.trace.reason or self.unavailable[f"{site.signal.key}.contour"])
        self.sources["central"] = (site.signal.key,)
        in_mmhg = site.signal.channel.physical_unit.casefold().replace(" ", "") == "mmhg"
        kind = _CENTRAL_SITES[site.signal.role]
        return analyze_central(site.average, kind, self.cuff_mmhg, in_mmhg=in_mmhg)

    def _separation(self, central: Central | None) -> Separation:
        if central is None:
            raise Unavailable(self.unavailable["central"])
        pulse = self.channels[self.sources["central"][0]].pulse
        meter = next((signal for signal in self.signals if signal.role == "flow"), None)
        measured = None
        if meter and pulse:
            flow = meter.samples(self.recording)
            measured = self._attempt("wave_separation.measured", lambda: average_flow(pulse, flow))
        separation = separate_waves(central, measured, Flow(self.settings.flow))
        for kind, why in separation.withheld.items():
            self.unavailable.setdefault(f"wave_separation.{kind}", why)
        return separation

    def _pressure_features(self, pwv: Pwv | None) -> BeatFeatures:
        lead = self._lead() or self.channels.get("ecg")
        site = next((self.channels[role] for role in ECG_SITES if role in self.channels), None)
        if pwv and not pwv.gated and not (lead and "ppg" in self.channels):
            near, far = self.sources["blood_pressure"] = self.sources["pwv"]
            times_s, transits_ms = pwv.beat_times_s[pwv.kept], pwv.beat_transits_ms[pwv.kept]
            return features_from_transit(near, far, times_s, transits_ms)
        if lead and lead.ecg and site and site.pulse and not self.context.placements:
            self.sources["blood_pressure"] = (lead.signal.key, site.signal.key)
            delay_ms = _delay_ms(lead, site)
            return features_from_ecg(lead.ecg, site.pulse, site.signal.role, delay_ms=delay_ms)
        raise Unavailable(
            Phrase("Blood pressure needs an ECG and a pulse, or a transit time between two sites.")
        )

    def _pressure(self, features: BeatFeatures) -> Estimate:
        return estimate_pressure(features, self.context, self.recording.stream)


def _delay_ms(earlier: ChannelResults, later: ChannelResults) -> float:
    return later.signal.channel.delay_ms - earlier.signal.channel.delay_ms


def _r_peaks_s(lead: ChannelResults) -> FloatArray:
    assert lead.ecg
    return lead.ecg.peaks_s[lead.ecg.typical]
