package dev.lifelab.paper;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Each paper's review, computed once for all the tests. */
public final class Reviews {
    private static final Map<Paper, Paper.Review> DONE = new ConcurrentHashMap<>();

    private Reviews() {}

    public static Paper.Review of(Paper paper) {
        return DONE.computeIfAbsent(paper, Paper::review);
    }

    public static Audit audit(Paper paper) {
        return of(paper).audit().orElseThrow();
    }
}
