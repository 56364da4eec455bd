"""JupyterLab's settings. The launcher puts this folder on Jupyter's config path."""

import contextlib
import os
import re
import sys
import warnings
from pathlib import Path
from typing import Any

import bleach
from bleach.css_sanitizer import ALLOWED_CSS_PROPERTIES, CSSSanitizer

sys.path.insert(0, str(Path(__file__).parent))
import kernel

WIDGET = "application/vnd.jupyter.widget-view+json"
TAGS = """a abbr b blockquote br code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i
img kbd li ol p pre small span strong sub summary sup table tbody td th thead tr u ul"""
ATTRIBUTES = "alt class colspan id src start style title"
STYLES = "border-left margin overflow-x padding padding-left table-layout"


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


def clean_html(html: str | bytes) -> str:
    """Removes scripts from an export, but unlike nbconvert keeps headings and prose."""
    return str(
        bleach.clean(
            html.decode() if isinstance(html, bytes) else str(html),
            tags=set(TAGS.split()),
            # A picture may hold its own data, but a link may not.
            attributes=lambda _, name, value: (
                name in ATTRIBUTES.split()
                or bool(
                    name == "href"
                    and re.match(r"https?:|mailto:|[\w%./-]*(#|$)", value)
                )
            ),
            protocols={*bleach.ALLOWED_PROTOCOLS, "data"},
            css_sanitizer=CSSSanitizer([*ALLOWED_CSS_PROPERTIES, *STYLES.split()]),
        )
    )


os.environ.update(kernel.startup())
# In a read-only project, help still shows the manual.
with contextlib.suppress(OSError):
    os.environ["LIFELAB_MANUAL"] = str(copy_manual())
# Jupyter gives this warning for any hook, even the first.
warnings.filterwarnings("ignore", "Overriding existing pre_save_hook")

c = get_config()  # type: ignore[name-defined]  # noqa: F821
c.ServerApp.root_dir = str(kernel.NOTEBOOKS)
c.ServerApp.allow_root = True
c.ServerApp.kernel_spec_manager_class = kernel.DirectKernels
c.ServerApp.tornado_settings = {
    "static_custom_path": [str(Path(__file__).parent / "labconfig")]
}
c.LabApp.custom_css = True
c.HTMLExporter.filters = {"clean_html": clean_html}
c.ContentsManager.pre_save_hook = keep_pictures
c.KernelSpecManager.allowed_kernelspecs = {"java"}
c.MultiKernelManager.default_kernel_name = "java"
c.LabApp.default_url = "/lab/tree/00-start-here.ipynb"
c.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
c.LabApp.extension_manager = "readonly"
c.LabApp.news_url = None
