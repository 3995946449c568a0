"""Translations, icons, the style sheet, and the `phrases` that any package can say to the user."""
