"""A lab's run as one HTML file."""

import base64
import html
import json
from typing import Any

from ._player import SCRIPT, STYLE, Player

_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{style}
main.pso-lab {{ margin: 1em auto; }}
</style>
</head>
<body>
<main class="pso-lab"></main>
<script type="application/json" id="run">{state}</script>
<script type="module">
{script}
const decode = (text) => new DataView(Uint8Array.from(atob(text), (c) => c.charCodeAt(0)).buffer);
const state = JSON.parse(document.getElementById("run").textContent, (_, value) =>
  value?.base64 === undefined ? value : decode(value.base64));
const idle = () => {{}};
const model = {{ get: (name) => state[name], on: idle, off: idle, set: idle, save_changes: idle }};
render({{ model, el: document.querySelector("main") }});
</script>
</body>
</html>
"""


def page(title: str, player: Player) -> str:
    def encode(data: Any) -> dict[str, str]:
        return {"base64": base64.b64encode(data).decode()}

    names = ("scene", "film", "evidence", "error", "playing")
    state = json.dumps({name: getattr(player, name) for name in names}, default=encode)
    # No text in the run may close its script element.
    return _PAGE.format(
        title=html.escape(title), style=STYLE, script=SCRIPT, state=state.replace("<", "\\u003c")
    )
