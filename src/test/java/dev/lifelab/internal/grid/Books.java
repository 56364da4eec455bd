package dev.lifelab.internal.grid;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Workbooks written by hand in strict OOXML, for cells that a library would not write. */
public final class Books {
    private static final String MAIN = " xmlns=\"http://purl.oclc.org/ooxml/spreadsheetml/main\"";
    private static final String LINKS = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    private Books() {}

    /** A cell of text. */
    public static String text(String text) {
        return "<c t=\"inlineStr\"><is><t>" + text + "</t></is></c>";
    }

    /** A number in the format at this place in the list, counted from 1. */
    public static String number(double value, int format) {
        return "<c s=\"" + format + "\"><v>" + value + "</v></c>";
    }

    /** A row of cells. */
    public static String row(String... cells) {
        return "<row>" + String.join("", cells) + "</row>";
    }

    /** A workbook whose first sheet is visible, and whose others are very hidden. The format "red" is a fill. */
    public static Path write(Path folder, List<String> formats, String... sheets) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder tabs = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 0; i < sheets.length; i++) {
            tabs.append("<sheet name=\"S" + i + "\" r:id=\"r" + i + "\"" + (i > 0 ? " state=\"veryHidden\"/>" : "/>"));
            links.append(
                    "<Relationship Id=\"r" + i + "\" Type=\"" + LINKS + "/worksheet\" Target=\"s" + i + ".xml\"/>");
            parts.put(
                    "xl/s" + i + ".xml", "<worksheet" + MAIN + "><sheetData>" + sheets[i] + "</sheetData></worksheet>");
        }
        StringBuilder codes = new StringBuilder();
        StringBuilder styles = new StringBuilder("<xf numFmtId=\"0\"/>");
        for (int i = 0; i < formats.size(); i++) {
            codes.append("<numFmt numFmtId=\"" + (164 + i) + "\" formatCode='" + formats.get(i) + "'/>");
            styles.append(formats.get(i).equals("red") ? "<xf fillId=\"2\"/>" : "<xf numFmtId=\"" + (164 + i) + "\"/>");
        }
        parts.put(
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r=\"" + LINKS + "\"><sheets>" + tabs + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts>" + codes + "</numFmts><cellXfs>" + styles + "</cellXfs></styleSheet>");
        parts.put("xl/sharedStrings.xml", "<sst><si><r><t>ho</t></r> <r><t>urs</t></r><rPh><t>x</t></rPh></si></sst>");
        Path file = Files.createTempFile(folder, "book", ".xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }
}
