package dev.lifelab.internal.grid;

import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A part of a workbook, read once from start to end. Names go without their namespace, in which strict OOXML differs. */
final class XlsxPartReader implements Closeable {
    private static final int LONGEST_ELEMENT = 16 << 20;

    /** A character that XML cannot hold is written as _x000D_ (ECMA-376, part 1, 22.9.2.19). */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final InputStream in;
    private final XMLStreamReader reader;
    private long sinceTag;

    XlsxPartReader(InputStream part) throws IOException {
        in = new FilterInputStream(part) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int n = super.read(buffer, offset, length);
                if ((sinceTag += n) > LONGEST_ELEMENT) {
                    throw new IllegalArgumentException("a cell of the workbook is past the limit of 16 MiB");
                }
                return n;
            }
        };
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty("jdk.xml.maxElementDepth", 100);
        // Without a DTD no entity expands, but these limits would count each &amp; of a large sheet.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        try {
            reader = factory.createXMLStreamReader(in);
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Moves to the next element inside {@code parent} and gives its name, or nothing at the parent's end. */
    String next(String parent) throws IOException {
        sinceTag = 0;
        for (int event = step(); event != XMLStreamConstants.END_DOCUMENT; event = step()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                return reader.getLocalName();
            }
            if (event == XMLStreamConstants.END_ELEMENT && reader.getLocalName().equals(parent)) {
                break;
            }
        }
        return "";
    }

    /** Moves to the next element of this name inside {@code parent}, if there is one. */
    boolean find(String name, String parent) throws IOException {
        String found = next(parent);
        while (!found.isEmpty() && !found.equals(name)) {
            found = next(parent);
        }
        return !found.isEmpty();
    }

    String attribute(String name) {
        return Objects.toString(reader.getAttributeValue(null, name), "");
    }

    boolean flag(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }

    int whole(String name, int otherwise) {
        return attribute(name).isEmpty() ? otherwise : Integer.parseInt(attribute(name));
    }

    /** The text of the current element, without phonetic guides or the spacing between runs. */
    String text() throws IOException {
        StringBuilder text = new StringBuilder();
        boolean wanted = reader.getLocalName().equals("v");
        boolean phonetic = false;
        for (int depth = 1; depth > 0; ) {
            int event = step();
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                boolean start = event == XMLStreamConstants.START_ELEMENT;
                depth += start ? 1 : -1;
                phonetic = reader.getLocalName().equals("rPh") ? start : phonetic;
                wanted = start && !phonetic && reader.getLocalName().equals("t");
            } else if (wanted && event != XMLStreamConstants.COMMENT && reader.hasText()) {
                text.append(reader.getText());
            }
        }
        return ESCAPE.matcher(text)
                .replaceAll(hex -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(hex.group(1), 16))));
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private int step() throws IOException {
        try {
            return reader.hasNext() ? reader.next() : XMLStreamConstants.END_DOCUMENT;
        } catch (XMLStreamException e) {
            throw new IOException("it is not a readable xlsx workbook: " + e.getMessage(), e);
        }
    }
}
