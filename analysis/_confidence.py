"""How sure a cohort's regression line and means are."""

import numpy as np
from scipy.special import stdtrit

from analysis.basics import FloatArray
from analysis.statistics import Regression

_UPPER_QUANTILE = 0.975


def regression_band(fit: Regression, x: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The lower and upper edge of the 95 % confidence band of the line, at each x."""
    degrees_of_freedom = fit.count - 2
    residuals = fit.y - (fit.slope * fit.x + fit.intercept)
    variance = np.sum(residuals**2) / degrees_of_freedom
    leverage = 1 / fit.count + (x - fit.x.mean()) ** 2 / np.sum((fit.x - fit.x.mean()) ** 2)
    margin = stdtrit(degrees_of_freedom, _UPPER_QUANTILE) * np.sqrt(variance * leverage)
    line = fit.slope * x + fit.intercept
    return line - margin, line + margin


def mean_margin(sd: float, count: int) -> float:
    """Half the width of the 95 % confidence interval of a mean of two or more values."""
    return float(stdtrit(count - 1, _UPPER_QUANTILE) * sd / np.sqrt(count))
