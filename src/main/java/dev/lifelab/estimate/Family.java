package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.fit.Parameterisation;
import dev.lifelab.internal.model.BuiltInModels;
import dev.lifelab.model.Model;
import dev.lifelab.model.Parameter;
import java.util.List;

/** The five commonest models. {@code Models} has more, and {@link Model#named} makes your own. */
public enum Family implements Model {
    /** Parameter "scale", the mean. */
    EXPONENTIAL(BuiltInModels.EXPONENTIAL),
    /** Parameters "shape" and "scale". */
    GAMMA(BuiltInModels.GAMMA),
    /** Parameters "shape" and "scale". */
    WEIBULL(BuiltInModels.WEIBULL),
    /** Parameters "mu" and "sigma". */
    LOGNORMAL(BuiltInModels.LOGNORMAL),
    /** Parameters "power", "shape" and "scale". */
    EXPONENTIATED_WEIBULL(BuiltInModels.EXPONENTIATED_WEIBULL);

    @SuppressWarnings("ImmutableEnumChecker") // Every model is immutable.
    private final Model model;

    Family(Model model) {
        this.model = model;
    }

    /** The number of parameters. */
    @Override
    public int parameterCount() {
        return model.parameterCount();
    }

    @Override
    public List<Parameter> parameters() {
        return model.parameters();
    }

    @Override
    public Lifetime at(double... values) {
        return model.at(values);
    }

    @Override
    public Parameterisation space(LifeData data) {
        return model.space(data);
    }

    @Override
    public String toString() {
        return model.toString();
    }
}
