package dev.lifelab.data;

import dev.lifelab.cells.Grid;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** What the user has settled with the options of {@link LifeDataReader}. A field is set only by {@link #with}. */
final class Options implements Cloneable {
    static final Options NONE = new Options();

    Map<Role, String> columns = Map.of();
    List<String> ignoring = List.of();
    List<String> pooling = List.of();
    /** Pairs of a column and its value. */
    List<List<String>> where = List.of();

    List<String> failedWhen = List.of();
    List<String> survivorWhen = List.of();
    String mode = "";
    boolean allFailed;
    Optional<Boolean> inspected = Optional.empty();
    Optional<Boolean> dayFirst = Optional.empty();
    Optional<Boolean> hiddenRows = Optional.empty();
    Optional<Integer> headerRow = Optional.empty();
    Optional<Integer> lastRow = Optional.empty();
    Optional<String> unit = Optional.empty();
    Optional<String> asOf = Optional.empty();
    String decimal = "";
    String delimiter = "";
    String charset = "";
    String sheet = "";
    boolean list;

    /** A changed copy. */
    Options with(Consumer<Options> change) {
        try {
            Options copy = (Options) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Whether the user has named the column of a role. */
    boolean names(Role role) {
        return columns.containsKey(role);
    }

    /** Whether the user has named the status column, and so said what 1 means in it. */
    boolean namesStatus() {
        return names(Role.STATUS) || names(Role.CENSORED);
    }

    /** Whether the user has given the codes of failures or of survivors. */
    boolean givesCodes() {
        return !failedWhen.isEmpty() || !survivorWhen.isEmpty();
    }

    Grid.Hints hints() {
        return new Grid.Hints(delimiter, decimal, charset, sheet, list);
    }
}
