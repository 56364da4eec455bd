package dev.lifelab.internal.jupyter;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;

/** Runs around each cell: it warns of stopped code that is still running, and turns failures into short errors. */
public final class CellMonitor {
    /** Stopped code gets this long to reach a call of the library, which ends it. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final ErrorMessages messages;
    private final Consumer<String> note;
    private final Set<Thread> stopped = ConcurrentHashMap.newKeySet();
    private volatile long deadline;

    /** Attaches a monitor to the kernel. It is implemented in hooks.jsh. */
    public interface Hooks {
        CellMonitor install(Consumer<String> note) throws ReflectiveOperationException;
    }

    /** An error that prints no stack. */
    static final class CellError extends RuntimeException {
        private static final long serialVersionUID = 1;

        CellError(String message) {
            super(message, null, false, false);
        }

        @Override
        public void printStackTrace(PrintWriter out) {
            out.print(getMessage());
        }
    }

    public CellMonitor(JShell shell, Consumer<String> note) {
        messages = new ErrorMessages(shell);
        this.note = note;
    }

    /** The kernel's interrupt only sets a flag, so the threads that are running the user's code are remembered. */
    public void beforeInterrupt() {
        Thread.getAllStackTraces().keySet().stream()
                .filter(CellMonitor::runsUserCode)
                .forEach(stopped::add);
        deadline = System.nanoTime() + PATIENCE_NANOS;
    }

    /** Waits a moment for stopped code to end, and warns if it does not. */
    public void beforeCell() {
        // A cell that evaluates more code, as %load does, has had its warning.
        if (stopped.isEmpty() || runsUserCode(Thread.currentThread())) {
            return;
        }
        do {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
            stopped.removeIf(thread -> !runsUserCode(thread));
        } while (!stopped.isEmpty() && System.nanoTime() - deadline < 0);
        if (!stopped.isEmpty()) {
            note.accept("The cell that you stopped is still running, and may be changing your variables."
                    + " Restart the kernel (Kernel, Restart Kernel) before you trust another result.");
        }
    }

    /** The error for code that does not compile. */
    public RuntimeException explain(Snippet rejected) {
        return error(messages.ofRejected(rejected));
    }

    /** The error for an exception in a cell, or in showing its value. */
    public RuntimeException explain(Throwable thrown) {
        return error(messages.ofThrown(thrown));
    }

    /** The error for code that ends too soon. */
    public RuntimeException incomplete(String source) {
        return error(List.of(
                "The cell ends in the middle of this statement; close its brackets and quotation marks.",
                ErrorMessages.quoted(source.lines().findFirst().orElse(""))));
    }

    private static RuntimeException error(List<String> lines) {
        return new CellError(String.join("\n", lines));
    }

    /** JShell compiles a cell into classes of the package REPL. The hooks are such classes too. */
    private static boolean runsUserCode(Thread thread) {
        List<StackTraceElement> frames = Arrays.asList(thread.getStackTrace());
        boolean isKernel = frames.stream()
                .anyMatch(frame -> frame.getClassName().endsWith(".BaseKernel")
                        && frame.getMethodName().startsWith("handle"));
        return !isKernel
                && frames.stream().anyMatch(frame -> frame.getClassName().startsWith("REPL."));
    }
}
