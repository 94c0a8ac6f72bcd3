"""The library's messages in the reader's language."""

from sweep.errors import SweepError
from sweep.inputs.keywords import Lang, Units
from sweep.output.wording.language import language


def translate(
    words: str | SweepError, /, lang: Lang = "en", units: Units = "si", **values: object
) -> str:
    """An error, a warning or any other words of an answer, in a language and a system of units.

    Args:
        words: Those that the library has no translation for stay in English.
        lang: "en" or "pt-BR".
        units: "si", "mm" or "us".
        **values: For any fields in braces.

    Examples:
        >>> import sweep
        >>> slab = sweep.check(span_m=6, column_cm=40, thickness_cm=16, remedies=False)
        >>> sweep.translate(slab.assumptions[-1], "pt-BR").partition(":")[0]
        'Não verificado'
    """
    said = words.words if isinstance(words, SweepError) else words
    return language(lang, units).say(said, **values)
