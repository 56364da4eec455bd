package dev.lifelab.paper;

import dev.lifelab.numeric.Workers;
import dev.lifelab.study.Results;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import tech.tablesaw.api.Table;

/** A paper's printed cells, and the studies that its cells call for. */
final class Printed {
    /** Every paper with tables ran this many replications. */
    static final int REPLICATIONS = 1000;

    /** The seed of every simulated expected value. */
    static final long SEED = 1;

    private Printed() {}

    static Table table(String paper) {
        try (InputStream in = Printed.class.getResourceAsStream(paper + ".csv")) {
            return Audit.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs {@code study} once for each distinct setting, on all cores, and gives each cell its own setting's results. */
    static Function<PrintedCell, Results> bySetting(
            Table printed, List<String> setting, Function<PrintedCell, Results> study) {
        Set<List<String>> seen = new HashSet<>();
        List<PrintedCell> firsts = PrintedCell.allOf(printed).stream()
                .filter(cell -> seen.add(cell.texts(setting)))
                .toList();
        Map<List<String>, Results> results = new HashMap<>();
        Workers.run(
                firsts.size(),
                Workers.cores(),
                i -> Map.entry(firsts.get((int) i).texts(setting), study.apply(firsts.get((int) i))),
                done -> results.put(done.getKey(), done.getValue()));
        return cell -> results.get(cell.texts(setting));
    }
}
