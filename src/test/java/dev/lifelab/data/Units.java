package dev.lifelab.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The data that a test expects, written in words. */
record Units(List<Row> rows) {
    static final Units NONE = new Units(List.of());

    record Row(int count, double lower, double upper, double entry) {}

    static Units failedAt(double... times) {
        return new Units(Arrays.stream(times).mapToObj(t -> new Row(1, t, t, 0)).toList());
    }

    Units survivedTo(double... times) {
        Units more = this;
        for (double time : times) {
            more = more.survivors(1, time);
        }
        return more;
    }

    Units failures(int count, double time) {
        return failuresBetween(count, time, time);
    }

    Units survivors(int count, double time) {
        return failuresBetween(count, time, Double.POSITIVE_INFINITY);
    }

    Units failuresBetween(int count, double lower, double upper) {
        List<Row> more = new ArrayList<>(rows);
        more.add(new Row(count, lower, upper, 0));
        return new Units(more);
    }

    /** The same rows with these ages at entry, one for each. */
    Units enteredAt(double... ages) {
        List<Row> late = new ArrayList<>();
        rows.forEach(row -> late.add(new Row(row.count, row.lower, row.upper, ages[late.size()])));
        return new Units(late);
    }

    LifeData data() {
        return LifeData.ofIntervals(
                        rows.stream().mapToDouble(Row::lower).toArray(),
                        rows.stream().mapToDouble(Row::upper).toArray(),
                        rows.stream().mapToInt(Row::count).toArray(),
                        rows.stream().mapToDouble(Row::entry).toArray())
                .sorted();
    }
}
