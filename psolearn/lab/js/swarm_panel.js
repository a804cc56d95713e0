// The swarm on its landscape.

import { element, setText } from "./dom.js";
import { Ground } from "./ground.js";
import { Links } from "./links.js";
import { drawArrow, drawMarks, fillLegend } from "./marks.js";
import { Sheet } from "./sheet.js";
import { Track, inPicture, pointsOf, pullChain, pullStyle } from "./track.js";

const REACH = 28; // pixels within which a click picks a particle

/** @param {SwarmData} data */
function readTracks(data) {
  const n = data.particles;
  const x = new Track(data.x, n);
  return {
    x,
    personal: new Track(data.personal, n),
    best: new Track(data.best, 1),
    leader: new Track(data.leader, n),
    arrows: new Track(data.arrows, n),
    archive: data.archive,
    polish: data.polish ? pointsOf(data.polish) : [],
    links: data.links ? new Links(data.links, n) : null,
    strays: x.values.some((share) => Math.abs(share - 0.5) > 0.5001),
  };
}

/** @param {Host} host @returns {Panel} */
export function swarmPanel(host) {
  const sheet = new Sheet("The swarm on its landscape");
  const title = element("b");
  const note = element("span");
  const legend = element("div", { class: "pso-legend" });
  const head = element("div", { class: "pso-head" }, title, note);
  /** @type {Ground} */
  let ground;
  /** @type {ReturnType<typeof readTracks>} */
  let run;
  /** Where the particles were last drawn. @type {Point[]} */
  let drawn = [];

  const pin = (/** @type {Point} */ point) => sheet.pin(point);

  /** @param {MouseEvent} event */
  function nearest(event) {
    const [x, y] = sheet.pointer(event);
    const distances = drawn.map((p) => Math.hypot(p[0] - x, p[1] - y));
    const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
    return least <= REACH ? distances.indexOf(least) : null;
  }
  sheet.canvas.addEventListener("pointerdown", (event) => host.select(nearest(event)));
  sheet.canvas.addEventListener("pointermove", (event) => {
    sheet.canvas.style.cursor = nearest(event) === null ? "" : "pointer";
  });

  /** @param {number} frame @param {Theme} theme */
  function drawTrails(frame, theme) {
    const { ctx } = sheet;
    const length = run.x.count > 80 || run.archive ? 1 : run.x.count > 35 ? 2 : 3;
    // Lines one device pixel wide are far cheaper to draw, and a crowd needs no more.
    ctx.lineWidth = run.x.count > 35 ? 1 / devicePixelRatio : 1.3 * theme.zoom;
    ctx.strokeStyle = theme.colour.particle;
    for (let k = Math.max(0, Math.floor(frame - length)); k < frame; k++) {
      const [from, to] = [Math.max(k, frame - length), Math.min(k + 1, frame)];
      ctx.globalAlpha = 0.42 * (1 - (frame - (from + to) / 2) / length);
      for (let i = 0; i < run.x.count; i++) {
        ctx.beginPath();
        ctx.moveTo(...pin(run.x.glide(from, i)));
        ctx.lineTo(...pin(run.x.glide(to, i)));
        ctx.stroke();
      }
    }
    ctx.globalAlpha = 1;
  }

  /** @param {number} frame @param {Theme} theme @param {number} size */
  function drawBest(frame, theme, size) {
    if (run.archive) return;
    const best = run.best.point(frame, 0);
    drawMarks(sheet.ctx, inPicture(best) ? "swarm's best" : "best outside", [pin(best)], theme, size);
  }

  /** The chosen particle's two attractors and its arrows. @param {number} frame @param {number} i @param {Theme} theme */
  function drawChosen(frame, i, theme) {
    const { ctx } = sheet;
    const move = Math.min(Math.floor(frame), run.x.last - 1);
    if (move >= 0) {
      const [u, v] = run.x.point(move, i);
      const personal = pin(run.personal.point(move, i));
      sheet.line([pin([u, v]), personal], theme.colour.memory, 1.2, [2, 4]);
      sheet.line([pin([u, v]), pin(run.leader.point(move, i))], theme.colour.social, 1.2, [2, 4]);
      drawMarks(ctx, "personal best", [personal], theme, 1.35);
      const chain = pullChain(run.arrows, move, i);
      for (const [k, { name, from, by }] of chain.entries()) {
        const start = sheet.at([u + from[0], v + from[1]]);
        const end = sheet.at([u + from[0] + by[0], v + from[1] + by[1]]);
        if (ground.flat && name !== "move") {
          // On a line the arrows would hide each other, so each gets its own lane.
          start[1] = end[1] += (v > 0.35 ? 1 : -1) * (16 + 11 * k) * theme.zoom;
        }
        drawArrow(ctx, start, end, pullStyle(name, theme, theme.colour.optimum, "white"));
      }
    }
    drawMarks(ctx, "particle", [drawn[i]], theme);
    drawMarks(ctx, "chosen", [drawn[i]], theme);
  }

  return {
    el: element("div", { class: "pso-panel pso-swarm" }, head, sheet.el, legend),

    /** @param {SwarmData} data @param {Scene} scene */
    load(data, scene) {
      if (ground?.scene !== scene) {
        sheet.stale();
        ground = new Ground(scene, () => {
          sheet.stale();
          host.redraw();
        });
      }
      run = readTracks(data);
      setText(title, data.title ?? scene.title);
    },

    draw(frame, theme) {
      const names = ["particle", "personal best", run.archive ? "archive" : "swarm's best"];
      if (ground.optima.length) names.push("true optimum");
      if (ground.scene.shaded) names.push("infeasible");
      if (run.links) names.push("link");
      if (run.polish.length) names.push("polish");
      if (run.strays) names.push("outside the picture");
      fillLegend(legend, names, theme);
      if (!sheet.begin(theme, () => ground.draw(sheet, theme))) return;

      const { ctx } = sheet;
      const size = run.x.count > 80 ? 0.75 : run.x.count <= 5 ? 1.3 : 1;
      const chosen = host.selected !== null && host.selected < run.x.count ? host.selected : null;
      const now = Array.from({ length: run.x.count }, (_, i) => ground.glide(run.x, frame, i));
      drawn = now.map(pin);
      const linked = run.links?.draw(sheet, drawn, frame, chosen, theme);
      setText(note, linked === false ? "many links: click a particle" : ground.scene.note);
      if (!ground.flat && !linked && chosen === null) drawTrails(frame, theme);
      // A crowd would bury the star. With only a few, it must not hide the particle that stands on it.
      const few = run.x.count <= 5;
      if (few) drawBest(frame, theme, 1.75);
      ctx.globalAlpha = chosen === null ? 1 : 0.45;
      drawMarks(ctx, "personal best", run.personal.points(frame).map(pin), theme, size);
      drawMarks(ctx, "particle", drawn.filter((_, i) => inPicture(now[i])), theme, size);
      drawMarks(ctx, "outside the picture", drawn.filter((_, i) => !inPicture(now[i])), theme);
      ctx.globalAlpha = 1;
      drawMarks(ctx, "true optimum", ground.optima.map(pin), theme);
      if (run.archive) drawMarks(ctx, "archive", pointsOf(run.archive[Math.floor(frame)]).map(pin), theme);
      if (!few) drawBest(frame, theme, chosen === null ? 1 : 1.5);
      if (frame >= run.x.last && run.polish.length) {
        sheet.line(run.polish.map(pin), theme.colour.polish, 2 * theme.zoom);
        drawMarks(ctx, "polish", run.polish.slice(-1).map(pin), theme);
      }
      if (chosen !== null) drawChosen(frame, chosen, theme);
    },
  };
}
