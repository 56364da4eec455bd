package dev.lifelab.data;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

/** The rows of an xlsx file's one sheet of numbers. */
final class WorkbookRows {
    private static final Pattern DATE_FORMAT = Pattern.compile("(?i)yy|dd|mmm|[dm][/.-][dmy]|h+]?:m|m+]?:s|\\[h+]");

    private WorkbookRows() {}

    static LifeData read(
            Path file, Options options, Map<String, String> reading, Function<Stream<Row>, LifeData> reader)
            throws IOException {
        checkUnpackedSize(file);
        try (InputStream in = Files.newInputStream(file);
                ReadableWorkbook book = new ReadableWorkbook(in, new ReadingOptions(true, true))) {
            List<String> names = book.getSheets().map(sheet -> sheet.getName()).toList();
            List<String> found = new ArrayList<>();
            for (String name : names) {
                if (options.has(Options.Choice.SHEET)
                        ? name.equalsIgnoreCase(options.get(Options.Choice.SHEET))
                        : names.size() == 1 || hasNumbers(book, name)) {
                    found.add(name);
                }
            }
            if (found.size() != 1) {
                throw Options.ambiguous(
                        "the sheet to read could be any of " + (found.isEmpty() ? names : found), ".sheet(name)");
            }
            reading.put("sheet", found.get(0));
            try (Stream<Row> rows = rows(book, found.get(0))) {
                return reader.apply(rows);
            }
        } catch (ExcelReaderException e) {
            throw new IllegalArgumentException("the file is not a readable xlsx workbook: " + e.getMessage(), e);
        }
    }

    private static boolean hasNumbers(ReadableWorkbook book, String sheet) throws IOException {
        try (Stream<Row> rows = rows(book, sheet)) {
            return rows.limit(LifeDataReader.HEAD)
                    .anyMatch(row -> row.cells().stream().anyMatch(Numbers::isNumber));
        }
    }

    private static Stream<Row> rows(ReadableWorkbook book, String sheet) throws IOException {
        return book.findSheet(sheet)
                .orElseThrow()
                .openStream()
                .map(row -> new Row(
                        row.getRowNum(), row.stream().map(WorkbookRows::value).toList()));
    }

    private static Object value(Cell cell) {
        if (cell == null || cell.getValue() == null) {
            return cell != null && cell.getType() == CellType.ERROR ? "an error value" : "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            // A date or a clock time is stored in days, which nobody means as a lifetime.
            Integer id = cell.getDataFormatId();
            boolean date = (id != null && ((id >= 14 && id <= 22) || (id >= 45 && id <= 47)))
                    || DATE_FORMAT
                            .matcher(Objects.toString(cell.getDataFormatString(), ""))
                            .find();
            return date ? "a date or clock time" : (Object) number.doubleValue();
        }
        return Row.clean(cell.getValue().toString());
    }

    // The declared sizes refuse an honest file at once; unpacking catches one that understates them.
    private static void checkUnpackedSize(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw new IllegalArgumentException(
                        "the file is a zip archive but not an xlsx workbook; save it as CSV or xlsx");
            }
            LifeDataReader.checkBytes(
                    "the workbook's unpacked size",
                    zip.stream().mapToLong(ZipEntry::getSize).sum());
            long unpacked = 0;
            byte[] buffer = new byte[1 << 16];
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
                        unpacked += n;
                        LifeDataReader.checkBytes("the workbook's unpacked size", unpacked);
                    }
                }
            }
        }
    }
}
