package dev.lifelab.paper;

import dev.lifelab.study.Figure;

/** The judgement of one entry. {@code slip} names the slip that explains it, and is otherwise empty. */
public record Finding(PrintedCell cell, Figure expected, Verdict verdict, String slip) {}
