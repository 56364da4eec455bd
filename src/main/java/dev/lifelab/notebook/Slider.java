package dev.lifelab.notebook;

import dev.lifelab.internal.jupyter.JupyterWidgets;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A control for {@link Notebook#explore}: a range of numbers, or a list to choose from.
 *
 * @param <T> the type of the value that it gives
 */
public final class Slider<T> {
    /** The standard Jupyter widgets, by the names of their models and views. */
    private enum Kind {
        FloatSlider,
        FloatLogSlider,
        IntSlider,
        Dropdown
    }

    private static final int LOGARITHMIC_STEPS = 100;

    /** Few enough digits to fit the box, and enough to tell the steps of any but the narrowest range apart. */
    private static final int LOGARITHMIC_DIGITS = 6;

    private final String name;
    private final Kind kind;
    private final double from;
    private final double to;
    /** A position is the number itself, or the index of a choice. */
    private final DoubleFunction<T> valueAt;

    private final double start;

    private Slider(String name, Kind kind, double from, double to, DoubleFunction<T> valueAt, double start) {
        this.name = Check.text("the slider's name", name);
        this.kind = kind;
        this.from = from;
        this.to = to;
        this.valueAt = valueAt;
        this.start = Math.max(from, Math.min(to, start));
    }

    /** Numbers from {@code from} to {@code to} in 50 to 125 equal steps, starting in the middle. */
    public static Slider<Double> of(String name, double from, double to) {
        checkRange(name, from, to);
        double step = step(to - from);
        double middle = rounded(from + step * Math.rint((to - from) / 2 / step), 12);
        return new Slider<>(name, Kind.FloatSlider, from, to, x -> x, middle);
    }

    /** Positive numbers on a logarithmic scale, starting near the geometric mean of the ends. */
    public static Slider<Double> logarithmic(String name, double from, double to) {
        checkRange(name, Check.positive("the lower end of " + name, from), to);
        return new Slider<>(name, Kind.FloatLogSlider, from, to, x -> x, rounded(Math.sqrt(from) * Math.sqrt(to), 2));
    }

    /** Whole numbers from {@code from} to {@code to}, starting in the middle. */
    public static Slider<Integer> integers(String name, int from, int to) {
        checkRange(name, from, to);
        return new Slider<>(name, Kind.IntSlider, from, to, x -> (int) x, Math.floor(from / 2.0 + to / 2.0));
    }

    /** One element of a list, each labelled by its text, starting at the first. */
    public static <T> Slider<T> choice(String name, List<? extends T> options) {
        List<T> copy = List.copyOf(options);
        Check.atLeast("the number of choices for " + name, copy.size(), 1);
        return new Slider<>(name, Kind.Dropdown, 0, copy.size() - 1, i -> copy.get((int) i), 0);
    }

    /** One of the given options, each labelled by its text, starting at the first. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <T> Slider<T> choice(String name, T... options) {
        return choice(name, List.of(options));
    }

    /** The same control, starting at this number. */
    public Slider<T> startingAt(double value) {
        if (kind == Kind.Dropdown) {
            return startingAtOption(value);
        }
        if (!(value >= from && value <= to) || (kind == Kind.IntSlider && value != Math.rint(value))) {
            String numbers = kind == Kind.IntSlider ? "a whole number" : "a number";
            throw Check.refusal(
                    "the start of " + name, value, numbers + " from " + Digits.exact(from) + " to " + Digits.exact(to));
        }
        return new Slider<>(name, kind, from, to, valueAt, value);
    }

    /** The same control, starting at this option. */
    public Slider<T> startingAt(T option) {
        return option instanceof Number number ? startingAt(number.doubleValue()) : startingAtOption(option);
    }

    /** The name and the starting value. */
    @Override
    public String toString() {
        return name + " = " + label(at(start));
    }

    static double[] starts(List<Slider<?>> sliders) {
        return sliders.stream().mapToDouble(slider -> slider.start).toArray();
    }

    /** What stands above a still picture. */
    static String caption(List<Slider<?>> sliders) {
        return sliders.stream()
                .map(Slider::toString)
                .collect(Collectors.joining(
                        ", ", "", " (for the controls, run this cell and those above it in JupyterLab)"));
    }

    String name() {
        return name;
    }

    /** The value at a position that the browser sent, which may be a rounding error beyond an end. */
    T at(double position) {
        return valueAt.apply(Math.max(from, Math.min(to, rounded(position, 14))));
    }

    /**
     * Makes the control, and returns its id. {@code moved} hears each new position. A slider of real numbers rounds
     * whatever it is given to its steps, so the exact value is kept in a box beside it.
     */
    String open(JupyterWidgets widgets, Map<String, ?> appearance, DoubleConsumer moved) {
        Map<String, Object> attributes = attributes();
        attributes.putAll(appearance);
        if (kind == Kind.Dropdown || kind == Kind.IntSlider) {
            return widgets.create(kind.name(), attributes, listener(key(), moved));
        }
        attributes.put("readout", false);
        var exact = new AtomicReference<>(start);
        var handle = new AtomicReference<String>();
        String narrow = JupyterWidgets.reference(widgets.create("Layout", Map.of("width", "8em")));
        var box = new AtomicReference<String>();
        DoubleConsumer accept = value -> {
            exact.set(Math.max(from, Math.min(to, value)));
            widgets.update(box.get(), Map.of("value", exact.get()));
            moved.accept(exact.get());
        };
        box.set(widgets.create("FloatText", Map.of("value", start, "layout", narrow), listener("value", typed -> {
            accept.accept(typed);
            widgets.update(handle.get(), Map.of("value", exact.get()));
        })));
        handle.set(widgets.create(kind.name(), attributes, listener("value", position -> {
            if (!isRoundingOf(exact.get(), position)) {
                accept.accept(rounded(position, kind == Kind.FloatLogSlider ? LOGARITHMIC_DIGITS : 12));
            }
        })));
        List<String> children = List.of(JupyterWidgets.reference(handle.get()), JupyterWidgets.reference(box.get()));
        return widgets.create("HBox", Map.of("children", children));
    }

    /** Whether a position is only the step nearest to a value, which the browser sends back when it is given that value. */
    private boolean isRoundingOf(double value, double position) {
        double steps = kind == Kind.FloatLogSlider
                ? LOGARITHMIC_STEPS * Math.log(position / value) / Math.log(to / from)
                : (position - value) / step(to - from);
        // A value midway between two steps is half a step from either, up to rounding error.
        return Math.abs(steps) < 0.501;
    }

    private static Consumer<Map<?, ?>> listener(String key, DoubleConsumer heard) {
        return changes -> {
            if (changes.get(key) instanceof Number number) {
                heard.accept(number.doubleValue());
            }
        };
    }

    /** The key under which the widget keeps its position. */
    private String key() {
        return kind == Kind.Dropdown ? "index" : "value";
    }

    /** A new map of the widget's attributes. */
    private Map<String, Object> attributes() {
        Map<String, Object> attributes = new HashMap<>(
                switch (kind) {
                    case Dropdown -> Map.of("_options_labels", labels());
                    case IntSlider -> range(from, to, 1);
                    case FloatSlider -> range(from, to, step(to - from));
                    case FloatLogSlider ->
                        range(Math.log10(from), Math.log10(to), Math.log10(to / from) / LOGARITHMIC_STEPS);
                });
        attributes.put("description", name);
        attributes.put(key(), start);
        return attributes;
    }

    private static Map<String, ?> range(double min, double max, double step) {
        return Map.of("min", min, "max", max, "step", step);
    }

    private Slider<T> startingAtOption(Object option) {
        // Distributions and estimators that are built twice are not equal, but read the same.
        int index = labels().indexOf(label(option));
        for (int i = 0; i <= to; i++) {
            if (at(i).equals(option)) {
                index = i;
            }
        }
        if (index < 0) {
            throw Check.refusal("the start of " + name, option, "one of " + labels());
        }
        return new Slider<>(name, kind, from, to, valueAt, index);
    }

    private List<String> labels() {
        return IntStream.rangeClosed(0, (int) to).mapToObj(i -> label(at(i))).toList();
    }

    private static String label(Object value) {
        return value instanceof Number number ? Digits.exact(number.doubleValue()) : String.valueOf(value);
    }

    private static void checkRange(String name, double from, double to) {
        Check.finite("the lower end of " + name, from);
        if (!(to > from && Double.isFinite(to - from))) {
            throw Check.refusal("the upper end of " + name, to, "finite and above " + Digits.exact(from));
        }
    }

    /** The step of 1, 2 or 5 times a power of ten that cuts a range into 50 to 125 parts. */
    private static double step(double range) {
        double power = Math.pow(10, Math.floor(Math.log10(range / 50)));
        double most = range / 50 / power;
        return rounded(power * (most >= 5 ? 5 : most >= 2 ? 2 : 1), 1);
    }

    private static double rounded(double x, int digits) {
        return new BigDecimal(x).round(new MathContext(digits)).doubleValue();
    }
}
