"""The lab in JupyterLab and Chromium, beside the usual ways to put a slider on a picture."""

import time
from pathlib import Path
from statistics import median

from playwright.sync_api import Locator

from tools.jupyter_driver import Notebook, chromium, handle, serve

from .timing import heading, row

SETUP = """
import matplotlib.pyplot as plt
from IPython.display import HTML, display
from ipywidgets import interact
from matplotlib.animation import FuncAnimation
import numpy as np
import psolearn as pso

problem = pso.problems.rastrigin()
run = dict(particles=20, iterations=100, seed=0)
grid = np.array(np.meshgrid(*[np.linspace(-5, 5, 100)] * 2))
heights = problem(grid)

def figure(w):
    x = pso.solve(problem, w=w, **run).recording.x
    fig, ax = plt.subplots()
    ax.contourf(*grid, heights, 14)
    return fig, ax.plot(*x[10], "k.")[0], x

def still(w=0.7):
    figure(w)
    plt.show()

def full(w=0.7):
    result = pso.solve(problem, w=w, **run)
    fig, (left, right) = plt.subplots(1, 2, figsize=(10, 4.4), layout="constrained")
    pso.plots.landscape(result, iteration=10, ax=left)
    pso.plots.convergence(result, ax=right)
    plt.show()

def movie(w=0.7):
    fig, dots, x = figure(w)
    plt.close(fig)
    display(HTML(FuncAnimation(fig, lambda k: dots.set_data(*x[k]), len(x)).to_jshtml()))
"""
# From the key press until the frame after the one in which `read` gives something new.
LATENCY = """(root, [selector, attribute]) => {
  const read = () => root.querySelector(selector)?.getAttribute(attribute);
  const before = read();
  window.measured = new Promise((done) => addEventListener("keydown", (event) => {
    const look = () => read() && read() !== before
      ? setTimeout(() => done(performance.now() - event.timeStamp))
      : requestAnimationFrame(look);
    const watch = new MutationObserver(() => { watch.disconnect(); look(); });
    watch.observe(root, { subtree: true, childList: true, attributeFilter: [attribute] });
  }, { once: true, capture: true }));
}"""
FRAMES = """async (lab) => {
  let count = 0;
  const watch = new MutationObserver(() => count++);
  watch.observe(lab.querySelector(".pso-player"), { attributeFilter: ["data-frame"] });
  await new Promise((done) => setTimeout(done, 5000));
  return count / 5;
}"""
EVIDENCE = """(lab) => new Promise((done) => {
  const start = performance.now(), text = () => lab.querySelector(".pso-evidence").textContent;
  let running = false;
  const look = () => (running ||= text().includes("Running")) && !text().includes("Running")
    ? done(performance.now() - start) : requestAnimationFrame(look);
  look();
})"""


def latency(root: Locator, selector: str, attribute: str, presses: int) -> float:
    root.locator(selector).first.wait_for(timeout=120_000)
    root.scroll_into_view_if_needed()
    times = []
    for _ in range(presses):
        root.page.wait_for_timeout(300)
        root.evaluate(LATENCY, [selector, attribute])
        root.locator(".noUi-handle").first.press("ArrowLeft")
        times.append(root.page.evaluate("window.measured"))
    return median(times)


def after_a_drag(lab: Locator) -> float:
    """Milliseconds from the release of a fast drag until its last value is on show."""
    knob, mouse = handle(lab, "memory c1").bounding_box(), lab.page.mouse
    assert knob
    mouse.move(knob["x"] + 8, knob["y"] + 8)
    mouse.down()
    mouse.move(knob["x"] - 100, knob["y"] + 8, steps=30)
    mouse.move(knob["x"] + 135, knob["y"] + 8, steps=60)
    start = time.perf_counter()
    mouse.up()
    lab.page.wait_for_function("document.querySelector('.pso-code').textContent.includes('c1=4.0')")
    return 1000 * (time.perf_counter() - start)


def main() -> None:
    with serve(Path.cwd() / "jupyter") as server, chromium() as browser:

        def opened(cell: str) -> tuple[Notebook, float]:
            notebook = Notebook(browser, server, server.write(SETUP, cell))
            start = time.perf_counter()
            notebook.run_all()
            return notebook, start

        def close(notebook: Notebook) -> None:
            notebook.close()
            server.end_sessions()

        heading(["measure", "result"])
        notebook, start = opened("pso.Lab(problem, **run)")
        notebook.page.locator(".pso-player[data-films]").wait_for(state="attached")
        row("first cell to its lab, with the imports", f"{time.perf_counter() - start:.1f} s")
        notebook.page.locator(".jp-CodeCell .cm-content").nth(1).click()
        notebook.page.locator(".pso-lab").evaluate("(lab) => lab.classList.add('old')")
        start = time.perf_counter()
        notebook.command("notebook:run-cell")
        notebook.page.locator(".pso-lab:not(.old) [data-films]").wait_for(state="attached")
        row("a later cell to its lab", f"{time.perf_counter() - start:.1f} s")
        lab = notebook.lab()
        own = latency(lab, ".pso-player", "data-films", 31)
        row("slider to picture, lab", f"{own:.0f} ms")
        row("release of a fast drag to its last picture", f"{after_a_drag(lab):.0f} ms")
        close(notebook)

        for name, what, presses in (
            ("still", "a bare still", 15),
            ("full", "a still of the lab's two panels", 15),
            ("movie", "`to_jshtml`", 3),
        ):
            notebook, _ = opened(f"interact({name}, w=(0, 1.2, 0.01));")
            root = notebook.page.locator(".widget-interact")
            taken = latency(root, "img[src]", "id" if name == "movie" else "src", presses)
            row(
                f"slider to picture, `interact` with {what}",
                f"{taken:,.0f} ms ({taken / own:.1f}×)",
            )
            close(notebook)

        notebook, _ = opened("pso.Lab(problem, particles=200, iterations=100, w=0.95, seed=0)")
        row("frames a second, 200 particles", f"{notebook.lab().evaluate(FRAMES):.0f}")
        close(notebook)

        sides = "{'a': {'w': 0.9}, 'b': {'w': 0.5}}"
        notebook, _ = opened(f"pso.CompareLab(problem, {sides}, particles=20, iterations=300)")
        lab, times = notebook.lab(), []
        for _ in range(9):
            lab.page.wait_for_timeout(500)
            lab.evaluate(f"(lab) => {{ window.measured = ({EVIDENCE})(lab); }}")
            handle(lab, "inertia w").press("ArrowLeft")
            times.append(lab.page.evaluate("window.measured"))
        row("slider to 100 runs of evidence, 20 × 300", f"{median(times):.0f} ms")
        close(notebook)
