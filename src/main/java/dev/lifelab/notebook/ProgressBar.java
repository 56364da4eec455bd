package dev.lifelab.notebook;

import dev.lifelab.notebook.Kernel.Output;
import dev.lifelab.numeric.Workers;
import java.util.concurrent.TimeUnit;

/** A bar that appears below a cell once its work has taken a while, and goes when the work is done. */
final class ProgressBar implements Workers.Progress {
    private static final long DELAY = TimeUnit.MILLISECONDS.toNanos(700);
    private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(200);

    private final Kernel kernel;
    private long due = System.nanoTime() + DELAY;
    private String id = "";
    private int percent;

    ProgressBar(Kernel kernel) {
        this.kernel = kernel;
    }

    @Override
    public void update(double share) {
        percent = (int) (100 * share);
        if (System.nanoTime() - due >= 0 && share < 1) {
            due = System.nanoTime() + PAUSE;
            Output bar = Output.of(
                    percent + "%",
                    "text/html",
                    "<progress max=\"100\" value=\"" + percent + "\" style=\"width:20em\"></progress> " + percent
                            + "%");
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
}
