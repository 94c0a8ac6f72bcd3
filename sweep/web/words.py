"""The page's own words. Those of its forms and answers come with them."""

from sweep.web.refusals import MOST_UPLOAD_BYTES, text, too_large

_WORDS = {
    "tagline": text("Preliminary design of concrete floors"),
    "disclaimer": text("For preliminary design only. An engineer must check the result."),
    "skip": text("Skip to the answer"),
    "floor": text("Floor"),
    "schemes": text("What to build"),
    "connection": text("Connection"),
    "plan": text("Plan"),
    "language": text("Language"),
    "units": text("Units"),
    "si": text("Metric, cm"),
    "mm": text("Metric, mm"),
    "us": text("US customary"),
    # The form
    "inputs": text("Inputs"),
    "more": text("More inputs"),
    "find": text("Find an input"),
    "noMatch": text("No input has that in its name."),
    "hint": text("A grey value is a default. A number may carry its own unit, as in 20 ft."),
    "unset": text("Not set"),
    "given": text("given: {count}", count="#"),
    "reset": text("Start again"),
    # An answer
    "answer": text("Answer"),
    "working": text("Computing"),
    "waiting": text("Waiting for other work"),
    "cancel": text("Cancel"),
    "correct": text("No answer until this is corrected"),
    "failed": text("No answer"),
    "lost": text("The server does not answer. Start sweep serve again."),
    "retry": text("Try again"),
    "passes": text("passes"),
    "fails": text("fails"),
    "unverified": text("not verified"),
    "adopt": text("adopt"),
    "noSolution": text("no solution"),
    "planToScale": text("Plan, to scale"),
    "spanChart": text("Thickness against span"),
    "contours": text("Contours, to scale"),
    "checks": text("Checks"),
    "details": text("Details"),
    # Schemes
    "best": text("best"),
    "verify": text("Verify on the plate"),
    "verifyHelp": text("Checks each scheme's own bars on a finite-element plate."),
    "open": text("Open"),
    "openHelp": text("Check this scheme as a floor, with its sheet, schedule and drawing"),
    "sections": text("Each section runs from a column to mid-span, at one scale."),
    # A plan
    "drop": text("Drop a DXF drawing or a TOML plan here"),
    "choose": text("Choose a file"),
    "dropHelp": text(
        "A drawing needs the slab's outline and its supports on layers of their own. "
        "For an example, run: sweep init plan"
    ),
    "tooLarge": too_large(MOST_UPLOAD_BYTES).why,
    "unreadable": text("The browser could not read that file."),
    "read": text("What was read"),
    "look": text("Look at what was read. Correct the layers or the unit if it is wrong."),
    "inDoubt": text("No plan was read"),
    "design": text("Design this plan"),
    "drawingUnit": text("Drawing's unit"),
    "whichFloor": text("Floor in the drawing"),
    "guess": text("Guess"),
    "noLayer": text("No layer"),
    "another": text("and another layer"),
    "slab": text("Slab outline"),
    "columns": text("Columns"),
    "holes": text("Holes"),
    "walls": text("Concrete walls"),
    "ratios": text("Demand/resistance"),
    "topSteel": text("Top steel"),
    "bottomSteel": text("Bottom steel"),
    "deflection": text("Long-term deflection"),
    # Taking it away
    "takeAway": text("Take it away"),
    "sheet": text("Calculation sheet"),
    "schedule": text("Bar schedule"),
    "bars": text("Bar drawing"),
    "table": text("Table of columns"),
    "overlay": text("Overlay for the drawing"),
    "config": text("Config"),
    "connectionTable": text("Table for a batch"),
    "command": text("Command"),
    "link": text("Link"),
    "linkHelp": text("The link opens on a computer that is running sweep serve."),
    "planLinkHelp": text("The link holds the inputs, but not the file."),
    "copy": text("Copy"),
    "copied": text("Copied"),
}


def page_words(lang: str) -> dict[str, str]:
    """By the names that the page's scripts use."""
    return {name: phrase.said(lang) for name, phrase in _WORDS.items()}
