package dev.lifelab.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProgressBarTest {
    @Test
    void tellsTheTimeLeftAtThePaceSoFar() {
        assertThat(ProgressBar.text(0, 5)).isEqualTo("0%");
        assertThat(ProgressBar.text(0.25, 4)).isEqualTo("25%, about 12 s left");
        assertThat(ProgressBar.text(0.5, 600)).isEqualTo("50%, about 10 min left");
        assertThat(ProgressBar.text(0.001, 8)).isEqualTo("0%, about 2 h 13 min left");
    }
}
