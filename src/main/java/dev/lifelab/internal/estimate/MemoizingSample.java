package dev.lifelab.internal.estimate;

import dev.lifelab.estimate.Sample;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** A sample that does each piece of work once, on one thread. */
public abstract class MemoizingSample implements Sample {
    private Memory latest;

    private record Memory(Object work, Object result, RuntimeException fault, Memory earlier) {}

    /** For subclasses. */
    protected MemoizingSample() {}

    @Override
    public boolean isComplete() {
        return data().isComplete();
    }

    @Override
    @SuppressWarnings("unchecked") // The result is that of an equal function.
    public <A> A once(Function<Sample, A> work) {
        for (Memory memory = latest; memory != null; memory = memory.earlier) {
            if (work.equals(memory.work)) {
                if (memory.fault != null) {
                    throw memory.fault;
                }
                return (A) memory.result;
            }
        }
        try {
            A result = work.apply(this);
            latest = new Memory(work, result, null, latest);
            return result;
        } catch (CancellationException stopped) {
            // It says nothing about the sample, so the work can be tried again.
            throw stopped;
        } catch (RuntimeException fault) {
            latest = new Memory(work, null, fault, latest);
            throw fault;
        }
    }
}
