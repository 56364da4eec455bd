package dev.lifelab.notebook;

import dev.lifelab.internal.jupyter.KernelBridge;
import dev.lifelab.internal.jupyter.KernelBridge.Output;
import dev.lifelab.numeric.Workers;
import java.util.concurrent.TimeUnit;

/** A bar with the time left, which appears below a cell once its work has taken a while and goes when it is done. */
final class ProgressBar implements Workers.Progress {
    private static final long DELAY = TimeUnit.MILLISECONDS.toNanos(700);
    private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(200);

    private final KernelBridge kernel;
    private final long started = System.nanoTime();
    private long due = started + DELAY;
    private String id = "";

    ProgressBar(KernelBridge kernel) {
        this.kernel = kernel;
    }

    @Override
    public void update(double share) {
        long now = System.nanoTime();
        if (now - due >= 0 && share < 1) {
            due = now + PAUSE;
            String text = text(share, (now - started) / 1e9);
            Output bar = Output.of(
                    text,
                    "text/html",
                    "<progress max=\"100\" value=\"" + (int) (100 * share) + "\" style=\"width:20em\"></progress> "
                            + text);
            if (id.isEmpty()) {
                id = kernel.show(bar);
            } else {
                kernel.replace(id, bar);
            }
        }
    }

    @Override
    public void end(boolean completed) {
        // After an interrupt the kernel has closed the cell's output, and the bar stays where it stopped.
        if (completed && !id.isEmpty()) {
            kernel.replace(id, Output.of("", "text/html", ""));
        }
    }

    /** The share that is done, and the time that the rest would take at the same pace. */
    static String text(double share, double seconds) {
        if (!(share > 0)) {
            return "0%";
        }
        double left = Math.ceil(seconds * (1 - share) / share);
        long minutes = Math.round(left / 60);
        String time = left < 90
                ? (long) left + " s"
                : minutes < 90 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
        return (int) (100 * share) + "%, about " + time + " left";
    }
}
