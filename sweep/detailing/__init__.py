"""From checked steel areas to bars, and on to quantities, cost and carbon."""
