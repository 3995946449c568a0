"""A calibration with weights as charts, for the screen and for paper."""

from collections.abc import Sequence

from acquisition.calibration.force import MAX_RESIDUAL_GF, ForceFit
from app._presentation.charts.chart import Chart, ChartLine, Dots
from app._presentation.language import tr

_ROOM_G = (-20, 420)


def fit_charts(fit: ForceFit) -> list[Chart]:
    weights_g = [each.weight_g for each in fit.readings]
    ends_g = [min(weights_g), max(weights_g)]
    ends = [(weight_g - fit.scale.offset) / fit.scale.gain for weight_g in ends_g]
    turn = weights_g.index(ends_g[1]) + 1

    def points(values: Sequence[float]) -> tuple[Dots, Dots]:
        return (
            Dots(weights_g[:turn], values[:turn], 0, tr("Up"), size=11, hollow=True),
            Dots(weights_g[turn:], values[turn:], 1, tr("Down")),
        )

    def limit(sign: int, name: str = "") -> ChartLine:
        return ChartLine(ends_g, [sign * MAX_RESIDUAL_GF] * 2, "poor", name, width=1, dashed=True)

    line = Chart(
        title=tr("Fit"),
        meaning=tr("Each reading, and the straight line that fits them best."),
        x_label=tr("Weight (g)"),
        y_label=tr("Reading"),
        shapes=(
            ChartLine(ends_g, ends, "muted", width=1),
            *points([each.raw for each in fit.readings]),
        ),
        x_range=_ROOM_G,
    )
    residuals = Chart(
        title=tr("Residuals"),
        meaning=tr("The force that the line gives for each reading, minus the true weight."),
        x_label=tr("Weight (g)"),
        y_label="gf",
        shapes=(*points(fit.residuals_gf), limit(1, tr("Limit")), limit(-1)),
        x_range=_ROOM_G,
    )
    return [line, residuals]
