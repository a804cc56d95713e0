// The player: panels on one timeline. It plays what Python recorded and holds no PSO.

import { makeAccessible } from "./access.js";
import { bitsPanel } from "./bits_panel.js";
import { Clock } from "./clock.js";
import { curvePanel } from "./curve_panel.js";
import { element, readTheme, setText } from "./dom.js";
import { evidencePanel } from "./evidence_panel.js";
import { frontPanel } from "./front_panel.js";
import { linesPanel } from "./lines_panel.js";
import { mapPanel } from "./map_panel.js";
import { pullsPanel } from "./pulls_panel.js";
import { swarmPanel } from "./swarm_panel.js";
import { transport } from "./transport.js";

const PANELS = {
  swarm: swarmPanel,
  curve: curvePanel,
  pulls: pullsPanel,
  front: frontPanel,
  evidence: evidencePanel,
  map: mapPanel,
  lines: linesPanel,
  bits: bitsPanel,
};

/** @param {{model: Model, el: HTMLElement}} view */
function render({ model, el }) {
  const alert = element("pre", { class: "pso-error", role: "alert" });
  const stage = element("div", { class: "pso-stage" });
  const root = element("div", { class: "pso-player" });
  const clock = new Clock(draw, model.get("playing"));
  const bar = transport(clock, root);
  root.append(alert, stage, bar.el);
  el.append(root);

  /** @type {Panel[]} */
  let panels = [];
  /** @type {Film | null} */
  let loaded = null;
  let films = 0;
  /** @type {Theme | null} */
  let theme = null;
  /** @type {Host} */
  const host = {
    selected: null,
    evidence: () => model.get("evidence"),
    select(particle) {
      host.selected = particle;
      if (particle === null) clock.wake();
      else clock.seek();
    },
    seek: (frame) => clock.seek(frame),
    pick(spot) {
      model.set("pick", { ...spot, at: performance.now() }); // the same spot twice is two clicks
      model.save_changes();
    },
    redraw: () => clock.wake(),
  };

  /** @param {Film} film */
  function load(film) {
    const kinds = film.panels.map((data) => data.kind).join(" ");
    if (stage.dataset.kinds !== kinds) {
      stage.dataset.kinds = kinds;
      panels = film.panels.map((data) => PANELS[data.kind](host));
      stage.replaceChildren(...panels.map((panel) => panel.el));
    }
    panels.forEach((panel, i) => panel.load(film.panels[i], model.get("scene"), film));
    clock.last = film.frames - 1;
    bar.load(film);
    loaded = film;
    root.dataset.films = `${++films}`;
  }

  function draw() {
    const [film, error] = [model.get("film"), model.get("error")];
    setText(alert, error);
    root.classList.toggle("pso-failed", Boolean(error));
    if (film && film !== loaded) load(film);
    bar.el.hidden = !loaded;
    if (!root.isConnected) return;
    theme ??= readTheme(root);
    for (const panel of panels) panel.draw(clock.frame, theme);
    bar.draw();
    root.dataset.frame = `${clock.frame}`;
  }

  function restyle() {
    theme = null;
    makeAccessible(root.closest(".pso-lab"));
    clock.wake();
  }

  const sight = new IntersectionObserver((entries) => {
    clock.visible = entries[entries.length - 1].isIntersecting;
    restyle();
  });
  const size = new ResizeObserver(restyle);
  const themes = new MutationObserver(restyle);
  sight.observe(root);
  size.observe(root);
  themes.observe(document.body, { attributeFilter: ["data-jp-theme-name"] });
  model.on("change", host.redraw);
  clock.wake();

  return () => {
    clock.stop();
    model.off("change", host.redraw);
    for (const observer of [sight, size, themes]) observer.disconnect();
  };
}

export default { render };
