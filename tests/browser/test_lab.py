"""The lab in real JupyterLab."""

import numpy as np
from playwright.sync_api import expect

import psolearn as pso
from tools.jupyter_driver import handle, new_film

from ..lessons import EXERCISES, LESSONS
from .looking import click_a_particle, expect_frame, frame, picture, scrub


def test_a_learner_plays_with_lesson_zero(run):
    notebook = run("00-start-here.ipynb")
    page, lab = notebook.page, notebook.lab()
    expect(lab.get_by_label("Pause")).to_be_visible()

    scrub(lab, 7)
    before = picture(lab)
    with new_film(lab):
        handle(lab, "inertia w").press("ArrowLeft")
    assert picture(lab) != before and frame(lab) == 7
    expect(lab.get_by_label("Play")).to_be_visible()
    expect(lab).to_contain_text("before: w = 0.73")

    lab.get_by_label("Step forward").click()
    expect_frame(lab, 8)
    lab.get_by_label("Step back").click()
    expect_frame(lab, 7)

    click_a_particle(lab)
    expect(lab).to_contain_text("Its move from iteration 7 to 8")
    rows = lab.locator(".pso-sum tr:visible td").all_inner_texts()
    *pulls, move = (np.array(eval(row.replace("−", "-"))) for row in rows)
    assert len(pulls) >= 3 and np.allclose(sum(pulls), move, atol=0.02)

    lab.get_by_text("Copy as code").click()
    expect(lab).to_contain_text("Copied.")
    code, names = page.evaluate("navigator.clipboard.readText()"), {"pso": pso}
    exec(code, names)
    assert "w=0.72, c1=1.49618" in " ".join(code.split())
    expect(lab).to_contain_text(f"best value {names['result'].history[7]:.5g}")

    notebook.sent.clear()
    lab.get_by_label("Play").click()
    seen = set()
    while frame(lab) < 12:
        seen.add(frame(lab))
    assert any(moment % 1 for moment in seen), "particles glide between iterations"
    assert notebook.sent == [], "playing needs no kernel"
    with new_film(lab):
        handle(lab, "social c2").press("ArrowRight")
    assert frame(lab) >= 12
    expect(lab.get_by_label("Pause")).to_be_visible()


def test_the_learners_rule_from_lesson_one_drives_the_lab(run):
    cell = next(
        c.source for c in LESSONS["01-two-particles.ipynb"].cells if "velocity=my_" in c.source
    )
    setup = "f, pair = pso.problems.damped_cosine(), dict(iterations=30)"
    lab = run(setup, EXERCISES["velocity"].solution, cell).lab()
    scrub(lab, 30)
    expect(lab).to_contain_text("best value 1.3706")
    expect(lab.locator(".pso-code")).to_contain_text("velocity=my_velocity")


def test_an_error_shows_as_text_and_the_lab_recovers(run):
    lab = run(
        "def rule(x, v, personal, leader, w, c1, c2, r1, r2):\n"
        "    if w > 0.5: raise ValueError('<b>too much</b> $w$')\n"
        "    return v",
        "pso.Lab(lambda p: p[0], (0, 1), name='<i>a & $b$</i>', velocity=rule, w=0.5)",
    ).lab()
    expect(lab).to_contain_text("Minimise <i>a & $b$</i>")
    handle(lab, "inertia w").press("ArrowRight")
    expect(lab.get_by_role("alert")).to_contain_text("ValueError: <b>too much</b> $w$")
    handle(lab, "inertia w").press("ArrowLeft")
    expect(lab.locator(".pso-error")).to_be_hidden()


def test_labs_are_independent_and_a_removed_one_stops(run):
    make = "pso.Lab(pso.problems.sphere(), playing=False, seed=0)"
    notebook = run(make, make, viewport={"width": 1280, "height": 1500})
    first, second = notebook.lab(0), notebook.lab(1)
    before = picture(second)
    with new_film(first):
        handle(first, "particles").press("ArrowRight")
    first.get_by_label("Play").click()
    expect(first.locator(".pso-player")).not_to_have_attribute("data-frame", "0")
    assert picture(second) == before and frame(second) == 0

    player = first.locator(".pso-player").element_handle()
    notebook.command("notebook:clear-all-cell-outputs")
    notebook.page.wait_for_timeout(500)
    requests = notebook.page.evaluate("""async () => {
      let count = 0;
      const real = window.requestAnimationFrame;
      window.requestAnimationFrame = (f) => (count++, real(f));
      await new Promise((done) => setTimeout(done, 500));
      return count;
    }""")
    assert not player.evaluate("el => el.isConnected") and requests < 5


def test_a_fast_drag_computes_only_the_newest_value(run):
    lab = run(
        "import time",
        "pso.Lab(pso.problems.sphere(), iterations=0, callback=lambda s: time.sleep(0.5))",
    ).lab()
    box, page = handle(lab, "memory c1").bounding_box(), lab.page
    page.mouse.move(box["x"] + 8, box["y"] + 8)
    page.mouse.down()
    page.mouse.move(box["x"] + 200, box["y"] + 8, steps=60)
    page.mouse.up()
    expect(lab.locator(".pso-code")).to_contain_text("c1=4.0", timeout=60_000)
    assert int(lab.locator(".pso-player").get_attribute("data-films")) < 15


def test_the_comparison_lab_brings_its_evidence_up_to_date(run):
    lab = run(
        "sides = {'<i>a</i>': {'w': 0.5}, 'b': {'w': 0.5}}",
        "pso.CompareLab(pso.problems.sphere(), sides, iterations=40, seed=0)",
    ).lab()
    evidence = lab.locator(".pso-evidence")
    expect(evidence).to_contain_text(
        "<i>a</i>100% (96 to 100)b100% (96 to 100)The difference is within noise"
    )
    scrub(lab, 5)
    left = picture(lab)
    handle(lab, "inertia w", 1).press("End")
    expect(evidence).to_contain_text('"<i>a</i>" beats "b"')
    assert picture(lab) == left and frame(lab) == 5


def test_the_pareto_lab_shows_both_spaces(run):
    lab = run(
        "pso.ParetoLab(lambda p: [p[0] ** 2, (p[0] - 2) ** 2], (-5, 5), archive=25, seed=0)"
    ).lab()
    scrub(lab, 50)
    expect(lab).to_contain_text("Objective space25 in the archive")
    before = picture(lab)
    with new_film(lab):
        handle(lab, "social c2").press("Home")
    assert picture(lab) != before
