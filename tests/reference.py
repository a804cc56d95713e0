import json
from pathlib import Path

REFERENCE = json.loads(Path(__file__).with_suffix(".json").read_text())
BUILT_IN = [*REFERENCE["problems"], "meadow"]
