package dev.lifelab.notebook;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Colour-blind-safe colours (Okabe and Ito's, then Paul Tol's), of which each estimator keeps one in every chart. */
final class Palette {
    private static final int[] COLOURS = {
        0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x882255, 0x999933, 0x332288, 0x44AA99, 0x777777,
        0x000000
    };
    /** For each colour, the estimators and the other series that always have it. */
    private static final List<String> BUILT_IN = List.of(
            "MLE|ML",
            "SB|Bayes|BayesI|Sh1",
            "Pitman|BayesII|Sh2",
            "MixI|Mix|Mixture|Th",
            "MixII|Quartic|LS|explained",
            "MM|Absolute cubic|RSS|reproduced",
            "Cubic as printed|not reproduced",
            "",
            "",
            "",
            "",
            "true|Kaplan–Meier|equal");

    private static final Map<String, Integer> SLOTS = new HashMap<>();

    static {
        for (int slot = 0; slot < BUILT_IN.size(); slot++) {
            for (String name : Stream.of(BUILT_IN.get(slot).split("\\|", -1))
                    .filter(n -> !n.isEmpty())
                    .toList()) {
                SLOTS.put(name, slot);
            }
        }
    }

    private Palette() {}

    /** Gives each new estimator, for good, a colour that none of its rivals has: of those, the least used so far. */
    static synchronized void enrol(List<String> estimators) {
        Map<String, Integer> taken = new HashMap<>(SLOTS);
        taken.keySet().retainAll(estimators);
        for (String name : estimators) {
            taken.putIfAbsent(
                    name,
                    freeSlots(taken)
                            .boxed()
                            .min(Comparator.comparingInt(slot -> Collections.frequency(SLOTS.values(), slot)))
                            .orElse(0));
            SLOTS.putIfAbsent(name, taken.get(name));
        }
    }

    /** A slot for each name: an estimator's own, unless another in this chart has that, and otherwise the first free. */
    static synchronized Map<String, Integer> assign(List<String> names) {
        Map<String, Integer> slots = new HashMap<>();
        names.stream().filter(SLOTS::containsKey).forEach(name -> {
            if (!slots.containsValue(SLOTS.get(name))) {
                slots.put(name, SLOTS.get(name));
            }
        });
        for (String name : names) {
            slots.putIfAbsent(name, freeSlots(slots).findFirst().orElse(slots.size() % COLOURS.length));
        }
        return slots;
    }

    private static IntStream freeSlots(Map<String, Integer> taken) {
        return IntStream.range(0, COLOURS.length).filter(slot -> !taken.containsValue(slot));
    }

    static Color colour(int slot, int opacity) {
        return new Color(opacity << 24 | COLOURS[slot], true);
    }

    /** Dashes as well, so that curves can be told apart in grey, and where one lies on another. */
    static BasicStroke stroke(int slot) {
        float[][] dashes = {null, {9, 4}, {3, 3}, {10, 3, 2, 3}, {6, 6}, {14, 3}};
        return new BasicStroke(
                2,
                BasicStroke.CAP_BUTT,
                BasicStroke.JOIN_ROUND,
                10,
                slot == COLOURS.length - 1 ? null : dashes[slot % dashes.length],
                0);
    }
}
