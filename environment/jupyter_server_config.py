"""JupyterLab's settings. The launcher puts this folder on Jupyter's config path."""

import os
import re
import sys
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).parent))
import kernel

WIDGET = "application/vnd.jupyter.widget-view+json"


def copy_manual() -> Path:
    """Puts the manual where Jupyter can open it, with its links mended."""
    folder = kernel.NOTEBOOKS / "lifelab-manual"
    folder.mkdir(exist_ok=True)
    for page in [kernel.ROOT / "README.md", *(kernel.ROOT / "docs").glob("*.*")]:
        content = re.sub(rb"\]\((docs/|\.\./(?=README))", b"](", page.read_bytes())
        content = re.sub(rb"\]\((\.\./)?notebooks/", b"](../", content)
        (folder / page.name).write_bytes(content)
    return folder


def keep_pictures(model: dict[str, Any], **_: object) -> None:
    """Saves a slider as its starting picture, since a widget dies with its kernel."""
    if model.get("type") == "notebook":
        for cell in model.get("content", {}).get("cells", []):
            for output in cell.get("outputs", []):
                output.get("data", {}).pop(WIDGET, None)


os.environ.update(kernel.startup(), LIFELAB_MANUAL=str(copy_manual()))

c = get_config()  # type: ignore[name-defined]  # noqa: F821
c.ServerApp.root_dir = str(kernel.NOTEBOOKS)
c.ServerApp.allow_root = True
c.ContentsManager.pre_save_hook = keep_pictures
c.KernelSpecManager.allowed_kernelspecs = {"java"}
c.MultiKernelManager.default_kernel_name = "java"
c.LabApp.default_url = "/lab/tree/00-start-here.ipynb"
c.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
c.LabApp.extension_manager = "readonly"
c.LabApp.news_url = None
