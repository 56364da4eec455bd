"""What the Java kernel is started with, so that a notebook needs no first cell.

Usage: kernel.py [PREFIX] installs it as "lifelab", for this user or under PREFIX.
"""

import json
import os
import sys
import tempfile
from pathlib import Path

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager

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
    # JJava splits this at "/", so the backslashes of a Windows share must stay.
    jars = [f"{ROOT}/.lab/lib/*.jar", os.environ.get("JJAVA_CLASSPATH", "")]
    return {
        "JJAVA_CLASSPATH": os.pathsep.join(filter(None, jars)),
        "JJAVA_STARTUP_SCRIPT": "\n".join(script),
        "LIFELAB_SETUP": str(setup),
    }


def command() -> list[str]:
    """Starts JJava without its own launcher, which on Windows leaves it running."""
    home = os.environ.get("JAVA_HOME")
    return [
        str(Path(home, "bin", "java")) if home else "java",
        *os.environ.get("JJAVA_JVM_OPTS", "").split(),
        "--add-opens",
        "jdk.jshell/jdk.jshell=ALL-UNNAMED",
        "-jar",
        str(Path(sys.prefix, "share", "jupyter", "kernels", "java", "jjava.jar")),
        "{connection_file}",
    ]


class DirectKernels(KernelSpecManager):  # type: ignore[misc]
    """Jupyter's kernels, of which the Java one is started by `command`."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        spec = super().get_kernel_spec(kernel_name)
        if kernel_name == "java":
            spec.argv = command()
        return spec


def install(prefix: str | None) -> None:
    """Writes a kernel that only reads from this project."""
    spec = {
        "argv": command(),
        "display_name": "Java (Lifelab)",
        "language": "java",
        "interrupt_mode": "message",
        # Jupyter expands $NAME in these values.
        "env": {name: value.replace("$", "$$") for name, value in startup().items()},
    }
    with tempfile.TemporaryDirectory() as temporary:
        # Its permissions are copied, and the temporary folder's own are private.
        folder = Path(temporary, "lifelab")
        folder.mkdir()
        (folder / "kernel.json").write_text(json.dumps(spec, indent=1), "utf-8")
        try:
            place = KernelSpecManager().install_kernel_spec(
                str(folder), user=prefix is None, prefix=prefix
            )
        except OSError as error:
            sys.exit(f"The kernel cannot be written: {error}")
    print(f'The kernel "lifelab" is in {place}. It needs {ROOT} to stay in place.')


if __name__ == "__main__":
    install(sys.argv[1] if sys.argv[1:] else None)
