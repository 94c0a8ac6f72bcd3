"""Tables, screens, charts, reports and their translations."""
