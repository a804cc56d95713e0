"""Make the README's picture: `uv run python -m tools.readme_gif`."""

from pathlib import Path

import psolearn as pso

if __name__ == "__main__":
    result = pso.solve(pso.problems.meadow(), particles=25, iterations=45, vmax=0.9, seed=0)
    pso.plots.animation(result).save(Path(__file__).parent.parent / "docs/swarm.gif")
