package org.ausheight.format.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Writes the least that makes a workbook, and takes one apart. */
final class Books {
    private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private Books() {}

    /** Each sheet is rows, parted by ~, of cells, parted by |. A number after ' is text, and =F:R a formula with its result. */
    static Map<String, String> of(String... sheets) {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put(
                "[Content_Types].xml",
                "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'><Override PartName='/xl/workbook.xml'"
                        + " ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>");
        StringBuilder listed = new StringBuilder();
        StringBuilder related = new StringBuilder();
        for (int i = 1; i <= sheets.length; i++) {
            listed.append("<sheet name='S%d' sheetId='%1$d' r:id='r%1$d'/>".formatted(i));
            related.append("<Relationship Id='r%d' Type='%s/worksheet' Target='worksheets/%1$d.xml'/>"
                    .formatted(i, RELATIONS));
            parts.put("xl/worksheets/" + i + ".xml", sheet(sheets[i - 1]));
        }
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns='%s' xmlns:r='%s'><sheets>%s</sheets></workbook>".formatted(MAIN, RELATIONS, listed));
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + related + "</Relationships>");
        return parts;
    }

    static String sheet(String rows) {
        StringBuilder xml = new StringBuilder("<worksheet xmlns='" + MAIN + "'><sheetData>");
        String[] lines = rows.split("~");
        for (int row = 1; row <= lines.length; row++) {
            xml.append("<row r=\"" + row + "\">");
            String[] cells = lines[row - 1].split("\\|");
            for (int column = 0; column < cells.length; column++) {
                xml.append(cell("<c r=\"" + (char) ('A' + column) + row + "\"", cells[column]));
            }
            xml.append("</row>");
        }
        return xml + "</sheetData></worksheet>";
    }

    private static String cell(String start, String text) {
        if (text.startsWith("=")) {
            return start + text.replaceFirst("=(.*):(.*)", "><f>$1</f><v>$2</v></c>");
        }
        return text.isEmpty()
                ? ""
                : text.matches("-?[\\d.]+")
                        ? start + "><v>" + text + "</v></c>"
                        : start + " t=\"inlineStr\"><is><t>" + text.replaceFirst("^'", "") + "</t></is></c>";
    }

    static Path write(Path file, Map<String, String> parts) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(ISO_8859_1));
            }
        }
        return file;
    }

    static Map<String, String> read(Path file) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                parts.put(entry.getName(), new String(zip.readAllBytes(), ISO_8859_1));
            }
        }
        return parts;
    }
}
