package dev.lifelab.notebook;

import dev.lifelab.data.Sheet;
import dev.lifelab.paper.Audit;
import java.util.List;
import java.util.stream.Collectors;

/** Many sheets, each shown in a notebook as its title, to be opened by a click. */
public record Folded(List<Sheet> sheets) {
    /** Copies the list. */
    public Folded {
        sheets = List.copyOf(sheets);
    }

    /** Each table of an audit, as {@link Audit#beside} lays it out. */
    public static Folded tables(Audit audit, String across) {
        return new Folded(audit.values("table").stream()
                .map(table -> audit.where("table", table).beside(across))
                .toList());
    }

    @Override
    public String toString() {
        return sheets.stream().map(Sheet::title).collect(Collectors.joining("\n"));
    }
}
