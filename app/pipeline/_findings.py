"""The names that a clinician may give a pulse. Pulsedesk itself never chooses one."""

from acquisition.recording import Context, PulseFinding
from resources.phrases import Phrase

PULSE_NAMES = {
    "floating": Phrase("Floating (fu)"),
    "deep": Phrase("Deep (chen)"),
    "slow": Phrase("Slow (chi)"),
    "rapid": Phrase("Rapid (shuo)"),
    "slippery": Phrase("Slippery (hua)"),
    "rough": Phrase("Rough (se)"),
    "deficient": Phrase("Deficient (xu)"),
    "replete": Phrase("Replete (shi)"),
    "long": Phrase("Long (chang)"),
    "short": Phrase("Short (duan)"),
    "surging": Phrase("Surging (hong)"),
    "faint": Phrase("Faint (wei)"),
    "tight": Phrase("Tight (jin)"),
    "moderate": Phrase("Moderate (huan)"),
    "wiry": Phrase("Wiry (xian)"),
    "hollow": Phrase("Hollow (kou)"),
    "drumskin": Phrase("Drumskin (ge)"),
    "firm": Phrase("Firm (lao)"),
    "soggy": Phrase("Soggy (ru)"),
    "weak": Phrase("Weak (ruo)"),
    "scattered": Phrase("Scattered (san)"),
    "thready": Phrase("Thready (xi)"),
    "hidden": Phrase("Hidden (fu)"),
    "stirred": Phrase("Stirred (dong)"),
    "hurried": Phrase("Hurried (cu)"),
    "knotted": Phrase("Knotted (jie)"),
    "intermittent": Phrase("Intermittent (dai)"),
    "racing": Phrase("Racing (ji)"),
    "normal": Phrase("Normal (ping)"),
}
"""The 28 classical pulses, and the normal one. Sessions store the keys, so never change one."""


def finding_at(context: Context, role: str) -> PulseFinding:
    """Of one position, or of the whole wrist for an empty role. Blank if none was written."""
    return next((each for each in context.findings if each.role == role), PulseFinding(role=role))


def finding_label(finding: PulseFinding) -> str:
    """The same for the same finding in any language or order, so that it can name a group."""
    return "+".join(sorted(finding.pulses)) or finding.text.strip()
