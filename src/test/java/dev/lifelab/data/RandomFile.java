package dev.lifelab.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random life data, written in a random mixture of layout, wording, separator and extra columns. */
final class RandomFile {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** A name, and the codes of a failure and a survivor. The later ones are in no list of the reader's. */
    private static final String[] STATUSES = {
        "failed/1/0",
        "Status/F/S",
        "censored/0/1",
        "event/TRUE/FALSE",
        "Result/Fail/Pass",
        "state/failed/still running",
        "Zustand/ausgefallen/intakt",
        "Censurado/No/Sí",
        "الحالة/فشل/يعمل",
        "not failed/0/1",
        "status (0=failed)/0/1",
        "mode/wear/censored",
        "wynik/pękł/cały",
        "nem hibás/0/1",
        "ei rikki failed/0/1",
        "notes//runout",
        "/x/",
        "stan/A/B",
        "outcome/failed/sold",
        "kết quả//*"
    };

    final LifeData truth;
    final String text;

    /** Whether everything in the file is in words and forms that the reader documents. */
    boolean clean = true;

    private final Random random;
    private final int rows;
    private final char mark;
    private final List<List<String>> columns = new ArrayList<>();
    private final double[] lower;
    private final double[] upper;
    private final double[] entry;
    private final int[] counts;

    RandomFile(Random random) {
        this.random = random;
        rows = 6 + random.nextInt(25);
        String separator = pick(",", ";", "\t", "|");
        mark = !separator.equals(",") && random.nextBoolean() ? ',' : '.';
        lower = random.ints(rows, 50, 90_000)
                .mapToDouble(tenths -> tenths / 10.0)
                .toArray();
        upper = IntStream.range(0, rows)
                .mapToDouble(i -> i == 0 || (i > 1 && random.nextInt(3) > 0) ? lower[i] : NEVER)
                .toArray();
        entry = new double[rows];
        counts = IntStream.range(0, rows).map(i -> 1).toArray();
        layOut();
        truth = LifeData.ofIntervals(lower, upper, counts, entry).sorted();
        addExtras();
        Collections.shuffle(columns, random);
        text = pick("", "", "Endurance test B\n\n", "# exported\n")
                + IntStream.rangeClosed(0, rows)
                        .mapToObj(r -> columns.stream()
                                .map(column -> column.get(r))
                                .map(cell -> cell.contains(separator) ? '"' + cell + '"' : cell)
                                .collect(Collectors.joining(separator)))
                        .collect(Collectors.joining(pick("\n", "\r\n")));
    }

    private void layOut() {
        String time = pick("time", "Hours", "Life (h)", "cycles", "Laufzeit", "Horas", "الزمن", "czas?");
        int layout = random.nextInt(8);
        if (layout > 2 && random.nextBoolean()) {
            IntStream.range(0, rows).forEach(i -> counts[i] = i == 3 ? 7 : 1 + random.nextInt(4));
            add(pick("count", "Qty", "Anzahl", "cantidad", "التكرار", "darab?"), i -> "" + counts[i]);
        }
        switch (layout) {
            case 0 -> {
                add(pick("Failure times", "Ausfallzeiten"), i -> upper[i] < NEVER ? number(lower[i]) : "");
                add(pick("Suspension times", "zensierte Zeiten"), i -> upper[i] < NEVER ? "" : number(lower[i]));
            }
            case 1 -> {
                IntStream.range(0, rows).forEach(i -> counts[i] = 2 + random.nextInt(9));
                add(time, i -> number(lower[i]));
                add(
                        pick("failures", "Ausfälle", "fallas", "عدد الأعطال"),
                        i -> upper[i] < NEVER ? "" + counts[i] : "0");
                add(pick("suspensions", "censored", "retirados"), i -> upper[i] < NEVER ? "0" : "" + counts[i]);
            }
            case 2, 3 -> {
                String form = pick("%s+", ">%s", "%s (runout)", "%s*?");
                add(time, i -> upper[i] < NEVER ? number(lower[i]) : form.formatted(number(lower[i])));
            }
            case 4 -> {
                IntStream.range(0, rows).forEach(i -> upper[i] = Math.rint(upper[i] + 10));
                String[] names = pick("lower/upper", "Left/Right", "von/bis", "desde/hasta", "من/إلى")
                        .split("/", -1);
                String open = pick("", "*", "NA", "Inf");
                add(names[0], i -> number(lower[i]));
                add(names[1], i -> upper[i] < NEVER ? number(upper[i]) : open);
            }
            default -> {
                int which = random.nextInt(STATUSES.length);
                String[] status = STATUSES[which].split("/", -1);
                String unit = pick("", "", " h");
                clean &= which < 9;
                add(time, i -> number(lower[i]) + unit);
                add(status[0], i -> status[upper[i] < NEVER ? 1 : 2]);
                if (layout == 5) {
                    IntStream.range(0, rows).forEach(i -> entry[i] = Math.floor(lower[i] * random.nextDouble()));
                    add(pick("entry", "Eintrittsalter", "belépés?"), i -> number(entry[i]) + unit);
                }
            }
        }
    }

    private void addExtras() {
        if (random.nextInt(3) == 0) {
            String form = pick("%s", "K-%s", "10%s");
            add(pick("serial", "ID", "Nr", "رقم"), i -> form.formatted(10 + i));
        }
        if (random.nextInt(3) == 0) {
            add(pick("remarks", "Bemerkung"), i -> i % 3 == 0 ? "seen on rig " + i + ", then cleaned" : "");
        }
        if (random.nextInt(6) == 0) {
            add(pick("batch?", "temperature?", "zzz?"), i -> "" + 20 * (2 + i % 3));
        }
    }

    private String number(double x) {
        return Double.toString(x).replaceFirst("\\.0$", "").replace('.', mark);
    }

    /** One of some choices, of which those that end in a question mark make the file less than clean. */
    private String pick(String... choices) {
        String choice = choices[random.nextInt(choices.length)];
        clean &= !choice.endsWith("?");
        return choice.replace("?", "");
    }

    private void add(String name, IntFunction<String> cell) {
        columns.add(IntStream.rangeClosed(0, rows)
                .mapToObj(r -> r == 0 ? name : cell.apply(r - 1))
                .toList());
    }
}
