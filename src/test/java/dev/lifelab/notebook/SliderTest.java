package dev.lifelab.notebook;

import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.distribution.Gamma;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SliderTest {
    @Test
    void eachKindGivesAValueOfItsOwnType() {
        List<Object> seen = new ArrayList<>();
        Notebook.explore(Slider.of("shape", 0.5, 4), k -> seen.add(2 * k));
        Notebook.explore(
                Slider.logarithmic("scale", 0.01, 100),
                Slider.integers("n", 5, 50).startingAt(10),
                Slider.choice("law", Gamma.of(1, 1), Gamma.of(2, 3)).startingAt(Gamma.of(2, 3)),
                (scale, n, distribution) -> seen.addAll(List.of(scale, new double[n].length, distribution.mean())));
        assertThat(seen).containsExactly(4.5, 1.0, 10, 6.0);
    }

    @Test
    void startsAtARoundNumberInsideAnyRange() {
        assertThat(Slider.of("a", -2, 2)).hasToString("a = 0");
        assertThat(Slider.of("a", 0.1, 0.7)).hasToString("a = 0.4");
        assertThat(Slider.of("a", 1e-9, 3e-9)).hasToString("a = 2e-9");
        assertThat(Slider.logarithmic("a", 1001, 1002)).hasToString("a = 1001");
        assertThat(Slider.choice("n", List.of(10, 20, 50)).startingAt(20)).hasToString("n = 20");
        assertThat(Slider.logarithmic("a", 0.3, 7).at(7.000000001)).isEqualTo(7);
    }

    @Test
    void refusesWhatCannotBeShown() {
        assertRefused(() -> Slider.of("shape", 4, 0.5), "upper end of shape", "above 4");
        assertRefused(() -> Slider.of("shape", Double.NaN, 1), "lower end of shape");
        assertRefused(() -> Slider.logarithmic("scale", 0, 1), "positive");
        assertRefused(() -> Slider.of("shape", 1, 2).startingAt(3), "from 1 to 2");
        assertRefused(() -> Slider.integers("n", 1, 9).startingAt(2.5), "whole number");
        assertRefused(() -> Slider.choice("loss", List.of()), "choices for loss");
        assertRefused(() -> Slider.choice("loss", "a", "b").startingAt("c"), "one of [a, b]");
    }
}
