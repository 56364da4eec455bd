package dev.lifelab.numeric;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/** Runs numbered tasks on several threads and hands over their results in order, holding only a few at a time. */
public final class Workers {
    private static volatile Supplier<Progress> progress = () -> share -> {};

    private Workers() {}

    /** Watches one run, from the thread that started it. */
    @FunctionalInterface
    public interface Progress {
        /** Told the share of the work that is done, often. */
        void update(double share);

        /** Told once that the run is over, whether or not it was {@code completed}. */
        default void end(boolean completed) {}
    }

    /** Has every later run report to a watcher from {@code watchers}. */
    public static void watch(Supplier<Progress> watchers) {
        progress = Objects.requireNonNull(watchers);
    }

    /** The number of threads that keeps every core busy. */
    public static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    /** Throws a {@link CancellationException} if this thread's run was cancelled; long tasks call it often. */
    public static void checkCancelled() {
        Thread thread = Thread.currentThread();
        if (thread.isInterrupted() || (thread instanceof Worker worker && worker.cancelled.get())) {
            throw new CancellationException("interrupted");
        }
    }

    /**
     * Runs tasks 0, …, {@code count} − 1 and gives each result to {@code inOrder} on the calling thread.
     *
     * @throws CancellationException if the calling thread is interrupted; the workers are stopped too
     */
    public static <T> void run(long count, int threads, LongFunction<T> task, Consumer<T> inOrder) {
        if (Thread.currentThread() instanceof Worker) {
            // The outer run already fills the cores.
            for (long i = 0; i < count; i++) {
                checkCancelled();
                inOrder.accept(task.apply(i));
            }
            return;
        }
        // A flag as well as the interrupt, which a user's estimator might swallow.
        AtomicBoolean cancelled = new AtomicBoolean();
        ExecutorService pool = Executors.newFixedThreadPool(threads, job -> new Worker(job, cancelled));
        Progress watcher = progress.get();
        Deque<Future<T>> pending = new ArrayDeque<>();
        long done = 0;
        try {
            while (done < count) {
                checkCancelled();
                while (pending.size() < 8 * threads && done + pending.size() < count) {
                    long index = done + pending.size();
                    pending.add(pool.submit(() -> task.apply(index)));
                }
                inOrder.accept(await(pending.remove()));
                done++;
                watcher.update((double) done / count);
            }
        } finally {
            cancelled.set(true);
            pool.shutdownNow();
            watcher.end(done == count);
        }
    }

    private static <T> T await(Future<T> result) {
        try {
            return result.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }

    private static final class Worker extends Thread {
        final AtomicBoolean cancelled;

        Worker(Runnable job, AtomicBoolean cancelled) {
            super(job, "lifelab-worker");
            this.cancelled = cancelled;
            setDaemon(true);
        }
    }
}
