package org.ausheight.format.table.workbook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.function.IOFunction;
import org.ausheight.io.XmlPieces;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;

/**
 * An .xlsx file. fastexcel reads its values. No library writes one back without rebuilding it, so cells are changed in
 * the sheets' own XML, and every other part is copied. For one thread.
 */
public final class Workbook implements Closeable {
    private static final int MOST_BYTES = 200 << 20;
    private static final String CONTENT_TYPES = "[Content_Types].xml";

    /** What follows the calculation's properties, in the order that the schema demands. */
    private static final Pattern AFTER_CALCULATION = Pattern.compile(
            "oleSize|customWorkbookViews|pivotCaches|smartTag.*" + "|webPublish.*|fileRecoveryPr|extLst|/workbook");

    private final Parts parts;
    private final String main;
    private final ReadableWorkbook values;
    private final List<Worksheet> sheets = new ArrayList<>();

    private Workbook(SeekableByteChannel content, IOFunction<ReadingOptions, ReadableWorkbook> reader, String name)
            throws IOException {
        parts = new Parts(content, name);
        String types = parts.has(CONTENT_TYPES) ? String.join("", parts.pieces(CONTENT_TYPES)) : "";
        if (!types.contains("spreadsheetml.sheet.main")) {
            throw new IOException(name
                    + (types.contains("ms-excel") || types.contains("spreadsheetml")
                            ? " is a binary workbook, a template or one with macros, which is not read here. Save it as .xlsx or CSV."
                            : " is not an Excel workbook. Save its table as .xlsx or CSV."));
        }
        main = parts.related("", "officeDocument").values().stream().findFirst().orElse("xl/workbook.xml");
        Map<String, String> worksheets = parts.related(main, "worksheet");
        for (String kind : List.of("sharedStrings", "styles")) {
            for (String part : parts.related(main, kind).values()) {
                requireNoDocumentType(part);
            }
        }
        boolean isFrom1904 = parts.tags(main, "workbookPr").stream()
                .anyMatch(tag -> XmlPieces.attribute(tag, "date1904").matches("1|true"));
        try {
            values = reader.apply(new ReadingOptions(types.contains("styles+xml"), false));
        } catch (IOException e) {
            throw Parts.damaged(name, e);
        }
        try {
            for (Sheet sheet : values.getSheets().toList()) {
                String part = worksheets.get(sheet.getId());
                if (part != null) {
                    sheets.add(new Worksheet(parts, part, sheet, name, isFrom1904));
                }
            }
        } catch (IOException | RuntimeException e) {
            values.close();
            throw e;
        }
    }

    private void requireNoDocumentType(String part) throws IOException {
        XmlPieces xml = parts.open(part);
        String piece = xml.next();
        while (piece != null && XmlPieces.name(piece).isEmpty()) {
            piece = xml.next();
        }
    }

    /** Reads the stream to its end. The name is for messages. */
    public static Workbook read(InputStream in, String name) throws IOException {
        byte[] content = in.readNBytes(MOST_BYTES + 1);
        if (content.length > MOST_BYTES) {
            throw new IOException(name + " is over " + (MOST_BYTES >> 20)
                    + " MB, the limit for a workbook here. Save its table as CSV.");
        }
        return open(
                new SeekableInMemoryByteChannel(content),
                options -> new ReadableWorkbook(new ByteArrayInputStream(content), options),
                name);
    }

    /** The same for a file, of which only the shared strings are held in memory. */
    public static Workbook open(Path file, String name) throws IOException {
        return open(Files.newByteChannel(file), options -> new ReadableWorkbook(file.toFile(), options), name);
    }

    private static Workbook open(
            SeekableByteChannel content, IOFunction<ReadingOptions, ReadableWorkbook> reader, String name)
            throws IOException {
        try {
            return new Workbook(content, reader, name);
        } catch (IOException | RuntimeException e) {
            content.close();
            throw e instanceof IOException known ? known : Parts.damaged(name, e);
        }
    }

    /** Its sheets of cells, hidden or not. */
    public List<Worksheet> sheets() {
        return sheets;
    }

    /** Has Excel calculate every formula as it opens the output, and says whether there are any. */
    public boolean askForRecalculation() throws IOException {
        if (sheets.stream().noneMatch(Worksheet::hasFormulas)) {
            return false;
        }
        List<String> pieces = parts.pieces(main);
        String prefix = "";
        for (int i = 0; i < pieces.size(); i++) {
            String tag = XmlPieces.name(pieces.get(i));
            prefix = tag.equals("workbook") ? XmlPieces.prefix(pieces.get(i)) : prefix;
            if (AFTER_CALCULATION.matcher(tag).matches()) {
                pieces.add(i, "<" + prefix + "calcPr/>");
            }
            if (XmlPieces.name(pieces.get(i)).equals("calcPr")) {
                pieces.set(i, XmlPieces.with(pieces.get(i), "fullCalcOnLoad", "1"));
                break;
            }
        }
        parts.replace(main, pieces);
        return true;
    }

    /** The codes of its own number formats, which may show words beside a number. */
    public List<String> numberFormats() throws IOException {
        List<String> codes = new ArrayList<>();
        for (String part : parts.related(main, "styles").values()) {
            XmlPieces xml = parts.open(part);
            // They come first, and the rest may be large.
            for (String piece = xml.next();
                    piece != null && !XmlPieces.name(piece).equals("fonts");
                    piece = xml.next()) {
                if (XmlPieces.name(piece).equals("numFmt")) {
                    codes.add(XmlPieces.attribute(piece, "formatCode")
                            .replace("&quot;", "\"")
                            .replace("\\", ""));
                }
            }
        }
        return codes;
    }

    /** Whether it has a pivot table, which keeps its own copy of the cells. */
    public boolean hasPivotTables() throws IOException {
        return !parts.related(main, "pivotCacheDefinition").isEmpty();
    }

    /** Whether a formula or a defined name refers to a table's column by its heading. */
    public boolean refersTo(String heading) throws IOException {
        String reference = Worksheet.bare(new String(heading.getBytes(UTF_8), ISO_8859_1));
        return sheets.stream().anyMatch(sheet -> sheet.references().contains(reference))
                || parts.pieces(main).stream().flatMap(Worksheet::referencesIn).anyMatch(reference::equals);
    }

    /** Writes it, with the changes of every editor that has finished. */
    public void write(Path file) throws IOException {
        parts.write(file);
    }

    @Override
    public void close() throws IOException {
        values.close();
        parts.close();
    }
}
