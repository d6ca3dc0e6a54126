"""A person with no mouse: Tab, arrows, Space, Enter and typing. Locators only say what they are looking for."""

from playwright.sync_api import expect

from demo.cast import BANK
from tests.browser.steps import code_sent_by, filed_number

_MOST_STOPS = 60
_FOCUS = """(wanted) => {
    const focused = document.activeElement, style = getComputedStyle(focused);
    const isOnTop = (box) => focused.contains(document.elementFromPoint(box.x + box.width / 2, box.y + 4));
    const hasRing = style.outlineStyle !== "none" && parseFloat(style.outlineWidth) >= 2;
    return {
        markup: focused.outerHTML.slice(0, 200),
        isSeen: focused === document.body || (hasRing && [...focused.getClientRects()].some(isOnTop)),
        isWanted: focused === wanted,
        isInItsGroup: wanted.type === "radio" && focused.name === wanted.name,
    };
}"""


class Keyboard:
    def __init__(self, page):
        self.page = page

    def reach(self, target):
        """Every stop on the way must show a ring, with nothing over it."""
        expect(target).to_be_visible()
        self.page.wait_for_load_state()
        wanted = target.element_handle()
        focus = wanted.evaluate(_FOCUS)
        for _ in range(_MOST_STOPS):
            if focus["isWanted"]:
                return
            self.page.keyboard.press("ArrowDown" if focus["isInItsGroup"] else "Tab")
            focus = wanted.evaluate(_FOCUS)
            assert focus["isSeen"], f"The focus cannot be seen on {focus['markup']}"
        raise AssertionError(f"Tab never reaches {target}")

    def press(self, name):
        """The button or link with exactly this text, which leads to another page."""
        button, link = (self.page.get_by_role(role, name=name, exact=True) for role in ("button", "link"))
        self.reach(button.or_(link).first)
        with self.page.expect_navigation():
            self.page.keyboard.press("Enter")

    def type(self, label, text):
        self.reach(self.page.get_by_label(label).first)
        self.page.keyboard.type(text)

    def tick(self, label):
        self.reach(box := self.page.get_by_label(label).first)
        self.page.keyboard.press("Space")
        expect(box).to_be_checked()

    def unfold(self, summary):
        self.reach(self.page.locator("summary", has_text=summary).first)
        self.page.keyboard.press("Enter")

    def attach(self, label, file):
        self.reach(self.page.get_by_label(label).first)
        with self.page.expect_file_chooser() as dialog:
            self.page.keyboard.press("Space")
        dialog.value.set_files(file)

    def type_bank_details(self):
        for label, name in [("БИК", "bik"), ("Название банка", "bank_name"), ("Номер счёта", "account")]:
            self.type(label, BANK[name])

    def sign_application(self):
        """For one who has signed nothing yet. Returns the number."""
        self.unfold("Соглашение об электронной подписи")
        self.tick("Принимаю соглашение")
        self.type("Код из СМС", code_sent_by(self.page, lambda: self.press("Получить код")))
        self.press("Подписать и отправить")
        return filed_number(self.page)
