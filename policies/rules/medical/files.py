"""Reading the YAML files that ship in this package."""

from pathlib import Path

import yaml


def read_file(folder: str, name: str, *, missing: str) -> object:
    """Every scalar stays text, so no figure passes through a float. `missing` opens the error message."""
    paths = {path.stem: path for path in (Path(__file__).parent / folder).glob("*.yaml")}
    if name not in paths:
        raise ValueError(f"{missing} «{name}». Есть: {', '.join(sorted(paths))}")
    return yaml.load(paths[name].read_text(encoding="utf-8"), Loader=yaml.CBaseLoader)
