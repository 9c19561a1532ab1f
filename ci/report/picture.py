"""Makes docs/img/demo.png, the volcano and forest of the demo's report."""

import io
import tempfile
from pathlib import Path

from browser import hlscan, resize, show, start
from PIL import Image

TARGET = Path(__file__).resolve().parents[2] / "docs/img/demo.png"

# The finding above the two plots, and nothing else.
CROP = """
document.querySelector("style").append(`
  .bar, #subject, #notes, #section, .controls, .heading button, #rows, #pvalues, figcaption,
  .closing, footer { display: none !important }
  body { padding: 24px 32px } h1 { margin-top: 0; font-size: 26px }
  #finding { max-width: none; font-size: 17px } #features { margin: 0; padding: 0 }`);
dispatchEvent(new Event("resize"));
"""


def main() -> None:
    """Write the picture, with a small palette to keep it light."""
    with tempfile.TemporaryDirectory() as folder, start() as browser:
        page = Path(folder) / "demo.html"
        hlscan("demo", "--report", page)
        resize(browser, 1000, density=2)
        show(browser, page)
        browser.execute_script(CROP)
        png = browser.find_element("tag name", "body").screenshot_as_png
    TARGET.parent.mkdir(exist_ok=True)
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    picture.quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
        TARGET, optimize=True
    )


if __name__ == "__main__":
    main()
