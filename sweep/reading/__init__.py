"""From users' files to rows: encodings, cells, headers and units."""
