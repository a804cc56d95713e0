// Objective space: each particle at its two scores, and the archive.

import { element, setText } from "./dom.js";
import { drawMarks } from "./marks.js";
import { Sheet, roundTicks } from "./sheet.js";
import { Track, inPicture, pointsOf } from "./track.js";

/** @param {Host} host @returns {Panel} */
export function frontPanel(host) {
  const sheet = new Sheet("The particles and the archive in objective space");
  const readout = element("span");
  const head = element("div", { class: "pso-head" }, element("b", {}, "Objective space"), readout);
  /** @type {FrontData} */
  let front;
  let values = new Track(undefined, 0);

  /** @param {Theme} theme */
  function drawAxes(theme) {
    const [across, up] = front.limits.map((ends, i) => ({ ticks: roundTicks(...ends, 5), label: front.labels[i] }));
    sheet.axes(theme, across, up);
  }

  return {
    el: element("div", { class: "pso-panel" }, head, sheet.el),

    /** @param {FrontData} data */
    load(data) {
      front = data;
      values = new Track(data.values, data.particles);
      sheet.stale();
    },

    draw(frame, theme) {
      const archive = pointsOf(front.archive[Math.floor(frame)]);
      setText(readout, [front.note, `${archive.length} in the archive`].filter(Boolean).join(", "));
      if (!sheet.begin(theme, () => drawAxes(theme))) return;
      const now = Array.from({ length: values.count }, (_, i) => values.glide(frame, i));
      /** @param {string} name @param {Point[]} points */
      const mark = (name, points, size = 0.85) =>
        drawMarks(sheet.ctx, name, points.map((point) => sheet.pin(point)), theme, size);
      mark("outside the picture", now.filter((point) => !inPicture(point)));
      mark("particle", now.filter(inPicture));
      mark("archive", archive);
      if (host.selected !== null) mark("chosen", now.slice(host.selected, host.selected + 1), 1);
    },
  };
}
