"""A model's features as tables: how each follows pressure, and the weight that it was given."""

from dataclasses import dataclass

from analysis.blood_pressure.features import FEATURE_LABELS
from analysis.blood_pressure.model import Fit, Model
from resources.phrases import Phrase

PAPER_CORRELATIONS = {
    "ptt_ms": (-0.61, -0.63),
    "waveform_coefficient": (-0.24, -0.41),
    "height": (0.32, 0.40),
    "slope_per_s": (0.26, 0.39),
    "z": (0.29, 0.42),
    "period_ms": (-0.50, -0.58),
}
"""With SBP and DBP. Zhao et al. 2018, tables 2 and 3."""

_TERM_LABELS = {
    **FEATURE_LABELS,
    "cuff_sbp": Phrase("Cuff SBP above the cohort's mean (mmHg)"),
    "cuff_dbp": Phrase("Cuff DBP above the cohort's mean (mmHg)"),
}


@dataclass(frozen=True)
class FeatureTable:
    title: Phrase
    rows: tuple[tuple[str, ...], ...]
    headings: tuple[Phrase, ...]
    note: Phrase

    @property
    def lines(self) -> list[tuple[str, ...]]:
        return [(self.title, *self.headings), *self.rows]


def feature_tables(model: Model) -> list[FeatureTable]:
    """The correlations, which a model of format 1 lacks, then each stage's weights."""
    tables = [_correlations(model)] if model.correlations else []
    level = model.uncalibrated
    if level.terms.logarithmic:
        note = Phrase("In mmHg for each unit of a feature's natural logarithm.")
    else:
        note = Phrase("In mmHg for each unit of a feature.")
    tables.append(_weights(Phrase("Weights without calibration"), level.fit, note))
    if model.calibrated:
        note = Phrase("In mmHg for each usual change of a feature since the cuff reading.")
        tables.append(_weights(Phrase("Weights after a reading"), model.calibrated.fit, note))
    return tables


def _correlations(model: Model) -> FeatureTable:
    rows = []
    for name, ours in model.correlations.items():
        theirs = PAPER_CORRELATIONS.get(name, (None, None))
        cells = ("–" if r is None else f"{r:+z.2f}" for r in (*ours, *theirs))
        rows.append((FEATURE_LABELS[name], *cells))
    return FeatureTable(
        Phrase("Correlation with pressure"),
        tuple(rows),
        (Phrase("SBP"), Phrase("DBP"), Phrase("Paper's SBP"), Phrase("Paper's DBP")),
        Phrase(
            "Pearson's r over {count} readings, beside that of Zhao et al. (2018) over 200.",
            count=model.uncalibrated.validation.sbp.readings,
        ),
    )


def _weights(title: Phrase, fit: Fit, note: Phrase) -> FeatureTable:
    """A dash is a feature that was screened out for that pressure."""
    both = (fit.sbp, fit.dbp)
    rows: list[tuple[str, ...]] = [
        (label, *(f"{each.weights[name]:+.4g}" if name in each.weights else "–" for each in both))
        for name, label in _TERM_LABELS.items()
        if name in fit.names
    ]
    rows.append((Phrase("Intercept (mmHg)"), *(f"{each.intercept_mmhg:z.1f}" for each in both)))
    rows.append((Phrase("PLS components"), *(str(each.components) for each in both)))
    return FeatureTable(title, tuple(rows), (Phrase("SBP"), Phrase("DBP")), note)
