"""A real Chromium, and an engineer who reads made-up diagrams in it."""

import math
import os
import shutil
from typing import NamedTuple

import pytest
from playwright.sync_api import expect, sync_playwright

from drivespec.cli import run

WIDTH, HEIGHT = 1000, 760
LEFT, RIGHT, TOP, BOTTOM = 100, 930, 60, 680


class Axis(NamedTuple):
    title: str
    unit: str
    scale: str
    ticks: tuple[float, ...]

    def share(self, value):
        flat = math.log if self.scale == "log" else float
        return (flat(value) - flat(self.ticks[0])) / (flat(self.ticks[-1]) - flat(self.ticks[0]))

    def spread(self, count):
        low, high, shares = self.ticks[0], self.ticks[-1], [step / (count - 1) for step in range(count)]
        return [low * (high / low) ** s if self.scale == "log" else low + (high - low) * s for s in shares]


class Engineer:
    def __init__(self, page, folder):
        self.page, self.folder = page, folder

    def open(self, what):
        assert run(["read", what, "-o", str(self.folder / "page.html")]) == 0
        self.page.goto((self.folder / "page.html").as_uri())

    def _pixel(self, x, y):
        return LEFT + (RIGHT - LEFT) * self.x.share(x), BOTTOM - (BOTTOM - TOP) * self.y.share(y)

    def _drawing(self, curves):
        def line(points, style):
            return f'<polyline points="{" ".join("{},{}".format(*self._pixel(*p)) for p in points)}" {style}/>'

        def text(x, y, words, anchor="middle"):
            return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{words}</text>'

        across, up, grid = self.x.ticks, self.y.ticks, 'stroke="#bbb"'
        parts = [line([(x, up[0]), (x, up[-1])], grid) + text(self._pixel(x, up[0])[0], 704, x) for x in across]
        for y in up:
            parts += [
                line([(across[0], y), (across[-1], y)], grid),
                text(90, self._pixel(across[0], y)[1] + 5, y, "end"),
            ]
        for size, curve in curves.items():
            parts.append(
                line([(x, curve(x)) for x in self.x.spread(200)], 'fill="none" stroke="#000" stroke-width="2"')
            )
            parts.append(text(RIGHT + 10, self._pixel(across[-1], curve(across[-1]))[1] + 5, size, "start"))
        parts += [
            text(500, 740, f"{self.x.title} in {self.x.unit}"),
            text(LEFT, 45, f"{self.y.title} in {self.y.unit}"),
        ]
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" font-family="sans-serif" '
            f'font-size="17">{"".join(parts)}{text(560, 45, "MADE UP: this is in no catalogue")}</svg>'
        )

    def show(self, x, y, curves, how="paste"):
        """Draws the diagram, and pastes or drops it as a PNG."""
        self.x, self.y = Axis(*x), Axis(*y)
        self.page.evaluate(
            """async ([svg, how]) => {
              const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
              await image.decode();
              const sheet = new OffscreenCanvas(image.width, image.height), data = new DataTransfer();
              sheet.getContext("2d").drawImage(image, 0, 0);
              data.items.add(new File([await sheet.convertToBlob()], "diagram.png", { type: "image/png" }));
              document.dispatchEvent(how === "paste"
                ? new ClipboardEvent("paste", { clipboardData: data }) : new DragEvent("drop", { dataTransfer: data }));
            }""",
            [self._drawing(curves), how],
        )
        expect(self.page.locator("#prompt")).to_contain_text("numbered tick")

    def on_screen(self, x, y):
        """In whole pixels, as a mouse has them."""
        box, (px, py) = self.page.locator("#picture").bounding_box(), self._pixel(x, y)
        return round(box["x"] + px * box["width"] / WIDTH), round(box["y"] + py * box["height"] / HEIGHT)

    def click(self, x, y):
        self.page.mouse.click(*self.on_screen(x, y))

    def mark_axes(self):
        for name, axis in (("x", self.x), ("y", self.y)):
            self.page.select_option(f"#scale-{name}", axis.scale)
            self.page.select_option(f"#unit-{name}", axis.unit)
        across, up = self.x.ticks, self.y.ticks
        for x, y, value in [(x, up[0], x) for x in (across[0], across[-1])] + [
            (across[0], y, y) for y in (up[0], up[-1])
        ]:
            self.click(x, y)
            self.page.keyboard.type(f"{value}\n")

    def trace(self, name, curve, count=11):
        self.page.get_by_role("button", name=name, exact=True).click()
        for x in self.x.spread(count):
            self.click(x, curve(x))

    def objections(self):
        return self.page.locator("#objections").inner_text()

    def text(self):
        return self.page.locator("#preview").text_content()

    def save(self):
        with self.page.expect_download() as download:
            self.page.click("#save", timeout=5000)
        download.value.save_as(self.folder / "readings.drive")
        return self.folder / "readings.drive"

    def load(self, path):
        with self.page.expect_file_chooser() as chooser:
            self.page.click("#choose-readings")
        chooser.value.set_files(path)
        expect(self.page.locator("#prompt")).to_contain_text(path.name)


@pytest.fixture(scope="session")
def browser():
    found = map(shutil.which, (os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"))
    program = next(filter(None, found), None)
    assert program, "These tests need Chromium. Install it, or name the program in the variable CHROMIUM."
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def engineer(browser, tmp_path):
    """Fails a test in which the page has an error, or asks for any other file."""
    context = browser.new_context(viewport={"width": 1366, "height": 860}, offline=True)
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on(
        "request",
        lambda sent: sent.url.startswith(("blob:", "data:")) or "page.html" in sent.url or faults.append(sent),
    )
    page.on("dialog", lambda dialog: dialog.accept())
    yield Engineer(page, tmp_path)
    context.close()
    assert not faults
