"""What a reader sees on the page, and does there."""

from pathlib import Path

from selenium.webdriver import ActionChains
from selenium.webdriver.remote.webdriver import WebDriver
from selenium.webdriver.support.ui import Select, WebDriverWait


def texts(browser: WebDriver, selector: str) -> list[str]:
    """Give the text of each element."""
    script = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)"
    return list(browser.execute_script(script, selector))


def boxes(browser: WebDriver, selector: str) -> list[dict[str, float]]:
    """Give the place of each element in the window."""
    script = """return [...document.querySelectorAll(arguments[0])]
        .map((e) => e.getBoundingClientRect().toJSON())"""
    return list(browser.execute_script(script, selector))


def cells_of(browser: WebDriver, key: str) -> str:
    """Give the selector of a column's cells."""
    script = "return document.querySelector(`th[data-key='${arguments[0]}']`).cellIndex"
    return f"#table tr:not(.details) td:nth-child({browser.execute_script(script, key) + 1})"


def column(browser: WebDriver, key: str = "feature") -> list[str]:
    """Give a column of the table's page."""
    return texts(browser, cells_of(browser, key))


def click(browser: WebDriver, selector: str) -> None:
    """Click the first such element."""
    browser.find_element("css selector", selector).click()


def choose(browser: WebDriver, menu: str, text: str) -> None:
    """Choose from a menu."""
    Select(browser.find_element("id", menu)).select_by_visible_text(text)


def paste(browser: WebDriver, text: str) -> None:
    """Paste over what the search box holds."""
    script = """const box = document.getElementById("query");
        box.focus(); box.select(); document.execCommand("insertText", false, arguments[0])"""
    browser.execute_script(script, text)


def press(browser: WebDriver, *keys: str) -> None:
    """Press keys wherever the focus is."""
    ActionChains(browser).send_keys(*keys).perform()


def point_at(browser: WebDriver, x: float, y: float) -> ActionChains:
    """Start the actions of a pointer at a place in the window."""
    actions = ActionChains(browser, duration=0)
    actions.w3c_actions.pointer_action.move_to_location(round(x), round(y))
    return actions


def place_in_volcano(browser: WebDriver, x: float, y: float) -> tuple[float, float]:
    """Find two values in the window from the tick labels, as a person would."""
    place = []
    for axis, value, start, end in (("x", x, "left", "right"), ("y", y, "top", "bottom")):
        selector = f"#volcano .{axis}.tick"
        ticks = [float(t.replace("\N{MINUS SIGN}", "-")) for t in texts(browser, selector)]
        at = [(box[start] + box[end]) / 2 for box in boxes(browser, selector)]
        place.append(at[0] + (value - ticks[0]) * (at[-2] - at[0]) / (ticks[-2] - ticks[0]))
    return place[0], place[1]


def download(browser: WebDriver, selector: str, file: Path) -> bytes:
    """Click a button, and give the file that it saves."""
    click(browser, selector)
    WebDriverWait(browser, 30, 0.05).until(lambda _: file.exists() and file.stat().st_size)
    saved = file.read_bytes()
    file.unlink()
    return saved
