"""What the Java kernel is started with, so that a notebook needs no first cell."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
NOTEBOOKS = ROOT / "notebooks"

# Either of these tells the library that a reader is at the other end.
INTERACTIVE = ("JPY_SESSION_NAME", "LIFELAB_MANUAL")

# Outside its own folder, setup.jsh is not found or does not find the jars. All that it
# would do is done by then, so there a request to load it is let pass.
LOAD_ANYWHERE = """
org.dflib.jjava.jupyter.kernel.BaseKernel.notebookKernel().getMagicsRegistry()
    .registerLineMagic("load", (kernel, arguments) -> {
        var file = java.nio.file.Path.of(String.join(" ", arguments));
        var ours = java.nio.file.Path.of(System.getenv("LIFELAB_SETUP"));
        var here = java.nio.file.Path.of("").toRealPath();
        boolean done = file.endsWith("setup.jsh") && !here.equals(ours.getParent())
            && (!java.nio.file.Files.exists(file)
                || java.nio.file.Files.mismatch(file, ours) < 0);
        return done ? null : new org.dflib.jjava.kernel.magics.LoadMagic()
            .eval((org.dflib.jjava.kernel.JavaKernel) kernel, arguments);
    });
"""


def startup() -> dict[str, str]:
    """The variables that do the work of setup.jsh, ahead of any that the user set."""
    setup = NOTEBOOKS / "setup.jsh"
    lines = setup.read_text(encoding="utf-8").splitlines()
    script = [line for line in lines if not line.startswith("%classpath")]
    script += [LOAD_ANYWHERE, os.environ.get("JJAVA_STARTUP_SCRIPT", "")]
    jars = [f"{ROOT.as_posix()}/.lab/lib/*.jar", os.environ.get("JJAVA_CLASSPATH", "")]
    return {
        "JJAVA_CLASSPATH": os.pathsep.join(filter(None, jars)),
        "JJAVA_STARTUP_SCRIPT": "\n".join(script),
        "LIFELAB_SETUP": str(setup),
    }
