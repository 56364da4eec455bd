"""Executes notebooks in the Java kernel and writes each as .ipynb and .html.

Usage: execute.py MODE FOLDER REPORT NAME...

A NAME is that of a notebook in FOLDER, such as "11-x" or "solutions/11-x", or the path
of any .ipynb file. MODE is "run", "save" (also store the outputs in the notebook) or
"check" (also fail if the stored text outputs are stale, or if a notebook is too large
or prints a warning).
"""

import difflib
import os
import re
import shutil
import sys
import tempfile
import time
import uuid
import warnings
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import IO, Any
from urllib.parse import unquote

import kernel
import nbformat
from bs4 import BeautifulSoup
from jupyter_core.paths import jupyter_runtime_dir
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbconvert import HTMLExporter

LARGEST_NOTEBOOK = 1_000_000
LONGEST_CELL_SECONDS = 1800
NO_ALT_TEXT = "No description has been provided for this image"
NOT_RUN = """<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><title>Not in this report</title>
<p style="font:15px/1.5 sans-serif;margin:2em">That notebook was not part of this run.
For a report with every lesson, run <code>java environment/Lab.java run</code>.</p>
"""
METADATA = {
    "kernelspec": {"display_name": "Java", "language": "java", "name": "java"},
    "language_info": {
        "codemirror_mode": "java",
        "file_extension": ".jshell",
        "mimetype": "text/x-java-source",
        "name": "Java",
        "pygments_lexer": "java",
    },
}


def read(path: Path) -> Any:
    """The notebook at a path. It raises ValueError unless that is a Java notebook."""
    try:
        notebook = nbformat.read(path, as_version=4)
    except (OSError, ValueError, AttributeError, nbformat.ValidationError) as error:
        raise ValueError(f"{path} cannot be read as a notebook: {error}") from error
    spec = notebook.metadata.get("kernelspec", {})
    language = (
        spec.get("language")
        or notebook.metadata.get("language_info", {}).get("name")
        or spec.get("name")
        or "java"
    )
    if not re.search(r"(?i)java(?!script)", language):
        raise ValueError(f"{path} is a {language} notebook, and only Java can be run")
    return notebook


def variables(notebook: Any, path: Path) -> dict[str, str]:
    """The kernel's environment, in which a failed check stops the notebook."""
    found = {k: v for k, v in os.environ.items() if k not in kernel.INTERACTIVE}
    # A lesson must work in a stock kernel, and a notebook may name its own Lifelab.
    lesson = notebook.metadata.get("lifelab", {}).get("lesson")
    bare = (path.resolve().parent, path.stem) == (kernel.NOTEBOOKS, lesson) or any(
        "%maven dev.lifelab" in cell.source for cell in code_cells(notebook)
    )
    return found if bare else found | kernel.startup()


def execute(notebook: Any, path: Path, log: IO[bytes]) -> list[str]:
    """Runs every cell in place, and returns the failure if there was one."""
    for cell in code_cells(notebook):
        cell.outputs, cell.execution_count = [], None
    client = NotebookClient(
        notebook,
        kernel_name="java",
        timeout=LONGEST_CELL_SECONDS,
        record_timing=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(path.parent)}},
    )
    manager = client.create_kernel_manager()
    manager.kernel_spec_manager = kernel.DirectKernels()
    # Not in Windows's temporary folder, whose name java.exe may be unable to read.
    runtime = Path(jupyter_runtime_dir())
    runtime.mkdir(mode=0o700, parents=True, exist_ok=True)
    manager.connection_file = str(runtime / f"kernel-{uuid.uuid4()}.json")
    try:
        # The kernel's log is of interest only if the kernel dies.
        client.execute(stderr=log, env=variables(notebook, path))
    except CellExecutionError:
        # The kernel's reply has only its own stack; the cause is in the cell's output.
        return [
            re.sub(r"\x1b\[[0-9;]*m", "", "\n".join([cell.source, *out.traceback]))
            for cell in code_cells(notebook)
            for out in cell.outputs
            if out.output_type == "error"
        ] or ["a cell failed"]
    except (RuntimeError, TimeoutError) as error:
        log.seek(0)
        return [str(error), log.read().decode(errors="replace")]
    finally:
        # Without the JDK's version and the progress bars, two runs are equal.
        notebook.metadata = nbformat.from_dict(notebook.metadata | METADATA)
        for cell in code_cells(notebook):
            cell.outputs = [out for out in cell.outputs if text_of(out)]
    return []


def code_cells(notebook: Any) -> list[Any]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def text_of(output: Any) -> str:
    """All that an output says in words. Images vary with the fonts, so are left out."""
    data = output.get("data", {})
    html = data.get("text/html", "").replace("</tr>", "</tr>\n")
    parts = [output.get("text"), output.get("ename"), data.get("text/plain"), html]
    return "\n".join(part for part in parts if part).replace("\r\n", "\n")


def faults(stored: Any, fresh: Any, size: int) -> list[str]:
    """What is wrong with a stored notebook, given a fresh run of it."""
    found = [f"it is {size} bytes long"] if size > LARGEST_NOTEBOOK else []
    for old, new in zip(code_cells(stored), code_cells(fresh), strict=True):
        before, after = ("\n".join(map(text_of, c.outputs)).strip() for c in (old, new))
        if before != after:
            lines = difflib.unified_diff(before.splitlines(), after.splitlines(), n=0)
            found.append(
                f"cell {new.execution_count} has stale output; refresh it with "
                "run --save\n" + "\n".join(list(lines)[2:12])
            )
        if any(out.get("name") == "stderr" for out in new.outputs):
            found.append(f"cell {new.execution_count} prints a warning")
    return found


def write_html(notebook: Any, name: str, report: Path, pages: set[Path]) -> None:
    """Writes a page that needs no network, with MathJax beside it."""
    if not (report / "mathjax" / "MathJax.js").exists():
        source = Path(str(files("jupyter_server_mathjax") / "static"))
        shutil.copytree(source, report / "mathjax", dirs_exist_ok=True)
    exporter = HTMLExporter(
        mathjax_url="mathjax/MathJax.js?config=TeX-AMS-MML_HTMLorMML-full,Safe",
        require_js_url="data:,",
    )
    exporter.log.setLevel("ERROR")  # It warns of the alternative text added below.
    page, _ = exporter.from_notebook_node(notebook, {"metadata": {"name": name}})
    # The packaged MathJax has only this font.
    fonts = '"HTML-CSS": {availableFonts: [], webFont: "STIX-Web", imageFont: null},'
    page = page.replace("MathJax.Hub.Config({", "MathJax.Hub.Config({" + fonts, 1)
    for cell in code_cells(notebook):
        for data in (out.get("data", {}) for out in cell.outputs):
            if "image/png" in data:
                page = page.replace(NO_ALT_TEXT, escape(data["text/plain"]), 1)
    soup = finish(page, notebook)
    mend_links(soup, report, pages)
    (report / f"{name}.html").write_text(str(soup), encoding="utf-8")


def finish(page: str, notebook: Any) -> BeautifulSoup:
    """Wraps and folds code as JupyterLab does. A folded cell keeps its output."""
    wrap = "<style>.jp-InputArea .highlight pre{white-space:pre-wrap}</style></head>"
    soup = BeautifulSoup(page.replace("</head>", wrap, 1), "html.parser")
    cells = zip(code_cells(notebook), soup.select(".jp-CodeCell"), strict=False)
    for cell, shown in cells:
        if cell.metadata.get("jupyter", {}).get("source_hidden"):
            comment = re.match(r"// (.*)", cell.source)
            summary = soup.new_tag(
                "summary", string=comment[1] if comment else "Show the code"
            )
            summary["style"] = "margin:0 0 1em 6em;font:14px sans-serif;cursor:pointer"
            for code in shown.select(".jp-Cell-inputWrapper"):
                code.wrap(soup.new_tag("details")).insert(0, summary)
    return soup


def mend_links(soup: BeautifulSoup, report: Path, pages: set[Path]) -> None:
    """Points a link to a notebook at its page, or at a note if it will have none."""
    for link in soup.find_all("a", href=True):
        if found := re.fullmatch(r"([^:]+)\.ipynb(#.*)?", str(link["href"])):
            page = (report / f"{unquote(found[1])}.html").resolve()
            if page in pages or page.exists():
                link["href"] = f"{found[1]}.html{found[2] or ''}"
            else:
                link["href"] = "not-run.html"
                (report / "not-run.html").write_text(NOT_RUN, encoding="utf-8")


def process(mode: str, path: Path, report: Path, pages: set[Path]) -> list[str]:
    """Runs one notebook into the report, and returns what went wrong."""
    try:
        notebook = read(path)
    except ValueError as error:
        return [str(error)]
    if path.resolve().parent == report.resolve():
        return [f"{path} is in the report, which would replace it; move it elsewhere"]
    with tempfile.TemporaryFile() as log:
        problems = execute(notebook, path, log)
    report.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, report / path.name)
    write_html(notebook, path.stem, report, pages)
    if mode == "save" and not problems:
        shutil.copyfile(report / path.name, path)
    if mode == "check" and not problems:
        return faults(read(path), notebook, path.stat().st_size)
    return problems


def main(mode: str, folder: Path, report: Path, names: list[str]) -> int:
    # Each notebook's path, and its name in the report.
    runs = [
        (Path(n), Path(n).stem) if n.endswith(".ipynb") else (folder / f"{n}.ipynb", n)
        for n in names
    ]
    pages = {(report / f"{name}.html").resolve() for _, name in runs}
    failed = 0
    for path, name in runs:
        started = time.monotonic()
        problems = process(mode, path, (report / name).parent, pages)
        outcome = "FAILED" if problems else "ok"
        print(f"{name}: {outcome} ({time.monotonic() - started:.0f} s)", flush=True)
        for problem in problems:
            print(problem, file=sys.stderr, flush=True)
        failed += bool(problems)
    print(f"notebooks: {len(names) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    # On Windows, zmq warns that it has started a thread to watch its sockets.
    warnings.filterwarnings("ignore", "Proactor event loop")
    sys.exit(main(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]), sys.argv[4:]))
