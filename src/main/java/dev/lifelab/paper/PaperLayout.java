package dev.lifelab.paper;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import tech.tablesaw.api.Table;

/**
 * How a paper sets out its tables.
 *
 * @param paper the name under which captions.csv quotes its captions
 * @param labels where an entry stands in its table, in the paper's symbols and order, with "estimator" among the keys
 * @param column the name of an entry's column, which holds one estimator's means and errors for one quantity
 */
record PaperLayout(
        String paper, Function<PrintedCell, Map<String, String>> labels, Function<PrintedCell, String> column) {
    /** The label of a paper's own verdict on a row, which stands to the right of the entries. */
    static final String BEST = "Best";

    private static final Table CAPTIONS = PaperTables.table("captions");

    /** An ordered map from symbols and texts, given in turn. */
    static Map<String, String> labelled(String... symbolsAndTexts) {
        Map<String, String> labels = new LinkedHashMap<>();
        for (int i = 0; i < symbolsAndTexts.length; i += 2) {
            labels.put(symbolsAndTexts[i], symbolsAndTexts[i + 1]);
        }
        return labels;
    }

    String caption(String table) {
        Table row = CAPTIONS.where(CAPTIONS.stringColumn("paper")
                .isEqualTo(paper)
                .and(CAPTIONS.stringColumn("table").isEqualTo(table)));
        return "Table " + table + ": " + row.getString(0, "caption");
    }
}
