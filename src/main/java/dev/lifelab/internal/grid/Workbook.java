package dev.lifelab.internal.grid;

import dev.lifelab.internal.grid.Cell.Kind;
import dev.lifelab.internal.grid.Grid.Cursor;
import dev.lifelab.numeric.Check;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The sheets of an xlsx file. It reads the XML itself: only stored values matter here, and a library that also resolves
 * formulas takes quadratic time over array formulas, and needs the styles and the transitional namespaces.
 */
final class Workbook {
    private static final int MOST_PARTS = 100_000;

    private record Tab(String name, String part, boolean hidden) {}

    private final Path file;
    private final List<Tab> tabs = new ArrayList<>();
    private final List<CellFormat> formats = new ArrayList<>();
    private Strings strings = new Strings(0);
    private int[] stringEnds = {};

    /** The day number of 1 January 1970. */
    private int epoch = 25_569;

    /** A program that cannot compute formulas stores 0 for each, and asks for them to be computed on loading. */
    private boolean uncomputed;

    /** Shared strings lie end to end in UTF-8, because millions of String objects would not fit in memory. */
    private static final class Strings extends ByteArrayOutputStream {
        Strings(int capacity) {
            super(capacity);
        }

        synchronized String between(int from, int to) {
            return new String(buf, from, to - from, StandardCharsets.UTF_8);
        }
    }

    private Workbook(Path file, ZipFile zip) throws IOException {
        this.file = file;
        String main = links(zip, "").getOrDefault("officeDocument", "xl/workbook.xml");
        if (zip.getEntry(main) == null || !main.endsWith(".xml") || main.startsWith("word/")) {
            throw new IllegalArgumentException(
                    "the file is a zip archive but not an xlsx workbook; save it as CSV or xlsx");
        }
        Map<String, String> links = links(zip, main);
        try (XlsxPartReader xml = open(zip, main)) {
            for (String name = xml.next(""); !name.isEmpty() && tabs.size() < MOST_PARTS; name = xml.next("")) {
                if (name.equals("workbookPr") && xml.flag("date1904")) {
                    epoch = 24_107;
                } else if (name.equals("calcPr")) {
                    uncomputed = xml.flag("fullCalcOnLoad");
                } else if (name.equals("sheet")) {
                    tabs.add(new Tab(
                            xml.attribute("name"),
                            links.getOrDefault("#" + xml.attribute("id"), ""),
                            xml.attribute("state").endsWith("idden")));
                }
            }
        }
        readStyles(zip, links.getOrDefault("styles", "xl/styles.xml"));
        readStrings(zip, links.getOrDefault("sharedStrings", "xl/sharedStrings.xml"));
    }

    /** The grid of the {@code chosen} sheet, or else of the one with numbers. Hidden sheets count only if no other has any. */
    static Grid grid(Path file, String chosen, Map<String, String> steps) throws IOException {
        Workbook book;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            checkUnpackedSize(zip);
            book = new Workbook(file, zip);
        }
        List<Tab> found = book.tabs.stream()
                .filter(tab -> chosen.isEmpty()
                        ? book.tabs.size() == 1 || book.hasValues(tab)
                        : tab.name().equalsIgnoreCase(chosen))
                .toList();
        List<Tab> shown = found.stream().allMatch(Tab::hidden)
                ? found
                : found.stream().filter(tab -> !tab.hidden()).toList();
        if (shown.isEmpty() && !chosen.isEmpty()) {
            throw Check.refusal("the sheet", Cell.quoted(chosen), "one of " + names(book.tabs));
        }
        if (shown.size() != 1) {
            List<String> names = names(shown.isEmpty() ? book.tabs : shown);
            throw new AmbiguousInputException("the sheet to read could be any of " + names, ".sheet(name)");
        }
        Tab tab = shown.get(0);
        steps.put("sheet", tab.name() + (tab.hidden() ? " (hidden)" : ""));
        if (found.size() > 1) {
            List<Tab> hidden = found.stream().filter(Tab::hidden).toList();
            steps.put("hidden sheets not read", String.join(", ", names(hidden)));
        }
        book.uncomputed = book.uncomputed && !book.storesResults(tab);
        List<String> comments = book.comments(tab);
        if (chosen.isEmpty()) {
            book.tabs.stream()
                    .filter(other -> !found.contains(other))
                    .flatMap(other -> book.top(other).map(Cell::text))
                    .filter(text -> text.length() < Grid.LONGEST_NOTE && text.contains("="))
                    .limit(Grid.HEAD)
                    .forEach(comments::add);
        }
        return new Grid(() -> book.rows(tab), Grid.Layout.CELLS, steps, List.copyOf(comments));
    }

    private static List<String> names(List<Tab> tabs) {
        return tabs.stream().map(Tab::name).toList();
    }

    private List<String> comments(Tab tab) throws IOException {
        List<String> comments = new ArrayList<>();
        try (ZipFile zip = new ZipFile(file.toFile());
                XlsxPartReader xml = optional(zip, links(zip, tab.part()).getOrDefault("comments", ""))) {
            while (comments.size() < Grid.HEAD && xml.find("text", "")) {
                comments.add(Cell.start(xml.text(), Grid.LONGEST_NOTE));
            }
        }
        return comments;
    }

    /** Whether any formula of a sheet has a stored value other than 0. */
    private boolean storesResults(Tab tab) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile());
                XlsxPartReader xml = open(zip, tab.part())) {
            while (xml.find("f", "sheetData")) {
                if (xml.find("v", "c") && !xml.text().matches("0?")) {
                    return true;
                }
            }
            return false;
        }
    }

    private boolean hasValues(Tab tab) {
        return top(tab).anyMatch(cell ->
                cell.isNumber() || cell.kind() == Kind.DURATION || cell.after().equals("+"));
    }

    private Stream<Cell> top(Tab tab) {
        return new Grid(() -> rows(tab), Grid.Layout.CELLS, Map.of(), List.of())
                .head().stream().flatMap(row -> row.cells().stream());
    }

    private Cursor rows(Tab tab) throws IOException {
        ZipFile zip = new ZipFile(file.toFile());
        try {
            XlsxPartReader xml = open(zip, tab.part());
            int[] number = {0};
            Grid.Step<Row> next = () -> {
                if (!xml.find("row", "sheetData")) {
                    return null;
                }
                number[0] = xml.whole("r", number[0] + 1);
                return row(xml, number[0], xml.flag("hidden"));
            };
            return new Cursor(next, zip);
        } catch (IOException | IllegalArgumentException e) {
            zip.close();
            throw e;
        }
    }

    private Row row(XlsxPartReader xml, int number, boolean hidden) throws IOException {
        List<Cell> cells = new ArrayList<>();
        int column = 0;
        while (xml.find("c", "row")) {
            int named = xml.attribute("r")
                    .chars()
                    .takeWhile(Character::isLetter)
                    .limit(4)
                    .reduce(0, (sum, letter) -> 26 * sum + (letter & 31));
            column = named > 0 ? named : column + 1;
            Cell cell = cell(xml);
            if (!cell.isEmpty()) {
                cells.addAll(Collections.nCopies(
                        Math.max(0, Math.min(column, Grid.MAX_COLUMNS + 1) - cells.size()), Cell.EMPTY));
                cells.set(Math.min(column, cells.size()) - 1, cell);
            }
        }
        return new Row(number, cells, hidden);
    }

    private Cell cell(XlsxPartReader xml) throws IOException {
        String type = xml.attribute("t");
        int style = xml.whole("s", 0);
        boolean formula = false;
        String value = null;
        for (String name = xml.next("c"); !name.isEmpty(); name = xml.next("c")) {
            formula |= name.equals("f");
            value = name.equals("v") || name.equals("is") ? xml.text() : value;
        }
        boolean empty = value == null || value.isBlank();
        // Only a formula whose result is text can have stored an empty one.
        if (formula && (empty ? value == null || !type.equals("str") : uncomputed && value.equals("0"))) {
            return Cell.word(Kind.ERROR, "a formula with no stored value; recalculate and save");
        }
        if (empty) {
            return Cell.EMPTY;
        }
        try {
            return switch (type) {
                case "s" -> shared(Integer.parseInt(value.trim()));
                case "b" -> Cell.of(value.equals("0") || value.equals("false") ? "false" : "true");
                case "e" -> Cell.word(Kind.ERROR, value);
                case "d", "str", "inlineStr" -> Cell.of(value);
                default ->
                    (style >= 0 && style < formats.size() ? formats.get(style) : CellFormat.GENERAL)
                            .cell(Double.parseDouble(value), epoch);
            };
        } catch (NumberFormatException e) {
            return Cell.word(Kind.ERROR, value);
        }
    }

    private Cell shared(int index) {
        return index < 0 || index >= stringEnds.length
                ? Cell.word(Kind.ERROR, "text that the workbook has lost")
                : Cell.of(strings.between(index == 0 ? 0 : stringEnds[index - 1], stringEnds[index]));
    }

    private void readStrings(ZipFile zip, String part) throws IOException {
        if (zip.getEntry(part) == null) {
            return;
        }
        strings = new Strings((int) zip.getEntry(part).getSize());
        IntStream.Builder ends = IntStream.builder();
        try (XlsxPartReader xml = open(zip, part)) {
            for (int count = 1; xml.find("si", ""); count++) {
                if (count > 4 * Grid.MAX_ROWS) {
                    throw new IllegalArgumentException("the workbook is past the limit of 40 million texts");
                }
                strings.writeBytes(xml.text().getBytes(StandardCharsets.UTF_8));
                ends.add(strings.size());
            }
        }
        stringEnds = ends.build().toArray();
    }

    private void readStyles(ZipFile zip, String part) throws IOException {
        Map<Integer, String> codes = new HashMap<>();
        try (XlsxPartReader xml = optional(zip, part)) {
            for (String name = xml.next(""); !name.isEmpty() && !name.equals("cellXfs"); name = xml.next("")) {
                if (name.equals("numFmt") && codes.size() < MOST_PARTS) {
                    codes.put(xml.whole("numFmtId", 0), xml.attribute("formatCode"));
                }
            }
            while (formats.size() < MOST_PARTS && xml.find("xf", "cellXfs")) {
                int id = xml.whole("numFmtId", 0);
                formats.add(new CellFormat(
                        codes.getOrDefault(id, CellFormat.builtIn(id)),
                        1000 * xml.whole("fontId", 0) + xml.whole("fillId", 0)));
            }
        }
    }

    /** The parts that a part refers to, both by "#" and their id and by their type. */
    private static Map<String, String> links(ZipFile zip, String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, String> links = new HashMap<>();
        try (XlsxPartReader xml = optional(zip, list)) {
            while (links.size() < MOST_PARTS && xml.find("Relationship", "")) {
                String target = xml.attribute("Target");
                String type = xml.attribute("Type");
                target = target.startsWith("/")
                        ? target.substring(1)
                        : (folder + target).replaceFirst("(?<![^/])[^/]++/\\.\\./", "");
                links.put("#" + xml.attribute("Id"), target);
                links.put(type.substring(type.lastIndexOf('/') + 1), target);
            }
        }
        return links;
    }

    /** A part that reads as empty if the workbook lacks it. */
    private static XlsxPartReader optional(ZipFile zip, String part) throws IOException {
        return zip.getEntry(part) != null
                ? open(zip, part)
                : new XlsxPartReader(new ByteArrayInputStream("<none/>".getBytes(StandardCharsets.UTF_8)));
    }

    private static XlsxPartReader open(ZipFile zip, String part) throws IOException {
        ZipEntry entry = zip.getEntry(part);
        if (entry == null) {
            throw new IOException("it is not a readable xlsx workbook: the part \"" + part + "\" is missing");
        }
        return new XlsxPartReader(zip.getInputStream(entry));
    }

    // The declared sizes refuse an honest file at once; unpacking catches one that understates them.
    private static void checkUnpackedSize(ZipFile zip) throws IOException {
        String what = "the workbook's unpacked size";
        Grid.checkBytes(
                what,
                zip.stream()
                        .mapToLong(entry -> Math.min(entry.getSize(), Integer.MAX_VALUE))
                        .sum());
        long unpacked = 0;
        byte[] buffer = new byte[1 << 16];
        for (ZipEntry entry : Collections.list(zip.entries())) {
            try (InputStream in = zip.getInputStream(entry)) {
                for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
                    unpacked += n;
                    Grid.checkBytes(what, unpacked);
                }
            }
        }
    }
}
