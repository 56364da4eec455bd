package dev.lifelab.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.notebook.Export;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReaderPropertyTest {
    private static final int RUNS = Integer.getInteger("reader.runs", 250);

    @TempDir
    Path folder;

    private final Random random = new Random(11);

    @Test
    void noFileIsSilentlyDifferentAndCleanOnesAreQuiet() throws IOException {
        List<String> faults = new ArrayList<>();
        for (int run = 0; run < RUNS; run++) {
            RandomFile file = new RandomFile(random);
            List<Charset> able = Stream.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252", "windows-1256")
                    .map(Charset::forName)
                    .filter(charset -> charset.newEncoder().canEncode(file.text))
                    .toList();
            Charset charset = able.get(random.nextInt(able.size()));
            // A code page can only be guessed, so its words may be lost.
            boolean clean = file.clean && charset.name().contains("UTF");
            try {
                LifeData data = LifeData.read(Files.writeString(folder.resolve("a.csv"), file.text, charset));
                boolean right = data.sorted().equals(file.truth);
                if (clean
                        ? !right || !data.cautions().isEmpty()
                        : !right && data.cautions().isEmpty()) {
                    faults.add(file.text + "\n" + data);
                }
            } catch (IllegalArgumentException refusal) {
                if (clean) {
                    faults.add(file.text + "\n" + refusal);
                }
            }
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void savedDataReadBackEqualAndQuiet() {
        for (int run = 0; run < RUNS; run++) {
            int n = 1 + random.nextInt(7);
            double scale = Math.pow(10, random.nextInt(25) - 12);
            int kinds = 1 + random.nextInt(4);
            double[] lower =
                    random.ints(n, 1, run % 2 == 0 ? 4 : 3000).asDoubleStream().toArray();
            double[] upper = new double[n];
            for (int i = 0; i < n; i++) {
                int kind = random.nextInt(kinds);
                upper[i] = kind == 0 ? Double.POSITIVE_INFINITY : lower[i] + (kind == 1 ? 0 : 1);
                lower[i] = kind == 3 ? 0 : lower[i];
            }
            double late = run % 3 == 0 ? 0.5 : 0;
            double[] entry = IntStream.range(0, n)
                    .mapToDouble(i -> Math.floor(late * lower[i]))
                    .toArray();
            LifeData data = LifeData.ofIntervals(
                            lower, upper, random.ints(n, 1, 5).toArray(), entry)
                    .scaledBy(run % 5 < 2 ? 1 : scale);
            for (LifeData back : List.of(LifeData.parse(Export.csv(data)), LifeData.of(data.table()))) {
                assertThat(back).as(Export.csv(data)).isEqualTo(data);
                assertThat(back.cautions()).as(Export.csv(data)).isEmpty();
            }
        }
    }

    @Test
    void damagedTextIsReadOrRefusedAndNothingElse() {
        String[] damage =
                "\"~,~;~\t~\n~\r~ ~+~*~>~<~-~.~:~#~# ~(~]~=~0~1~2~e9~1e999~NA~\ufeff~\ud800~٣~٫~،~1/2/20~35:30~Total~sep=~h~100-200"
                        .split("~", -1);
        int read = 0;
        for (int run = 0; run < 4 * RUNS; run++) {
            StringBuilder text = new StringBuilder(new RandomFile(random).text);
            text.setLength(Math.min(text.length(), random.nextInt(160)));
            for (int edits = random.nextInt(5); edits > 0; edits--) {
                int at = random.nextInt(text.length() + 1);
                text.replace(at, at + random.nextInt(4), damage[random.nextInt(damage.length)]);
            }
            try {
                read += LifeData.parse(text.toString()).toString().isEmpty() ? 0 : 1;
            } catch (RuntimeException e) {
                assertThat(e).as(text.toString()).isExactlyInstanceOf(IllegalArgumentException.class);
            }
        }
        assertThat(read).isGreaterThan(RUNS / 4);
    }

    @Test
    void damagedWorkbooksAreReadOrRefusedAndNothingElse() throws IOException {
        byte[] whole = Files.readAllBytes(Path.of("src/test/resources/reader/iso-dates.xlsx"));
        for (int run = 0; run < RUNS / 4; run++) {
            byte[] bytes = whole.clone();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            try {
                assertThat(LifeData.read(Files.write(folder.resolve("a.xlsx"), bytes)))
                        .isEqualTo(Units.failedAt(10).survivedTo(20).data());
            } catch (RuntimeException e) {
                assertThat(e).isInstanceOf(IllegalArgumentException.class);
            }
        }
    }
}
