"""Write results/page/floor.png, the README's picture. It needs the extra `test`, and Chromium."""

from pathlib import Path
from tempfile import TemporaryDirectory

from tests.browsers import chromium
from tests.web.running import Server

PICTURE = Path(__file__).resolve().parents[1] / "results/page/floor.png"


def main() -> None:
    """The page as it opens."""
    with TemporaryDirectory() as temporary:
        (folder := Path(temporary, "served")).mkdir()
        with Server(folder) as server, chromium() as browser:
            page = browser.new_page(viewport={"width": 1440, "height": 664}, locale="en-GB")
            page.goto(server.address)
            page.wait_for_selector(".chart img")
            page.screenshot(path=PICTURE)


if __name__ == "__main__":
    main()
