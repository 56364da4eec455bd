package dev.lifelab.numeric;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/** Runs numbered tasks on several threads and hands over their results in order, holding only a few at a time. */
public final class Workers {
    private static final AtomicInteger RUNS = new AtomicInteger();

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
        if (thread.isInterrupted() || (thread instanceof Worker worker && worker.run.cancelled)) {
            throw new CancellationException("interrupted");
        }
    }

    /**
     * Says, from within a task, that it has reached the share {@code from} of its work, and that its next step ends at
     * {@code to}. A run nested in that step moves the progress between the two.
     */
    public static void step(double from, double to) {
        if (Thread.currentThread() instanceof Worker worker) {
            worker.enter(worker.task.part(from, to));
        }
    }

    /**
     * Runs tasks 0, …, {@code count} − 1 and gives each result to {@code inOrder} on the calling thread. A run inside
     * another's task stays on that task's thread, since the outer run already fills the cores.
     *
     * @throws CancellationException if the calling thread is interrupted; the workers are stopped too
     */
    public static <T> void run(long count, int threads, LongFunction<T> task, Consumer<T> inOrder) {
        if (Thread.currentThread() instanceof Worker worker) {
            nested(worker, count, task, inOrder);
            return;
        }
        // A parallel stream may start a run on each of its threads, and one thread each is then enough.
        boolean crowded = RUNS.getAndIncrement() > 0 && ForkJoinTask.inForkJoinPool();
        try {
            parallel(count, crowded ? 1 : threads, task, inOrder);
        } finally {
            RUNS.decrementAndGet();
        }
    }

    private static <T> void nested(Worker worker, long count, LongFunction<T> task, Consumer<T> inOrder) {
        Span outerTask = worker.task;
        Span outerStep = worker.step;
        try {
            for (long i = 0; i < count; i++) {
                checkCancelled();
                worker.task = outerStep.part((double) i / count, (i + 1.0) / count);
                worker.enter(worker.task);
                inOrder.accept(task.apply(i));
            }
        } finally {
            worker.task = outerTask;
            worker.step = outerStep;
        }
    }

    private static <T> void parallel(long count, int threads, LongFunction<T> task, Consumer<T> inOrder) {
        Progress watcher = progress.get();
        Run run = new Run();
        ExecutorService pool = Executors.newFixedThreadPool(threads, run);
        Deque<Future<T>> pending = new ArrayDeque<>();
        long done = 0;
        try {
            while (done < count) {
                checkCancelled();
                while (pending.size() < 8 * threads && done + pending.size() < count) {
                    long index = done + pending.size();
                    pending.add(pool.submit(() -> ((Worker) Thread.currentThread()).perform(task, index)));
                }
                if (handOver(pending.element(), inOrder)) {
                    pending.remove();
                    done++;
                }
                watcher.update(run.tasksDone() / count);
            }
        } finally {
            run.cancelled = true;
            pool.shutdownNow();
            watcher.end(done == count);
        }
    }

    /** Waits for a result, but not so long that the watcher goes without news. */
    private static <T> boolean handOver(Future<T> result, Consumer<T> receiver) {
        try {
            receiver.accept(result.get(100, TimeUnit.MILLISECONDS));
            return true;
        } catch (TimeoutException e) {
            return false;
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

    /** A stretch of an outermost task, which runs from 0 to 1. */
    private record Span(double from, double to) {
        static final Span WHOLE = new Span(0, 1);

        Span part(double start, double end) {
            return new Span(from + start * (to - from), from + end * (to - from));
        }
    }

    /** The threads of one run. */
    private static final class Run implements ThreadFactory {
        final List<Worker> workers = new CopyOnWriteArrayList<>();
        /** A flag as well as the interrupt, which a user's estimator might swallow. */
        volatile boolean cancelled;

        @Override
        public Thread newThread(Runnable job) {
            Worker worker = new Worker(job, this);
            workers.add(worker);
            return worker;
        }

        double tasksDone() {
            double sum = 0;
            for (Worker worker : workers) {
                sum += worker.tasksDone;
            }
            return sum;
        }
    }

    private static final class Worker extends Thread {
        final Run run;
        /** Those finished, and the share of the present one. */
        volatile double tasksDone;

        Span task = Span.WHOLE;
        Span step = Span.WHOLE;
        private long finished;

        Worker(Runnable job, Run run) {
            super(job, "lifelab-worker");
            this.run = run;
            setDaemon(true);
        }

        <T> T perform(LongFunction<T> work, long index) {
            step = Span.WHOLE;
            T result = work.apply(index);
            finished++;
            tasksDone = (double) finished;
            return result;
        }

        void enter(Span next) {
            step = next;
            double before = tasksDone;
            tasksDone = Math.max(before, finished + next.from);
        }
    }
}
