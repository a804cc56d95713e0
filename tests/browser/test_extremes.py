"""No traceback, blank picture or freeze, whatever a learner does to a lab."""

import pytest
from playwright.sync_api import expect

from tools.jupyter_driver import new_film

from ..lessons import LESSONS, lab_cells
from .looking import colours, picture


@pytest.mark.parametrize("value", ["1.0", "float('nan')"])
def test_hopeless_objectives_still_make_pictures(run, value):
    notebook = run(
        *(
            f"pso.Lab(lambda p: {value}, [(0, 1)] * {dims}, particles=1, iterations=3)"
            for dims in (1, 2)
        ),
        f"pso.ParetoLab(lambda p: [{value}] * 2, (0, 1), particles=1, iterations=0)",
    )
    for i in range(3):
        lab = notebook.lab(i)
        lab.get_by_label("Particle to look at").select_option("0")
        picture(lab)
        assert min(colours(lab)) > 5


def expect_pictures(lab):
    lab.get_by_label("Iteration", exact=True).press("End")
    picture(lab)
    assert min(colours(lab)) > 20
    expect(lab.locator(".pso-error")).to_be_hidden()


@pytest.mark.parametrize("name", LESSONS)
def test_every_lab_of_a_lesson_survives_every_control(run, name):
    cells = lab_cells(name)
    notebook = run(*cells, reduced_motion="reduce")
    for i in range(sum("Lab(" in cell for cell in cells)):
        lab = notebook.lab(i)
        for menu in lab.locator(".widget-dropdown select:visible").all()[::-1]:
            first, count = menu.evaluate("el => [el.selectedIndex, el.length]")
            for index in [*(k for k in range(count) if k != first), first]:
                with new_film(lab):
                    menu.select_option(index=index)
                expect_pictures(lab)
        for key, end in (("End", "aria-valuemax"), ("Home", "aria-valuemin")):
            for each in lab.locator(".noUi-handle").all():
                if each.get_attribute("aria-valuenow") != each.get_attribute(end):
                    with new_film(lab):
                        each.press(key)
            expect_pictures(lab)
        for button in lab.locator(".widget-button").all():
            with new_film(lab):
                button.click()
            expect_pictures(lab)
