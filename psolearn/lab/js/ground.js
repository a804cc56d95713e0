// The landscape under a swarm: a curve in 1-D, a contour picture with its colour bar above that.

import { clamp, floats, ownBuffer } from "./dom.js";
import { roundTicks } from "./sheet.js";
import { pointsOf } from "./track.js";

export class Ground {
  /** @param {Scene} scene @param {() => void} ready called when the picture has been decoded */
  constructor(scene, ready) {
    this.scene = scene;
    this.curve = floats(scene.curve);
    this.flat = this.curve.length > 0;
    this.optima = pointsOf(scene.optima);
    /** @type {ImageBitmap | null} */
    this.image = null;
    if (scene.image) {
      createImageBitmap(new Blob([ownBuffer(scene.image)], { type: "image/png" })).then((image) => {
        this.image = image;
        ready();
      });
    }
  }

  /** The curve's height at a share of the width. @param {number} u */
  height(u) {
    const at = clamp(u, 0, 1) * (this.curve.length - 1);
    const below = this.curve[Math.floor(at)];
    return below + (at % 1) * (this.curve[Math.ceil(at)] - below);
  }

  /** A point between frames; in 1-D it follows the curve. @param {import("./track.js").Track} track @param {number} frame @param {number} i @returns {Point} */
  glide(track, frame, i) {
    const [u, v] = track.glide(frame, i);
    if (!this.flat || frame % 1 === 0) return [u, v];
    const height = this.height(u);
    return [u, Number.isNaN(height) ? v : height];
  }

  /** @param {import("./sheet.js").Sheet} sheet @param {Theme} theme */
  draw(sheet, theme) {
    const { limits, labels, image, bandLabels = [] } = this.scene;
    const [across, up] = [0, 1].map((i) => ({ ticks: roundTicks(...limits[i], 7), label: labels[i] }));
    const right = Math.max(72, ...bandLabels.map(([, text]) => 28 + 7.5 * text.length));
    sheet.axes(theme, across, up, image ? { right, square: true } : {});
    if (this.flat) this.drawCurve(sheet, theme);
    else if (image) this.drawContours(sheet, theme);
  }

  /** @param {import("./sheet.js").Sheet} sheet @param {Theme} theme */
  drawCurve(sheet, theme) {
    const { ctx, box } = sheet;
    const last = this.curve.length - 1;
    const points = Array.from(this.curve, (v, i) => sheet.at([i / last, v]));
    const floor = box.top + box.height;
    ctx.fillStyle = "#FFFDF6";
    ctx.fillRect(box.left + 0.5, box.top, box.width, box.height - 0.5);
    const shade = ctx.createLinearGradient(0, box.top, 0, floor);
    shade.addColorStop(0, "#DCE5EE");
    shade.addColorStop(1, "#B4C4DA");
    ctx.beginPath();
    ctx.moveTo(box.left, floor);
    for (const [x, y] of points) ctx.lineTo(x, Number.isNaN(y) ? floor : y);
    ctx.lineTo(box.left + box.width, floor);
    ctx.fillStyle = shade;
    ctx.fill();
    ctx.beginPath();
    for (const [i, out] of floats(this.scene.infeasible).entries()) {
      if (out && i < last) ctx.rect(points[i][0], box.top, box.width / last, box.height);
    }
    ctx.save();
    ctx.clip();
    ctx.fillStyle = "#3A3A3A26";
    ctx.fill();
    for (let x = box.left - box.height; x < box.left + box.width; x += 12) {
      sheet.line([[x, floor], [x + box.height, box.top]], "#3A3A3A66", 1);
    }
    ctx.restore();
    sheet.line(points, theme.colour.curve, 1.8 * theme.zoom);
    const second = Array.from(floats(this.scene.second), (v, i) => sheet.at([i / last, v]));
    sheet.line(second, theme.colour.curve, 1.3 * theme.zoom, [5, 4]);
  }

  /** @param {import("./sheet.js").Sheet} sheet @param {Theme} theme */
  drawContours(sheet, theme) {
    const { ctx, box } = sheet;
    const { bands = [], bandLabels = [] } = this.scene;
    const z = theme.zoom;
    ctx.imageSmoothingQuality = "high";
    if (this.image) ctx.drawImage(this.image, box.left, box.top, box.width, box.height);
    ctx.imageSmoothingQuality = "low";
    const left = box.left + box.width + 10 * z;
    const edge = (/** @type {number} */ i) => sheet.at([1, i / bands.length])[1];
    for (const [i, colour] of bands.entries()) {
      ctx.fillStyle = colour;
      ctx.fillRect(left, edge(i + 1), 10 * z, box.height / bands.length + (i ? 0.5 : 0));
    }
    Object.assign(ctx, { strokeStyle: theme.colour.faint, lineWidth: 0.7 });
    ctx.strokeRect(left, box.top, 10 * z, box.height);
    ctx.strokeRect(box.left, box.top, box.width, box.height);
    for (const [i, text] of bandLabels) sheet.text(text, left + 14 * z, edge(i), theme.soft, "left");
    sheet.text("value", left, box.top + box.height + 27 * z, theme.ink, "left");
  }
}
