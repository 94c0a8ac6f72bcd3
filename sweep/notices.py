"""What a user should know that is no result and no error. It goes to the logger "sweep"."""

import logging

from sweep.text import Text, text

log = logging.getLogger("sweep")


def tell(words: Text) -> None:
    """Log a text as it is, so that the command line can still translate it."""
    log.warning(words)


def warn(words: Text) -> None:
    """Log a warning."""
    tell(text("Warning: {message}", message=words))
