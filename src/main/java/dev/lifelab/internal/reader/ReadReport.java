package dev.lifelab.internal.reader;

import java.util.List;
import java.util.Map;

/** How data were read, and what that left in doubt. */
public record ReadReport(Map<String, String> steps, List<String> cautions) {
    public static final ReadReport NONE = new ReadReport(Map.of(), List.of());
}
