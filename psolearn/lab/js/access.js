// Making a lab, with its ipywidgets controls, work by keyboard and with a screen reader.

/** JupyterLab would take the arrow keys to move between cells. @param {Event} event */
function keepArrowKeys(event) {
  const { key } = /** @type {KeyboardEvent} */ (event);
  if (/^(Arrow|Page|Home$|End$)/.test(key)) event.stopPropagation();
}

/** Safe to call again. @param {Element | null} lab */
export function makeAccessible(lab) {
  lab?.addEventListener("keydown", keepArrowKeys);
  // ipywidgets gives a slider's handle no name.
  for (const slider of lab?.querySelectorAll(".widget-slider") ?? []) {
    const side = slider.closest(".pso-side")?.querySelector("b")?.textContent;
    const name = [side, slider.querySelector(".widget-label")?.textContent].filter(Boolean).join(": ");
    slider.querySelector(".noUi-handle")?.setAttribute("aria-label", name);
    const readout = slider.querySelector(".widget-readout");
    readout?.setAttribute("role", "textbox");
    readout?.setAttribute("aria-label", `${name}, typed`);
  }
}
