package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.model.Families;
import dev.lifelab.model.Model;
import dev.lifelab.model.Parameter;
import dev.lifelab.model.Space;
import java.util.List;

/** The five commonest models. {@code Models} has more, and {@link Model#named} makes your own. */
public enum Family implements Model {
    /** Parameter "scale", the mean. */
    EXPONENTIAL(Families.EXPONENTIAL),
    /** Parameters "shape" and "scale". */
    GAMMA(Families.GAMMA),
    /** Parameters "shape" and "scale". */
    WEIBULL(Families.WEIBULL),
    /** Parameters "mu" and "sigma". */
    LOGNORMAL(Families.LOGNORMAL),
    /** Parameters "power", "shape" and "scale". */
    EXPONENTIATED_WEIBULL(Families.EXPONENTIATED_WEIBULL);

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
    public Space space(LifeData data) {
        return model.space(data);
    }

    @Override
    public String toString() {
        return model.toString();
    }
}
