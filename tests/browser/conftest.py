import shutil

import pytest
from playwright.sync_api import sync_playwright


@pytest.fixture(scope="module")
def browser():
    """For one module at a time: Playwright keeps an event loop running, in which pyHanko could not start its own."""
    chromium = shutil.which("chromium")
    assert chromium, "These tests need Chromium on PATH (Debian: apt install chromium)"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def visit(browser):
    """Opens an address in a fresh profile, and fails the test on any script error."""
    contexts, errors = [], []

    def open_page(address, **options):
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(address)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert errors == []
