"""What EN 1992-1-1:2004 lends to its successor, to the Model Code and to NBR 6118."""
