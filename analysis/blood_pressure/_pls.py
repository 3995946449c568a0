"""Screening by correlation, then partial least squares, with no person on both sides of a fold."""

import warnings
from collections.abc import Iterator, Sequence

import numpy as np

from analysis.basics import FloatArray, IndexArray
from analysis.blood_pressure.model import Columns, PlsRegression

FOLDS = 5

_LEAST_CORRELATION = 0.1
"""The paper screens by correlation and gives no limit. Its weakest feature has 0.24."""
_MOST_COMPONENTS = 6
_ERROR_TOLERANCE = 1.02
"""Fewer components are preferred while their error is within this factor of the least."""
_NEGLIGIBLE = 1e-9


def folds_by_person(people: Sequence[str]) -> Iterator[tuple[IndexArray, IndexArray]]:
    """The rows to learn from and the rows to test on, for each fold."""
    from sklearn.model_selection import GroupKFold

    splitter = GroupKFold(min(FOLDS, len(set(people))), shuffle=True, random_state=0)
    yield from splitter.split(people, groups=people)


def regress(
    terms: Columns, mmhg: FloatArray, people: Sequence[str], *, mirror: bool, screen: bool = True
) -> PlsRegression:
    """With `mirror`, each row is also learnt negated, so that no change predicts no change.

    Without `screen`, a term is kept however weakly it follows pressure.
    """
    least_r = _LEAST_CORRELATION if screen else 0.0
    x = np.column_stack(list(terms.values()))
    errors = np.zeros(_MOST_COMPONENTS)
    for learn, test in folds_by_person(people):
        weights, intercepts = _fit_all(x[learn], mmhg[learn], least_r, mirror=mirror)
        errors += np.abs(x[test] @ weights + intercepts - mmhg[test, None]).sum(axis=0)
    best = int(np.argmax(errors <= _ERROR_TOLERANCE * errors.min()))
    weights, intercepts = _fit_all(x, mmhg, least_r, mirror=mirror)
    kept = {name: float(w) for name, w in zip(terms, weights[:, best], strict=True) if w}
    return PlsRegression(
        intercept_mmhg=0.0 if mirror else float(intercepts[best]),
        weights=kept,
        components=min(best + 1, len(kept)),
    )


def _fit_all(
    x: FloatArray, y: FloatArray, least_r: float, *, mirror: bool
) -> tuple[FloatArray, FloatArray]:
    """A column of weights, and an intercept, for each number of components."""
    if mirror:
        x, y = np.vstack([x, -x]), np.concatenate([y, -y])
    weights = np.zeros((x.shape[1], _MOST_COMPONENTS))
    kept = _screen(x, y, least_r)
    if len(kept):
        spread = x[:, kept].std(axis=0)
        standard = (x[:, kept] - x[:, kept].mean(axis=0)) / spread
        weights[kept] = _pls_weights(standard, y) / spread[:, None]
    return weights, y.mean() - x.mean(axis=0) @ weights


def _screen(x: FloatArray, y: FloatArray, least_r: float) -> IndexArray:
    varied = np.flatnonzero(x.std(axis=0) > _NEGLIGIBLE)
    if not len(varied) or y.std() <= _NEGLIGIBLE:
        return varied[:0]
    correlation = np.corrcoef(x[:, varied], y, rowvar=False)[-1, :-1]
    return varied[np.abs(correlation) >= least_r]


def _pls_weights(standard: FloatArray, y: FloatArray) -> FloatArray:
    from sklearn.cross_decomposition import PLSRegression

    count = min(_MOST_COMPONENTS, int(np.linalg.matrix_rank(standard, rtol=1e-6)))
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "y residual is constant")  # fewer components sufficed
        pls = PLSRegression(count, scale=False).fit(standard, y)
    # Components are nested, so one fit holds all the smaller ones.
    cumulative = np.cumsum(pls.x_rotations_ * pls.y_loadings_, axis=1)
    return np.asarray(cumulative[:, np.minimum(np.arange(_MOST_COMPONENTS), count - 1)])
