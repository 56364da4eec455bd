package dev.lifelab.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class IntervalDataTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** Rows of lower, upper, count and entry. */
    private static LifeData rows(double... cells) {
        int n = cells.length / 4;
        double[] lower = new double[n];
        double[] upper = new double[n];
        int[] counts = new int[n];
        double[] entry = new double[n];
        for (int i = 0; i < n; i++) {
            lower[i] = cells[4 * i];
            upper[i] = cells[4 * i + 1];
            counts[i] = (int) cells[4 * i + 2];
            entry[i] = cells[4 * i + 3];
        }
        return LifeData.ofIntervals(lower, upper, counts, entry);
    }

    private static void refused(String cause, Executable call) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void rightCensoredRowsAreTheSameDataHoweverTheyAreMade() {
        LifeData data = rows(5, 5, 1, 0, 9, NEVER, 3, -0.0);
        assertEquals(LifeData.of(5).withSurvivors(3, 9), data);
        assertEquals(List.of("time", "failed", "count"), data.table().columnNames());
    }

    @Test
    void anIntervalIsAFailureWithNoTime() {
        LifeData data = rows(0, 10, 2, 0, 10, 30, 1, 0, 7, 7, 1, 0);
        assertEquals(4, data.failures());
        assertEquals(30, data.longestTime());
        assertEquals(7, data.time(2));
        assertFalse(data.isComplete());
        refused("interval", () -> data.time(1));
        refused("interval", data::totalTime);
        refused("interval", data::values);
        assertEquals(List.of("lower", "upper", "count", "entry"), data.table().columnNames());
    }

    @Test
    void timeOnTestStartsAtEntry() {
        LifeData data = rows(33, 33, 2, 20, 50, 50, 1, 0);
        assertEquals(2 * 13 + 50, data.totalTime());
        assertFalse(data.isComplete());
        refused("entry", data::values);
    }

    @Test
    void sortingScalingAndAddingKeepEveryColumn() {
        LifeData data = rows(10, 30, 1, 5, 10, NEVER, 1, 0, 0, 10, 2, 0, 10, 30, 4, 5, 10, 30, 1, 0);
        assertEquals(
                rows(0, 20, 2, 0, 20, 60, 1, 0, 20, 60, 5, 10, 20, NEVER, 1, 0, 70, NEVER, 6, 0),
                data.withSurvivors(6, 35).scaledBy(2).sorted());
    }

    @Test
    void impossibleRowsAreRefused() {
        refused("upper end in row 1", () -> rows(5, 4, 1, 0));
        refused("upper end in row 1", () -> rows(5, Double.NaN, 1, 0));
        refused("time in row 1", () -> rows(0, NEVER, 1, 0));
        refused("time in row 1", () -> rows(0, 0, 1, 0));
        refused("time in row 1", () -> rows(-1, 3, 1, 0));
        refused("entry age in row 1", () -> rows(5, 9, 1, 6));
        refused("entry age in row 1", () -> rows(5, 5, 1, 5));
        refused("entry age in row 1", () -> rows(0, 5, 1, 7));
        assertEquals(rows(2, 5, 1, 2), rows(0, 5, 1, 2));
    }
}
