package dev.lifelab.internal.grid;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;

/** Finds a text file's encoding, and checks that it is text and within the limit of rows. */
final class CharsetSniffer {
    private CharsetSniffer() {}

    /** A way to open the file as text. */
    static Grid.Step<Reader> of(Path file, String chosen, Map<String, String> steps) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(1 << 16);
        }
        Charset unicode = chosen.isEmpty() ? unicode(start) : Charset.forName(chosen);
        try (Reader text = new InputStreamReader(Files.newInputStream(file), unicode.newDecoder())) {
            check(text);
            steps.put("encoding", unicode.name());
            return () -> new InputStreamReader(Files.newInputStream(file), unicode);
        } catch (CharacterCodingException e) {
            if (!chosen.isEmpty() || !unicode.equals(StandardCharsets.UTF_8)) {
                throw new IllegalArgumentException("the file is not valid " + unicode.name() + " text", e);
            }
        }
        // Digits are the same in every Windows code page, so the choice touches only words.
        Charset page = Charset.forName(codePage(start));
        steps.put("encoding", "a Windows code page, taken as " + page.name());
        Grid.Step<Reader> open = () -> new InputStreamReader(Files.newInputStream(file), page);
        try (Reader text = open.take()) {
            check(text);
        }
        return open;
    }

    static void check(Reader text) throws IOException {
        char[] buffer = new char[1 << 13];
        long lines = 0;
        char last = ' ';
        for (int n = text.read(buffer); n >= 0; n = text.read(buffer)) {
            for (int i = 0; i < n; last = buffer[i++]) {
                if (buffer[i] == 0) {
                    throw new IllegalArgumentException("the file is not text; save it as CSV or xlsx");
                }
                lines += buffer[i] == '\r' || (buffer[i] == '\n' && last != '\r') ? 1 : 0;
            }
            if (lines > Grid.MAX_ROWS + Grid.HEAD) {
                throw Grid.tooManyRows();
            }
        }
    }

    private static Charset unicode(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (start.matches("fffe.*|..00.*|..0[46]..0[046]")) {
            return StandardCharsets.UTF_16LE;
        }
        return start.matches("feff.*|00.*|0[46]..0[046]..") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    /** Accented letters stand alone. Whole words of high bytes are Arabic, which starts at C1, or Cyrillic, whose small letters start at E0. */
    private static String codePage(byte[] bytes) {
        int high = 0;
        int inWords = 0;
        int belowE0 = 0;
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] < 0) {
                high++;
                inWords += i > 1 && bytes[i - 1] < 0 && bytes[i - 2] < 0 ? 1 : 0;
                belowE0 += (bytes[i] & 0xff) < 0xe0 ? 1 : 0;
            }
        }
        return 4 * inWords <= high ? "windows-1252" : 10 * belowE0 > 3 * high ? "windows-1256" : "windows-1251";
    }
}
