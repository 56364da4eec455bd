package dev.lifelab.paper;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a measure's name says: "MSE of the rate" is of the kind MSE, and about the quantity "rate". */
record MeasureName(Kind kind, String quantity) {
    /** In the order in which they are tried, so that "mean squared error" is not a mean. */
    enum Kind {
        /** Scaled by the truth, by another estimator or by a power of ten, and so not what its other words say. */
        SCALED("(?=.*(mse|bias|mean|average|error)).*(relative|ratio|%|×|\\b10+\\b|\\b1e|length|width|standard).*"),
        /** A measure that no check uses. */
        OTHER("s\\.?[ed]\\.?|standard deviation|coverage( probability)?|cp|length|width|(relative )?efficiency"),
        IMSE("imse|mise|integrated mean squared? errors?"),
        RMSE("rmses?|root mean squared? errors?"),
        MSE("mses?|mean squared? errors?"),
        ERROR("i?mape|mae|variance|var|risk|mean absolute( percentage)? errors?"),
        /** Its sign is lost, but its square is still at most the MSE. */
        ABSOLUTE_BIAS("(abs|absolute) bias(es)?|\\|bias\\|"),
        BIAS("((mean|average) )?bias(es)?"),
        MEAN("(mean|average|avg)( (estimate|value)s?)?|estimates?|ae");

        private final Pattern pattern;

        Kind(String names) {
            pattern = Pattern.compile("(?:" + names + ")(?![a-z])(?<rest>.*)");
        }
    }

    /** Nothing, if the name is not that of a measure. */
    static Optional<MeasureName> of(String name) {
        String plain = name.toLowerCase(Locale.ROOT).replaceAll("[_\\s-]+", " ").strip();
        // A time, as in R(10), says nothing of the measure.
        String words = plain.replaceAll("\\br ?\\([\\d.]+\\)", "r");
        return Arrays.stream(Kind.values())
                .filter(kind -> kind.pattern.matcher(words).matches())
                .findFirst()
                .map(kind -> {
                    Matcher matcher = kind.pattern.matcher(plain);
                    String rest = matcher.matches() ? matcher.group("rest") : "";
                    return new MeasureName(kind, rest.replaceAll("\\b(of|for|the)\\b|[()\\[\\]:,\\s]|^\\.", ""));
                });
    }

    boolean isSquaredError() {
        return kind == Kind.MSE || kind == Kind.RMSE || kind == Kind.IMSE;
    }

    boolean isError() {
        return isSquaredError() || kind == Kind.ERROR;
    }

    /** False if the name shows that it is about something other than a scale. */
    boolean mayBeOfScale() {
        return kind != Kind.IMSE && !quantity.matches("r[\\d.t]*|reliability.*|rate|shape|hazard.*|b[\\d.]+");
    }
}
