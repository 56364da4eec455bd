package dev.lifelab.internal.reader;

import dev.lifelab.internal.grid.Cell;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;

/** The reader's vocabulary, which stands with its explanations in words.properties. */
enum Vocabulary {
    TIME,
    MORE_TIME,
    WEAK_TIME,
    FROM_ENTRY,
    LOWER,
    UPPER,
    START,
    END,
    ENTRY,
    INSPECTION,
    RECODED,
    SURE_STATUS,
    STATUS,
    RESULT,
    UNDECIDED,
    MODE,
    FAILED,
    CENSORED,
    RUNNING,
    GOOD,
    LETTER,
    LEFT,
    INTERVAL,
    YES,
    NO,
    NOT,
    FREE,
    COUNT,
    MORE_COUNT,
    COUNT_OR_INDEX,
    FREQUENCY,
    SEVERAL,
    REMOVED,
    REMAINING,
    AT_RISK,
    OTHER,
    SERIAL,
    REMARK,
    PERSON,
    GROUP,
    MONEY,
    SUMMARY,
    SAMPLE,
    FILLER,
    SECONDS,
    MINUTES,
    HOURS,
    DAYS,
    WEEKS,
    MONTHS,
    YEARS,
    OTHER_UNIT,
    ANY_TIME,
    ANY_SURVIVAL,
    ANY_STATUS,
    NOT_TIME;

    private static final int LONGEST_TEXT = 1000;
    private static final Map<Vocabulary, Map<String, List<Entry>>> ENTRIES = load();

    private record Entry(List<String> words, boolean whole, boolean anyStart, boolean anyEnd) {
        boolean isAt(List<String> text, int at) {
            if (anyStart || anyEnd) {
                String word = text.get(at);
                return !anyEnd
                        ? word.endsWith(words.get(0))
                        : anyStart ? word.contains(words.get(0)) : word.startsWith(words.get(0));
            }
            int end = at + words.size();
            return end <= text.size()
                    && (!whole || words.size() == text.size())
                    && text.subList(at, end).equals(words);
        }
    }

    /** A text's words and runs of digits, in small letters and without accents. */
    static List<String> of(String text) {
        String letters = Normalizer.normalize(Cell.start(text, LONGEST_TEXT), Normalizer.Form.NFD);
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        char last = ' ';
        for (int i = 0; i <= letters.length(); i++) {
            char c = i < letters.length() ? letters.charAt(i) : ' ';
            if (Character.getType(c) == Character.NON_SPACING_MARK || c == 'ـ') {
                continue;
            }
            boolean joined = Character.isDigit(c)
                    ? Character.isDigit(last)
                    : Character.isLetter(c)
                            && Character.isLetter(last)
                            && !(Character.isLowerCase(last) && Character.isUpperCase(c));
            if (!joined && !word.isEmpty()) {
                words.add(word.substring(word.length() > 3 && word.indexOf("ال") == 0 ? 2 : 0));
                word.setLength(0);
            }
            if (Character.isLetterOrDigit(c)) {
                word.append(c == 'ة' ? 'ه' : c == 'ى' ? 'ي' : Character.toLowerCase(c));
            }
            last = c;
        }
        return words;
    }

    /** What is left of a text without the entries of some lists. */
    static List<String> without(List<String> text, Vocabulary... lists) {
        List<String> rest = new ArrayList<>();
        for (int at = 0; at < text.size(); ) {
            int length = 0;
            for (Vocabulary list : lists) {
                length = Math.max(length, list.lengthAt(text, at));
            }
            if (length == 0) {
                rest.add(text.get(at));
            }
            at += Math.max(1, length);
        }
        return rest;
    }

    /** Whether a text has an entry of any of the lists. */
    static boolean has(List<String> text, Vocabulary... lists) {
        return without(text, lists).size() < text.size();
    }

    static boolean has(String text, Vocabulary... lists) {
        return has(of(text), lists);
    }

    /** Whether a text is one entry of any of the lists. */
    static boolean is(List<String> text, Vocabulary... lists) {
        return !text.isEmpty() && Arrays.stream(lists).anyMatch(list -> list.lengthAt(text, 0) == text.size());
    }

    static boolean is(String text, Vocabulary... lists) {
        return is(of(text), lists);
    }

    /** Whether a text negates an entry of any of the lists, as "did not fail" and "failure-free" do. */
    static boolean negates(List<String> text, Vocabulary... lists) {
        for (int at = 0; at < text.size(); at++) {
            int after = at + NOT.lengthAt(text, at);
            boolean choice = at > 0
                    && (text.get(at - 1).equals("yes") || text.get(at - 1).equals("or"));
            if ((after > at && !choice && has(text.subList(after, Math.min(text.size(), after + 2)), lists))
                    || (FREE.lengthAt(text, at) > 0 && has(text, lists))) {
                return true;
            }
        }
        return false;
    }

    private int lengthAt(List<String> text, int at) {
        int longest = 0;
        for (String key : List.of(text.get(at), "*")) {
            for (Entry entry : ENTRIES.get(this).getOrDefault(key, List.of())) {
                longest = entry.isAt(text, at) ? Math.max(longest, entry.words().size()) : longest;
            }
        }
        return longest;
    }

    private static Map<Vocabulary, Map<String, List<Entry>>> load() {
        Properties file = new Properties();
        try (Reader in = new InputStreamReader(
                Vocabulary.class.getResourceAsStream("words.properties"), StandardCharsets.UTF_8)) {
            file.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Map<Vocabulary, Map<String, List<Entry>>> all = new EnumMap<>(Vocabulary.class);
        for (Vocabulary list : values()) {
            String texts = Pattern.compile("@(\\w+)")
                    .matcher(file.getProperty(list.name()))
                    .replaceAll(name -> file.getProperty(name.group(1)));
            for (String text : texts.split(", *", -1)) {
                Entry entry = new Entry(of(text), text.startsWith("="), text.startsWith("*"), text.endsWith("*"));
                all.computeIfAbsent(list, key -> new HashMap<>())
                        .computeIfAbsent(
                                text.contains("*") ? "*" : entry.words().get(0), key -> new ArrayList<>())
                        .add(entry);
            }
        }
        return all;
    }
}
