"""The wrist examination's result, as Examine and Review show it."""
