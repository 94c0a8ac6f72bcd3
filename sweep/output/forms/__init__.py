"""The inputs as a form that a person fills in, and what was entered as a command or a config."""
