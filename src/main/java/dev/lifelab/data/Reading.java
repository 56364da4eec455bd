package dev.lifelab.data;

import java.util.List;
import java.util.Map;

/** How data were read, and what that left in doubt. */
record Reading(Map<String, String> steps, List<String> cautions) {
    static final Reading NONE = new Reading(Map.of(), List.of());
}
