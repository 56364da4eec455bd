package dev.lifelab.notebook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The key to an exercise: a short hash of each rounded answer, against which a value can be tested. */
final class AnswerKey {
    /** As many significant digits as a student would copy from a table or a calculator. */
    private static final MathContext ROUNDING = new MathContext(3);

    /** A right value may round the other way if it is this close, in relative terms, to a rounding boundary. */
    private static final double BOUNDARY_TOLERANCE = 1e-4;

    /** A wrong value has the same six hexadecimal digits once in 16 million. */
    private static final int HASH_LENGTH = 6;

    private AnswerKey() {}

    static String of(double... answers) {
        if (answers.length == 0 || Arrays.stream(answers).anyMatch(Double::isNaN)) {
            throw new IllegalArgumentException("a key needs at least one answer, and none may be NaN");
        }
        return Arrays.stream(answers).mapToObj(AnswerKey::hash).collect(Collectors.joining("-"));
    }

    /** The positions, counted from 1, of the values that do not match the key. A NaN matches nothing. */
    static int[] mismatches(String key, double... values) {
        String[] hashes = key.split("-", -1);
        if (!Arrays.stream(hashes).allMatch(hash -> hash.matches("[0-9a-f]{" + HASH_LENGTH + "}"))) {
            throw new IllegalArgumentException("\"" + key + "\" is not a key that answerKey made");
        }
        if (hashes.length != values.length) {
            throw new IllegalArgumentException("this key checks " + hashes.length + " value(s), not " + values.length);
        }
        return IntStream.range(0, values.length)
                .filter(i -> DoubleStream.of(1 - BOUNDARY_TOLERANCE, 1, 1 + BOUNDARY_TOLERANCE)
                        .noneMatch(factor -> hash(factor * values[i]).equals(hashes[i])))
                .map(i -> i + 1)
                .toArray();
    }

    private static String hash(double value) {
        String rounded = Double.isFinite(value)
                ? new BigDecimal(value).round(ROUNDING).stripTrailingZeros().toString()
                : Double.toString(value);
        // A name-based UUID is an MD5 hash, which is the same on every JVM.
        return UUID.nameUUIDFromBytes(rounded.getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, HASH_LENGTH);
    }
}
