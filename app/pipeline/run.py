"""Runs every analysis that a recording's channels allow."""

from dataclasses import replace

from acquisition.channels import FINGER_ROLES
from acquisition.recording import Recording
from analysis.arrival import Method
from analysis.basics import Quality, Unavailable
from analysis.blood_pressure.estimate import Estimate
from analysis.blood_pressure.features import (
    ECG_SITES,
    BeatFeatures,
    features_from_ecg,
    features_from_transit,
)
from analysis.central import Central, Site, analyze_central
from analysis.norms import NormPlacement, place_pwv
from analysis.path import path_length_cm
from analysis.separation import Flow, Separation, average_flow, separate_waves
from analysis.transit import Pwv, measure_gated_pwv, measure_pwv
from app.pipeline._channels import (
    NEAR_THE_HEART,
    best_lead,
    delay_between_ms,
    measure_channels,
    r_peaks_s,
)
from app.pipeline._grading import concerns_about
from app.pipeline._measure import Section
from app.pipeline._reasons import Reasons
from app.pipeline._sample_rate import at_true_rate, why_no_timing
from app.pipeline._sections import pressure_features
from app.pipeline.catalogue import SECTIONS
from app.pipeline.pressure import estimate_pressure
from app.pipeline.results import ChannelResults, Results, Settings
from app.pipeline.signals import signals_of
from resources.phrases import Phrase

_DEFAULTS = Settings()
_IN_ORDER_OF_ARRIVAL = (
    *("aortic", "carotid", "brachial", "femoral", "abp", "radial"),
    *("chi", "guan", "cun", "ppg", "ankle", "toe"),
)
CENTRAL_SITES = {  # best first
    "aortic": Site.AORTIC,
    "radial": Site.RADIAL,
    "guan": Site.RADIAL,
    "carotid": Site.CAROTID,
    "brachial": Site.BRACHIAL,
    "cun": Site.RADIAL,
    "chi": Site.RADIAL,
}


def analyze(recording: Recording, settings: Settings = _DEFAULTS) -> Results:
    """Never fails on a bad signal: what cannot be measured is in `unavailable`, with the reason."""
    return _Analysis(at_true_rate(recording), settings).results()


class _Analysis:
    def __init__(self, recording: Recording, settings: Settings) -> None:
        chosen = recording.context.timing_method
        self.is_timed_as_stored = bool(chosen) and settings.pwv_method == _DEFAULTS.pwv_method
        if chosen and self.is_timed_as_stored:
            settings = replace(settings, pwv_method=chosen)
        self.recording, self.settings = recording, settings
        self.context = recording.context
        self.signals = signals_of(recording)
        self.sources: dict[str, tuple[str, ...]] = {}
        self.unavailable = Reasons()
        self.channels = measure_channels(recording, self.signals, settings, self.unavailable)
        readings = self.context.cuff_readings
        self.cuff_mmhg = (readings[-1].sbp_mmhg, readings[-1].dbp_mmhg) if readings else None

    def results(self) -> Results:
        attempt, derive = self.unavailable.attempt, self.unavailable.derive
        pwv = attempt("pwv", self._pwv)
        central = attempt("central", self._central)
        features = attempt("blood_pressure", lambda: self._pressure_features(pwv))
        if features and features.route.startswith("ecg-"):
            self._keep_features(features)
        results = Results(
            settings=self.settings,
            channels=self.channels,
            pwv=pwv,
            norm=None,
            central=central,
            separation=attempt("wave_separation", lambda: self._separation(central)),
            pressure_features=features,
            blood_pressure=derive("blood_pressure", self._pressure, features),
            sources=self.sources,
            unavailable=self.unavailable,
        )
        for section in SECTIONS.values():
            if (found := self._own_analysis(section, results)) is not None:
                results = replace(results, extras={**results.extras, section.key: found})
        results = replace(results, concerns=concerns_about(self.recording, results))
        if pwv and (lowered := results.quality_of("pwv")) != pwv.quality:
            results, pwv = (
                replace(results, timing_quality=pwv.quality),
                replace(pwv, quality=lowered),
            )
        norm = derive("pwv.norm", self._norm, pwv)
        return replace(results, pwv=pwv, norm=norm, unavailable=dict(self.unavailable))

    def _own_analysis(self, section: Section, results: Results) -> object:
        if not (analyze_recording := section.analyze_recording):
            return None
        self.sources[section.key] = tuple(self.channels)
        return self.unavailable.derive(section.key, analyze_recording, results)

    def _require_true_rate(self) -> None:
        if why := why_no_timing(self.recording):
            raise Unavailable(why)

    def _pwv(self) -> Pwv:
        near, far = self._two_sites()
        assert near.pulse and far.pulse
        self.sources["pwv"] = (near.signal.key, far.signal.key)
        self._require_true_rate()
        path_cm = None
        if tape := self.context.distance:
            roles = (near.signal.role, far.signal.role)
            path_cm = path_length_cm(tape.measured_cm, tape.rule, tape.proximal_cm, roles)
        delay_ms, method = delay_between_ms(near, far), self.settings.pwv_method
        if any(far.signal.within(span).spans_s for span in near.signal.spans_s):
            return measure_pwv(
                near.pulse, far.pulse, path_cm=path_cm, channel_delay_ms=delay_ms, method=method
            )
        near_lead, far_lead = best_lead(self.channels, near), best_lead(self.channels, far)
        if not (near_lead and far_lead):
            raise Unavailable(Phrase("Sites recorded one after the other need a readable ECG."))
        return measure_gated_pwv(
            near.pulse,
            far.pulse,
            r_peaks_s(near_lead),
            r_peaks_s(far_lead),
            path_cm=path_cm,
            channel_delay_ms=delay_ms - delay_between_ms(near_lead, far_lead),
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
        no_path = roles <= set(FINGER_ROLES) or roles in ({"abp", "ppg"}, NEAR_THE_HEART)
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
        placement = place_pwv(pwv.pwv_m_s, self.context.age_years, *(self.cuff_mmhg or ()))
        if pwv.quality == Quality.POOR:
            raise Unavailable(
                Phrase("A poor reading is not compared with the reference values.").coded("poor")
            )
        return placement

    def _central(self) -> Central:
        sites = [self.channels[role] for role in CENTRAL_SITES if role in self.channels]
        if not sites:
            raise Unavailable(
                Phrase("The central pulse needs a radial, brachial, carotid or aortic one.")
            )
        if not (sites := [each for each in sites if not each.is_optical]):
            raise Unavailable(
                Phrase(
                    "The central pulse needs a pressure sensor. An optical signal shows blood "
                    "volume, which has another shape."
                ).coded("optical")
            )
        site = min(
            sites, key=lambda each: (each.average is None, each.trace.quality == Quality.POOR)
        )
        if site.average is None:
            raise Unavailable(site.trace.reason or self.unavailable[f"{site.signal.key}.contour"])
        self.sources["central"] = self.sources["wave_separation"] = (site.signal.key,)
        channel = site.signal.channel
        keeps_level = not channel.high_pass_hz
        in_mmhg = keeps_level and channel.physical_unit.casefold().replace(" ", "") == "mmhg"
        kind = CENTRAL_SITES[site.signal.role]
        return analyze_central(site.average, kind, self.cuff_mmhg, in_mmhg=in_mmhg)

    def _separation(self, central: Central | None) -> Separation:
        if central is None:
            raise Unavailable(self.unavailable["central"])
        pulse = self.channels[self.sources["central"][0]].pulse
        meter = next((signal for signal in self.signals if signal.role == "flow"), None)
        measured = None
        if meter and pulse:
            flow = meter.samples(self.recording)
            measured = self.unavailable.attempt(
                "wave_separation.measured", lambda: average_flow(pulse, flow)
            )
        separation = separate_waves(central, measured, Flow(self.settings.flow))
        for kind, why in separation.withheld.items():
            self.unavailable.setdefault(f"wave_separation.{kind}", why)
        return separation

    def _pressure_features(self, pwv: Pwv | None) -> BeatFeatures:
        self._require_true_rate()
        lead = best_lead(self.channels) or self.channels.get("ecg")
        site = next((self.channels[role] for role in ECG_SITES if role in self.channels), None)
        if pwv and not pwv.gated and not (lead and "ppg" in self.channels):
            near, far = self.sources["blood_pressure"] = self.sources["pwv"]
            # Cuff calibrations from other sessions were timed by the tangent.
            timed = pwv.by_method.get(Method.TANGENT) if self.is_timed_as_stored else pwv
            if timed is None:
                raise Unavailable(Phrase("Blood pressure needs a transit time by the tangent."))
            times_s, transits_ms = (
                timed.beat_times_s[timed.kept],
                timed.beat_transits_ms[timed.kept],
            )
            return features_from_transit(near, far, times_s, transits_ms)
        if lead and lead.ecg and site and site.pulse and not self.context.placements:
            self.sources["blood_pressure"] = (lead.signal.key, site.signal.key)
            delay_ms = delay_between_ms(lead, site)
            return features_from_ecg(lead.ecg, site.pulse, site.signal.role, delay_ms=delay_ms)
        raise Unavailable(
            Phrase("Blood pressure needs an ECG and a pulse, or a transit time between two sites.")
        )

    def _keep_features(self, features: BeatFeatures) -> None:
        """They are results of the pulse's channel, with or without an estimate."""
        channel = self.channels[self.sources["blood_pressure"][1]]
        extras = {**channel.extras, pressure_features.KEY: pressure_features.medians(features)}
        self.channels[channel.signal.key] = replace(channel, extras=extras)

    def _pressure(self, features: BeatFeatures) -> Estimate:
        return estimate_pressure(features, self.context, self.recording.stream)
