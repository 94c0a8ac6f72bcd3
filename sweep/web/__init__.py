"""`sweep serve`: a page and four routes on this computer. It calls only the public API."""
