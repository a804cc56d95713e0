"""Projectors, themes, keyboards, screen readers, and pages with no kernel."""

import json
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

import psolearn as pso
from psolearn import cli
from tools.jupyter_driver import Notebook, handle, new_film, serve

from ..lessons import LESSONS
from .looking import colours, expect_frame, frame, picture, scrub

AXE = Path(__file__).parents[2] / "node_modules/axe-core/axe.min.js"
LAB = "pso.Lab(pso.problems.ackley(), playing=False, seed=0)"
EVERY_KIND = [
    "pso.Lab([pso.problems.ackley(), pso.problems.beale()], controls=['w', 'c1', 'c2', 'seed'])",
    "pso.CompareLab(pso.problems.sphere(), {'a': {}, 'b': {}}, controls=['w', 'stability'])",
    "pso.ParetoLab(lambda p: [p[0], 1 / p[0]], (1, 2), iterations=9)",
    "pso.Lab(pso.problems.griewank(), coordinates='all')",
    "pso.Lab(sum, [(0, 1)] * 9, variant='binary')",
]


def test_axe_finds_nothing_in_either_theme(run):
    if not AXE.exists():
        pytest.skip("axe-core is missing: run npm install")
    notebook = run(*EVERY_KIND, reduced_motion="reduce")
    notebook.page.evaluate(AXE.read_text())
    notebook.lab(0).get_by_label("Particle to look at").select_option("3")
    notebook.lab(0).get_by_text("Copy as code").click()
    seen = []
    for theme in ("JupyterLab Light", "JupyterLab Dark"):
        notebook.command("apputils:change-theme", theme=theme)
        expect(notebook.page.locator("body")).to_have_attribute("data-jp-theme-name", theme)
        notebook.page.locator("#jupyterlab-splash").wait_for(state="detached")
        for i in range(len(EVERY_KIND)):
            found = notebook.lab(i).evaluate("async (el) => (await axe.run(el)).violations")
            assert [(v["id"], v["nodes"][0]["html"]) for v in found] == [], json.dumps(found)[:3000]
        seen.append(picture(notebook.lab(0)))
    notebook.command("apputils:change-theme", theme="JupyterLab Light")
    assert seen[0] != seen[1], "the axes follow the theme"


def test_by_keyboard_with_reduced_motion(run):
    notebook = run(
        "pso.Lab([pso.problems.ackley(), pso.problems.beale()], seed=0)", reduced_motion="reduce"
    )
    lab, keys = notebook.lab(), notebook.page.keyboard
    expect(lab.get_by_label("Play")).to_be_visible()
    lab.get_by_role("slider", name="inertia w").focus()
    reached = set()
    for _ in range(24):
        keys.press("Tab")
        reached.add(
            notebook.page.evaluate(
                "document.activeElement.ariaLabel ?? document.activeElement.innerText"
            )
        )
    assert {
        "social c2",
        "Reset",
        "Particle to look at",
        "Play",
        "Iteration",
        "Copy as code",
    } <= reached
    lab.get_by_label("Step forward").press("Enter")
    expect_frame(lab, 1)
    lab.get_by_label("Iteration", exact=True).press("ArrowRight")
    expect_frame(lab, 2)
    lab.get_by_label("Particle to look at").press("ArrowDown")
    expect(lab).to_contain_text("Its move from iteration 2 to 3")
    lab.get_by_label("landscape", exact=True).press("ArrowDown")
    expect(lab).to_contain_text("Minimise beale")
    lab.get_by_label("Play").press("Space")
    while (now := frame(lab)) < 4:
        assert now % 1 == 0, "nothing glides"


def test_dense_narrow_and_full_screens(run):
    notebook = run(LAB, device_scale_factor=2)
    lab = notebook.lab()
    canvas = lab.locator("canvas").first
    width = canvas.bounding_box()["width"]
    assert canvas.evaluate("c => c.width") == pytest.approx(2 * width, abs=2)

    lab.get_by_label("Full screen").click()
    notebook.page.wait_for_function("document.fullscreenElement?.matches('.pso-lab')")
    assert canvas.bounding_box()["width"] > width
    with new_film(lab):
        handle(lab, "inertia w").press("ArrowLeft")
    assert lab.evaluate("el => el.scrollHeight <= el.clientHeight")
    lab.get_by_label("Full screen").click()
    notebook.page.wait_for_function("!document.fullscreenElement")

    notebook.page.set_viewport_size({"width": 420, "height": 900})
    expect(lab.locator(".pso-stage")).not_to_have_css("height", "416px")
    picture(lab)
    assert lab.evaluate("el => el.scrollWidth <= el.clientWidth") and min(colours(lab)) > 20


def test_a_click_on_the_stability_map_moves_the_sliders(run):
    lab = run("pso.Lab(pso.problems.sphere(), controls=['w', 'c1', 'c2', 'stability'])").lab()
    canvas = lab.locator(".pso-map canvas")
    expect(lab).to_contain_text("w = 0.73, c1 + c2 = 2.99")
    with new_film(lab):
        canvas.click(position={"x": 90, "y": 20})
    w, c1, c2 = map(
        float, (t.replace("−", "-") for t in lab.locator(".widget-readout").all_inner_texts())
    )
    assert w < -0.5 and c1 == c2 > 3
    expect(lab).to_contain_text(f"c1 + c2 = {round(c1 + c2, 2):g}")


def test_notebook_seven(browser, tmp_path):
    pytest.importorskip("notebook", reason="Notebook 7 is in the ci group")
    cli.copy_course(tmp_path / "course")
    command = [
        sys.executable,
        "-m",
        "notebook",
        "--allow-root",
        f"--notebook-dir={tmp_path}/course",
    ]
    with serve(tmp_path, command) as server:
        notebook = Notebook(browser, server, cli.FIRST_LESSON, route="notebooks")
        notebook.run_all()
        lab = notebook.lab()
        scrub(lab, 4)
        before = picture(lab)
        with new_film(lab):
            handle(lab, "inertia w").press("Home")
        assert picture(lab) != before
        notebook.close()


@pytest.fixture
def offline(browser):
    context = browser.new_context(offline=True)
    page, trouble = context.new_page(), []
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("requestfailed", lambda request: trouble.append(request.url))
    yield page
    context.close()
    assert trouble == []


def test_a_saved_run_plays_offline(offline, tmp_path):
    name = "</script><b>$a$ & b"
    pso.Lab(lambda p: p @ p, [(-1, 1)] * 2, name=name, seed=0).save(tmp_path / "run.html")
    offline.goto((tmp_path / "run.html").as_uri())
    lab = offline.locator(".pso-lab")
    expect(lab).to_contain_text(f"Minimise {name}")
    expect(lab.locator(".pso-player")).not_to_have_attribute("data-frame", "0")
    scrub(lab, 3)
    assert min(colours(lab)) > 20


def test_the_exported_course_has_its_pictures_formulas_and_links(offline, tmp_path):
    cli.main(["export", str(tmp_path)])
    offline.goto((tmp_path / "index.html").as_uri())
    for number in range(len(LESSONS)):
        expect(offline.locator("h1")).to_contain_text(f"{number}. ")
        widths = offline.locator("img").evaluate_all("all => all.map((img) => img.naturalWidth)")
        assert widths and all(widths)
        expect(offline.locator("img[alt=''], img:not([alt]), img[alt^='No desc']")).to_have_count(0)
        expect(offline.locator("details pre").first).to_be_hidden()
        text = offline.locator("main").inner_text()
        assert "$" not in text and "FORMULA" not in text
        assert not any("\\" in formula for formula in offline.locator("math").all_text_contents())
        offline.locator("main a[href$='.html']").last.click()
