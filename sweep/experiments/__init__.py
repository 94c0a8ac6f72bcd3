"""Laboratory tests against the codes' resistance models."""
