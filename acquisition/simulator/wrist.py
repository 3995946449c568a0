"""A wrist under three fingertips: how hard it pushes back, and how much pulse gets through."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

RELAXATION_S = 0.4
VISCOUS_SHARE = 0.15
"""Tissue that has just been pushed in acts as if pushed this much further, then relaxes."""

_TOE_GF = 300 / math.expm1(2)
_PULSE_PRESSURE_MMHG = 40.0
_ACROSS_SPREAD_UM = 3_000.0
_ALONG_SPREAD_UM = 8_000.0


@dataclass(frozen=True, kw_only=True)
class FingerSite:
    """What lies under one finger."""

    skin_um: float
    """From the retracted fingertip."""
    firmness_um: float
    """The indentation that takes 300 gf once the tissue has relaxed."""
    best_force_gf: float
    """Where the artery's wall is unloaded and the pulse is tallest."""
    occlusion_spread_gf: float
    amplitude_gf: float
    """At the best force, right over the artery, for a pulse pressure of 40 mmHg."""

    def static_gf(self, indentation_um: float) -> float:
        """Soft tissue stiffens exponentially."""
        return _TOE_GF * math.expm1(2 * max(indentation_um, 0.0) / self.firmness_um)

    def indentation_um(self, static_gf: float) -> float:
        return self.firmness_um / 2 * math.log1p(static_gf / _TOE_GF)

    def gf_per_mmhg(self, static_gf: float) -> float:
        """Rises from nothing at first touch to the best force, then falls as the artery shuts."""
        if static_gf <= self.best_force_gf:
            share = math.sin(math.pi / 2 * static_gf / self.best_force_gf) ** 2
        else:
            excess = (static_gf - self.best_force_gf) / self.occlusion_spread_gf
            share = math.exp(-(excess**2) / 2)
        return share * self.amplitude_gf / _PULSE_PRESSURE_MMHG


Site = FingerSite
"""Its released name."""


@dataclass(frozen=True, kw_only=True)
class Wrist:
    sites: tuple[FingerSite, ...]
    """Cun, guan and chi."""
    artery_x_um: float
    """Across the wrist, from the controller's home."""
    artery_y_um: float
    """Along the wrist: where the artery lies shallowest."""

    @classmethod
    def varied(cls, seed: int) -> Self:
        """Soft or firm, near or far, with a faint or strong pulse that floats or lies deep."""
        uniform = np.random.default_rng(seed).uniform
        skin_um, firmness_um = uniform(2_400, 5_100), uniform(4_400, 7_600)
        best_force_gf, amplitude_gf = uniform(65, 175), uniform(4, 12)
        sites = tuple(
            FingerSite(
                skin_um=skin_um + uniform(-400, 400),
                firmness_um=firmness_um + uniform(-400, 400),
                best_force_gf=best_force_gf * deeper * uniform(0.9, 1.1),
                occlusion_spread_gf=uniform(25, 50),
                amplitude_gf=amplitude_gf * stronger * uniform(0.85, 1.15),
            )
            for deeper, stronger in ((0.85, 0.9), (1.0, 1.0), (1.15, 0.7))
        )
        return cls(
            sites=sites, artery_x_um=uniform(-3_000, 3_000), artery_y_um=uniform(-4_000, 4_000)
        )

    def scaled(self, *, depth: float = 1.0, strength: float = 1.0) -> Self:
        """The same tissue, with every best force and every pulse height multiplied."""
        sites = tuple(
            replace(
                site,
                best_force_gf=depth * site.best_force_gf,
                amplitude_gf=strength * site.amplitude_gf,
            )
            for site in self.sites
        )
        return replace(self, sites=sites)

    def coupling(self, x_um: float, y_um: float) -> float:
        """The share of the pulse that reaches fingers at this place."""
        across = (x_um - self.artery_x_um) / _ACROSS_SPREAD_UM
        along = (y_um - self.artery_y_um) / _ALONG_SPREAD_UM
        return math.exp(-(across**2 + along**2) / 2)
