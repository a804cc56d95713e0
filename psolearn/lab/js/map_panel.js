// The stability map, with a mark where each swarm's coefficients stand.

import { clamp, element, format, ownBuffer, setText } from "./dom.js";
import { drawMarks } from "./marks.js";
import { Sheet, roundTicks } from "./sheet.js";
import { Track } from "./track.js";

/** @param {Host} host @returns {Panel} */
export function mapPanel(host) {
  const sheet = new Sheet("The stability map: w against c1 + c2");
  const readout = element("span");
  const head = element("div", { class: "pso-head" }, element("b", {}, "Stability"), readout);
  const keys = { settles: "settles", explodes: "explodes", variance: "variance limit", mean: "mean limit" };
  const legend = element(
    "div",
    { class: "pso-legend" },
    ...Object.entries(keys).map(([key, text]) => element("span", {}, element("i", { class: `pso-key-${key}` }), text)),
  );
  /** @type {ImageBitmap | null} */
  let image = null;
  /** @type {Point[]} */
  let limits = [];
  /** @type {Track[]} */
  let paths = [];
  /** @type {Point[]} */
  let marks = [];
  let side = 0;

  /** @param {Point} shares */
  const valuesAt = (shares) => limits.map(([low, high], i) => low + shares[i] * (high - low));

  /** @param {PointerEvent} event */
  function pick(event) {
    if (event.buttons !== 1) return;
    const [x, y] = sheet.pointer(event);
    const { left, top, width, height } = sheet.box;
    if (event.type === "pointerdown") {
      const distances = marks.map((mark) => Math.hypot(mark[0] - x, mark[1] - y));
      side = Math.max(0, distances.indexOf(Math.min(...distances)));
    }
    const [w, total] = valuesAt([clamp((x - left) / width, 0, 1), clamp(1 - (y - top) / height, 0, 1)]);
    host.pick({ side, w, total });
  }
  sheet.canvas.addEventListener("pointerdown", pick);
  sheet.canvas.addEventListener("pointermove", pick);

  /** @param {Theme} theme */
  function drawMap(theme) {
    const [across, up] = ["w", "c1 + c2"].map((label, i) => ({ ticks: roundTicks(...limits[i], 5), label }));
    sheet.axes(theme, across, up);
    const { left, top, width, height } = sheet.box;
    sheet.ctx.imageSmoothingQuality = "high";
    if (image) sheet.ctx.drawImage(image, left, top, width, height);
    for (const path of paths) {
      const points = Array.from({ length: path.last + 1 }, (_, k) => sheet.pin(path.point(k, 0)));
      sheet.line(points, `${theme.colour.particle}99`, 2);
    }
  }

  return {
    el: element("div", { class: "pso-panel pso-map" }, head, sheet.el, legend),

    /** @param {MapData} data */
    load(data) {
      if (!limits.length) {
        createImageBitmap(new Blob([ownBuffer(data.image)], { type: "image/png" })).then((decoded) => {
          image = decoded;
          sheet.stale();
          host.redraw();
        });
      }
      limits = data.limits;
      paths = data.paths.map((bytes) => new Track(bytes, 1)).filter((path) => path.last >= 0);
      sheet.stale();
    },

    draw(frame, theme) {
      const now = paths.map((path) => path.point(frame, 0));
      const told = now.map((point) => valuesAt(point).map((value) => format(Math.round(100 * value) / 100)));
      setText(readout, told.length === 1 ? `w = ${told[0][0]}, c1 + c2 = ${told[0][1]}` : "L: left, R: right");
      if (!sheet.begin(theme, () => drawMap(theme))) return;
      marks = now.map((point) => sheet.pin(point));
      drawMarks(sheet.ctx, "particle", marks, theme, 1.2);
      if (marks.length < 2) return;
      for (const [i, [x, y]] of marks.entries()) {
        sheet.text("LR"[i], x + (i ? 12 : -12) * theme.zoom, y, theme.colour.optimum);
      }
    },
  };
}
