"""Reading what a lab shows."""

from playwright.sync_api import expect


def picture(lab):
    lab.evaluate(
        "() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
    )
    return lab.locator("canvas").first.evaluate("canvas => canvas.toDataURL()")


def colours(lab):
    """How many colours each picture holds. A blank one has a single colour."""
    return lab.locator("canvas:visible").evaluate_all("""all => all.map((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return new Set(new Uint32Array(data.buffer)).size;
    })""")


def frame(lab):
    return float(lab.locator(".pso-player").get_attribute("data-frame"))


def expect_frame(lab, k):
    expect(lab.locator(".pso-player")).to_have_attribute("data-frame", str(k))


def scrub(lab, k):
    lab.get_by_label("Iteration", exact=True).fill(str(k))
    expect_frame(lab, k)


def click_a_particle(lab):
    """Finds a particle as an eye would: by its colour on the canvas."""
    canvas = lab.locator("canvas").first
    spot = canvas.evaluate("""canvas => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const pixels = new Uint32Array(data.buffer);
      const at = pixels.indexOf(0xff5b2a1b), scale = canvas.clientWidth / canvas.width;
      return { x: (at % canvas.width) * scale, y: Math.floor(at / canvas.width) * scale };
    }""")
    canvas.click(position=spot)
