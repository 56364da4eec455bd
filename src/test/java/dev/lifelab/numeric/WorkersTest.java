package dev.lifelab.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @AfterEach
    void stopWatching() {
        Workers.watch(() -> share -> {});
    }

    @Test
    void progressShowsFromInsideANestedRun() {
        List<Double> shares = new CopyOnWriteArrayList<>();
        Workers.watch(() -> shares::add);
        Workers.run(
                1,
                1,
                task -> {
                    Workers.step(0.5, 1);
                    Workers.run(
                            4,
                            2,
                            inner -> {
                                // Each goes on only when the watcher has heard how far it is.
                                while (!shares.contains(0.5 + inner / 8.0) && shares.size() < 300) {
                                    LockSupport.parkNanos(1_000_000);
                                }
                                return inner;
                            },
                            inner -> {});
                    return task;
                },
                task -> {});
        assertThat(shares).isSorted().contains(0.5, 0.625, 0.75, 0.875).endsWith(1.0);
    }

    @Test
    void nestedRunsAddNoThreadsAndStopWhenInterrupted() throws InterruptedException {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Thread caller = Thread.currentThread();
        assertThatThrownBy(() -> Workers.run(
                        8,
                        2,
                        task -> {
                            Workers.run(
                                    Long.MAX_VALUE,
                                    8,
                                    inner -> {
                                        threads.add(Thread.currentThread());
                                        if (task == 0 && inner == 1000) {
                                            caller.interrupt();
                                        }
                                        // As a careless estimator would.
                                        return Thread.interrupted();
                                    },
                                    inner -> {});
                            return task;
                        },
                        task -> {}))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(threads).hasSizeBetween(1, 2);
        for (Thread thread : threads) {
            thread.join(60_000);
            assertThat(thread.isAlive()).isFalse();
        }
    }
}
