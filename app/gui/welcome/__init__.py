"""The page that a new installation opens on."""
