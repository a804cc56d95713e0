// ipywidgets gives a slider's handle no name, so a screen reader would say only "slider".

/** @param {Element | null} lab */
export function labelSliders(lab) {
  for (const slider of lab?.querySelectorAll(".widget-slider") ?? []) {
    const side = slider.closest(".pso-side")?.querySelector("b")?.textContent;
    const name = [side, slider.querySelector(".widget-label")?.textContent].filter(Boolean).join(": ");
    slider.querySelector(".noUi-handle")?.setAttribute("aria-label", name);
    const readout = slider.querySelector(".widget-readout");
    readout?.setAttribute("role", "textbox");
    readout?.setAttribute("aria-label", `${name}, typed`);
  }
}
