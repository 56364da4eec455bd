package dev.lifelab.internal.model;

import dev.lifelab.model.Model;

/** The models behind the constants of {@code Family}. */
public final class BuiltInModels {
    /** The exponential. */
    public static final Model EXPONENTIAL = new ExponentialModel();

    /** The gamma. */
    public static final Model GAMMA = new GammaModel();

    /** The Weibull. */
    public static final Model WEIBULL = new WeibullModel();

    /** The lognormal. */
    public static final Model LOGNORMAL = new LognormalModel();

    /** The exponentiated Weibull. */
    public static final Model EXPONENTIATED_WEIBULL = new ExponentiatedWeibullModel();

    private BuiltInModels() {}
}
