"""Who made a calculation sheet, for what, and when."""

import datetime
from dataclasses import dataclass

from sweep.output.wording.language import Language
from sweep.text import text

# Each part's keyword, and its label.
TITLE_BLOCK = {
    "project": text("Project"),
    "job": text("Job number"),
    "author": text("Calculated by"),
    "date": text("Date"),
}


@dataclass(frozen=True)
class TitleBlock:
    """The user's own words, which are printed as they are. An empty date stands for today."""

    project: str = ""
    job: str = ""
    author: str = ""
    date: str = ""

    @property
    def shown_date(self) -> str:
        """The date as given, or today's in the one order that every country reads alike."""
        return self.date or datetime.date.today().isoformat()

    def lines(self, language: Language) -> list[str]:
        """The same for a drawing or a schedule: each part that was given, after its name."""
        parts = {language.say(label): getattr(self, name) for name, label in TITLE_BLOCK.items()}
        return [f"{name}: {value}" for name, value in parts.items() if value]
