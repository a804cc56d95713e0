// A canvas that is sharp on any display, and the axes drawn on it.

import { clamp, element, format } from "./dom.js";

/** Round numbers between two limits. @param {number} low @param {number} high @param {number} count */
export function roundTicks(low, high, count, least = 0) {
  const rough = Math.max(least, (high - low) / count);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((m) => m * unit >= rough * 0.99) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  const total = Math.min(20, Math.floor(high / step + 1e-9) - first + 1);
  const digits = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high), step) / step)) + 1;
  return Array.from({ length: total || 0 }, (_, i) => {
    const value = (first + i) * step;
    return { share: (value - low) / (high - low), text: format(value, Math.min(16, digits + 1)) };
  });
}

/** @typedef {{ticks: {share: number, text: string}[], label: string}} Axis */

export class Sheet {
  /** @param {string} label what a screen reader says */
  constructor(label) {
    this.canvas = element("canvas", { role: "img", "aria-label": label });
    this.el = element("div", { class: "pso-sheet" }, this.canvas);
    this.ctx = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    this.width = this.height = 0;
    /** The plotting area. @type {Box} */
    this.box = { left: 0, top: 0, width: 0, height: 0 };
    /** @type {HTMLCanvasElement | null} */
    this.backdrop = null;
    /** @type {Theme | null} */
    this.theme = null;
  }

  /**
   * Start a frame. `still` draws what does not move; it is called again only after `stale()`
   * or with a new theme, which the player also makes whenever its size changes.
   * @param {Theme} theme @param {() => void} still
   * @returns {boolean} whether there is any room to draw in
   */
  begin(theme, still) {
    const { canvas, ctx } = this;
    if (this.backdrop && this.theme === theme) {
      ctx.save();
      ctx.resetTransform();
      ctx.clearRect(0, 0, canvas.width, canvas.height);
      ctx.drawImage(this.backdrop, 0, 0);
      ctx.restore();
      return true;
    }
    this.theme = theme;
    this.backdrop = null;
    this.width = this.el.clientWidth;
    this.height = this.el.clientHeight;
    if (this.width < 40 || this.height < 20) return false;
    canvas.width = Math.round(this.width * devicePixelRatio);
    canvas.height = Math.round(this.height * devicePixelRatio);
    ctx.scale(canvas.width / this.width, canvas.height / this.height);
    ctx.lineCap = ctx.lineJoin = "round";
    ctx.font = `${11.5 * theme.zoom}px ${theme.font}`;
    still();
    this.backdrop = element("canvas", { width: `${canvas.width}`, height: `${canvas.height}` });
    this.backdrop.getContext("2d")?.drawImage(canvas, 0, 0);
    return true;
  }

  stale() {
    this.backdrop = null;
  }

  /** Shares of the plotting area, as pixels. @param {Point} point @returns {Point} */
  at([u, v]) {
    const { left, top, width, height } = this.box;
    return [left + u * width, top + (1 - v) * height];
  }

  /** The same, with what is out of the picture pinned to its edge. @param {Point} point */
  pin([u, v]) {
    return this.at([clamp(u, 0, 1), clamp(v, 0, 1)]);
  }

  /** Where an event happened, in pixels. @param {MouseEvent} event @returns {Point} */
  pointer(event) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /**
   * @param {string} text @param {number} x @param {number} y @param {string} colour
   * @param {CanvasTextAlign} [align]
   */
  text(text, x, y, colour, align = "center") {
    Object.assign(this.ctx, { fillStyle: colour, textAlign: align, textBaseline: "middle" });
    this.ctx.fillText(text, x, y);
  }

  /** A NaN lifts the pen. @param {Point[]} points @param {string} colour @param {number} width @param {number[]} [dash] */
  line(points, colour, width, dash = []) {
    const { ctx } = this;
    ctx.beginPath();
    let down = false;
    for (const [x, y] of points) {
      if (down) ctx.lineTo(x, y);
      else ctx.moveTo(x, y);
      down = Number.isFinite(x + y);
    }
    Object.assign(ctx, { strokeStyle: colour, lineWidth: width });
    ctx.setLineDash(dash);
    ctx.stroke();
    ctx.setLineDash([]);
  }

  /**
   * Choose the plotting area and draw its axes.
   * @param {Theme} theme @param {Axis} across @param {Axis} up
   * @param {{right?: number, square?: boolean}} [shape] `right` is room to leave free
   */
  axes(theme, across, up, { right = 14, square = false } = {}) {
    const { ctx } = this;
    const z = theme.zoom;
    const widest = Math.max(0, ...up.ticks.map(({ text }) => ctx.measureText(text).width));
    const margin = Math.max(24 * z, widest) + (up.label ? 26 : 10) * z;
    const room = Math.max(10, this.width - margin - right * z);
    let height = Math.max(10, this.height - 44 * z);
    const width = square ? Math.min(room, height * 1.15) : room;
    if (square) height = Math.min(height, width);
    const left = margin + (room - width) / 2;
    const top = 9 * z;
    this.box = { left, top, width, height };
    for (const { share, text } of across.ticks) {
      const [x, y] = this.at([share, 0]);
      this.line([[x, top], [x, y + 4 * z]], theme.grid, 1);
      this.text(text, x, y + 12 * z, theme.soft);
    }
    for (const { share, text } of up.ticks) {
      const [x, y] = this.at([0, share]);
      this.line([[x - 4 * z, y], [x + width, y]], theme.grid, 1);
      this.text(text, x - 7 * z, y, theme.soft, "right");
    }
    this.line([this.at([0, 1]), this.at([0, 0]), this.at([1, 0])], theme.colour.faint, 1);
    this.text(across.label, left + width / 2, top + height + 27 * z, theme.ink);
    ctx.save();
    ctx.translate(left - widest - 18 * z, top + height / 2);
    ctx.rotate(-Math.PI / 2);
    this.text(up.label, 0, 0, theme.ink);
    ctx.restore();
  }
}
