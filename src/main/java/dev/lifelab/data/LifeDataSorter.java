package dev.lifelab.data;

import dev.lifelab.internal.data.LifeDataBuilder;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Sorts life data, and merges equal rows. */
final class LifeDataSorter {
    private LifeDataSorter() {}

    static LifeData sorted(LifeData data) {
        Comparator<Integer> order = Comparator.<Integer>comparingDouble(data::lower)
                .thenComparingDouble(data::upper)
                .thenComparingDouble(data::entry);
        List<Integer> rows =
                IntStream.range(0, data.rows()).boxed().sorted(order).toList();
        LifeDataBuilder merged = new LifeDataBuilder(rows.size());
        int count = 0;
        for (int i = 0; i < rows.size(); i++) {
            int row = rows.get(i);
            count += data.count(row);
            if (i + 1 == rows.size() || order.compare(row, rows.get(i + 1)) != 0) {
                merged.add(data.lower(row), data.upper(row), count, data.entry(row));
                count = 0;
            }
        }
        return merged.data();
    }
}
