package org.ausheight.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.format.HeightFiles;
import org.ausheight.format.NoHeightsException;
import org.ausheight.format.Options;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.ausheight.testing.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest extends ConversionTestBase {
    private static final String MARKS = "id|lat|lon|h_ell~A|-34|147|100";
    private static final String FIRST = "xl/worksheets/1.xml";

    /** A title, a table in Excel's sense that starts at B3, a date, a hidden row, a formula and a sheet of notes. */
    private static final String MAKE = """
            import datetime, openpyxl, sys
            from openpyxl.worksheet.table import Table
            book = openpyxl.Workbook()
            sheet = book.active
            sheet.title = 'Marks & more'
            sheet['B1'] = 'Heights: ellipsoidal'
            sheet.merge_cells('B1:E1')
            rows = [['Name', 'Latitude', 'Longitude', 'Ellipsoid height', 'Epoch'],
                    ['Ré, "1"', -34, 147, 100.25, datetime.datetime(2026, 11, 24, 9, 30)],
                    [None, '34°00\\'00"S', 147, '50.5', datetime.date(2026, 11, 25)]]
            for r, row in enumerate(rows):
                for c, value in enumerate(row):
                    sheet.cell(3 + r, 2 + c, value)
            sheet['E4'].number_format = '0.00'
            sheet.row_dimensions[5].hidden = True
            sheet.add_table(Table(displayName='Marks', ref='B3:F5'))
            book.create_sheet('Notes').append(['Twice', sys.argv[2]])
            book.save(sys.argv[1])
            """;

    private static final String SHOW = """
            import openpyxl, sys
            book = openpyxl.load_workbook(sys.argv[1])
            for sheet in book:
                for row in sheet.iter_rows(values_only=True):
                    print(ascii([value for value in row if value is not None]))
                for table in sheet.tables.values():
                    print(table.ref, table.autoFilter.ref, [column.name for column in table.tableColumns])
            print(book.active['E4'].number_format, book.active.row_dimensions[5].hidden)
            """;

    private Path out() {
        return folder.resolve("out.xlsx");
    }

    private Path book(String... sheets) throws IOException {
        return Books.write(folder.resolve("in.xlsx"), Books.of(sheets));
    }

    private Cli converted(Path in, String flags) {
        Cli run = convert(in, out(), flags + " --overwrite");
        assertEquals(0, run.status(), run.err());
        return run;
    }

    private String refusal(Path in, String flags) {
        Cli run = convert(in, folder.resolve("refused.xlsx"), flags);
        assertEquals(1, run.status(), run.err());
        assertThat(folder.resolve("refused.xlsx")).doesNotExist();
        return run.err();
    }

    private static String openpyxl(String script, Object... arguments) {
        return External.run(
                Map.of(),
                script,
                Stream.concat(Stream.of(External.python("openpyxl"), "-"), Stream.of(arguments))
                        .toArray());
    }

    private Path made(String formula) {
        Path in = folder.resolve("made.xlsx");
        openpyxl(MAKE, in, formula);
        return in;
    }

    private void assertOnlyChanged(Path in, String... parts) throws IOException {
        Map<String, String> before = Books.read(in);
        Map<String, String> after = Books.read(out());
        assertThat(after.keySet()).containsExactlyElementsOf(before.keySet());
        assertThat(before.keySet().stream().filter(part -> !before.get(part).equals(after.get(part))))
                .containsExactlyInAnyOrder(parts);
    }

    @Test
    void columnsAreAddedAndEachSheetIsAccountedFor() throws IOException {
        Path in = book("Site 4~~" + MARKS + "~B|-10|120|5", "Notes|and more", "|A|-34|147|=1+1:20.5");
        assertThat(converted(in, "--from ellipsoidal --to AHD").err())
                .contains("Converted 2 rows", "'S1' row 5: outside", "left as it is", "'S2'", "new columns have none");
        assertThat(Books.read(out()))
                .containsEntry(
                        FIRST,
                        Books.sheet("Site 4~~id|lat|lon|h_ell|ahd_height|ahd_sigma|model|status"
                                + "~A|-34|147|100|84.6000|0.1000|AUSGeoid2020|ok~B|-10|120|5||||outside AUSGeoid2020"))
                .containsEntry(
                        "xl/worksheets/3.xml", Books.sheet("|A|-34|147|=1+1:20.5|5.1000|0.1000|AUSGeoid2020|ok"));
        assertOnlyChanged(in, FIRST, "xl/worksheets/3.xml");
    }

    @Test
    void heightsAreReplacedAndFormulasRecalculated() throws IOException {
        Path in = book(MARKS + "|=D2*2:200~B|-34|147|'50.0~C|-34|147~Mean|||=D2:100", MARKS);
        assertThat(converted(in, "--to AHD --replace --layer s1 --height 4").err())
                .contains("old results", "--layer left out 'S2'");
        assertThat(Books.read(out()).get(FIRST))
                .isEqualTo(Books.sheet(
                        "id|lat|lon|h_ahd~A|-34|147|84.6000|=D2*2:200~B|-34|147|'34.6~C|-34|147~Mean|||=D2:100"));
        assertThat(Books.read(out()).get("xl/workbook.xml"))
                .contains("</sheets><calcPr fullCalcOnLoad=\"1\"/></workbook>");
        assertOnlyChanged(in, FIRST, "xl/workbook.xml");
    }

    @Test
    void aFormulaIsNeverOverwritten() throws IOException {
        assertThat(refusal(book(MARKS + "~B|-34|147|=D2+1:101"), "--to AHD --replace"))
                .contains("D3 is a formula");
        assertThat(refusal(book(MARKS + "~B|-34|147|=D2+1:"), "--to AHD --replace"))
                .contains("uncalculated");
        assertThat(refusal(made("=SUM(Marks[Ellipsoid height])"), "--to AHD --replace"))
                .contains("formulas refer to the heading");
    }

    @Test
    void aMergedDatumHoldsForAllItsRows() throws IOException {
        Map<String, String> parts = Books.of("lat|lon|z|datum~-34|147|100|AHD~-34|147|100");
        parts.compute(
                FIRST,
                (part, xml) ->
                        xml.replace("</sheetData>", "</sheetData><mergeCells><mergeCell ref='D2:D3'/></mergeCells>"));
        assertThat(converted(Books.write(folder.resolve("in.xlsx"), parts), "--to AVWS")
                        .err())
                .contains("Converted 2 rows.");
        converted(folder.resolve("in.xlsx"), "--to AVWS --replace");
        assertThat(Books.read(out()).get(FIRST)).containsOnlyOnce("AVWS").doesNotContain("AHD");
    }

    @Test
    void prefixesAndUnnumberedCellsAreRead() throws IOException {
        Map<String, String> parts = Books.of(MARKS);
        parts.compute(
                FIRST,
                (part, xml) -> xml.replaceAll(" r=\"\\w+\"", "")
                        .replaceAll("<(/?)", "<$1x:")
                        .replace("xmlns", "xmlns:x"));
        converted(Books.write(folder.resolve("in.xlsx"), parts), "--to AHD --replace");
        assertThat(Books.read(out()).get(FIRST)).contains("<x:c><x:v>84.6000</x:v></x:c></x:row>", "<x:t>h_ahd</x:t>");
    }

    @Test
    void openpyxlAndGdalReadTheNewColumns() throws IOException {
        Path in = made("=2*'Marks & more'!E4");
        assertThat(converted(in, "--from ITRF2014 --to AHD").err())
                .contains("Epochs are from the column 'Epoch'", "Converted 2 rows.");
        converted(in, "--to AHD");
        assertThat(openpyxl(SHOW, out()))
                .contains(
                        "9, 30), 84.85, 0.1, 'AUSGeoid2020', 'ok']",
                        "0, 0), 35.1, 0.1, 'AUSGeoid2020', 'ok']",
                        "B3:J5 B3:J5 ['Name', 'Latitude', 'Longitude', 'Ellipsoid height', 'Epoch', 'ahd_height', 'ahd_sigma', 'model', 'status']");
        assertThat(External.run("ogrinfo", "-al", "-q", out())).contains("= 84.85", "= ahd_height");
        assertOnlyChanged(in, "xl/worksheets/sheet1.xml", "xl/tables/table1.xml");
    }

    @Test
    void openpyxlReadsTheReplacedCells() {
        converted(made("=2*'Marks & more'!E4"), "--to AHD --replace");
        assertThat(openpyxl(SHOW, out()))
                .contains(
                        "['Heights: AHD']",
                        "147, 84.85, datetime",
                        "147, '35.10', datetime",
                        "B3:F5 B3:F5 ['Name', 'Latitude', 'Longitude', 'AHD height', 'Epoch']",
                        "=2*'Marks & more'!E4",
                        "0.00 True");
        assertThat(Cli.ok("info", out()).out()).containsPattern("Datum +AHD");
    }

    @Test
    void excelsOwnWorkbookKeepsItsDrawings() throws IOException {
        Path sample = External.data("formats/xlsx/Transformation_Conversion.xlsx");
        assertThat(refusal(sample, "--from ellipsoidal --to AHD"))
                .contains(
                        "no sheet that is a table",
                        "'Geographic to Cartesian'",
                        "a row for each point",
                        "ausheight point")
                .doesNotContain("among");
        Map<String, String> parts = Books.read(sample);
        parts.put("xl/worksheets/sheet2.xml", Books.sheet(MARKS));
        Path in = Books.write(folder.resolve("in.xlsx"), parts);
        converted(in, "--to AHD --replace");
        assertOnlyChanged(in, "xl/worksheets/sheet2.xml", "xl/workbook.xml");

        // The same table among the sheet's own formulas and drawings.
        parts = Books.read(sample);
        String table = Books.sheet("~".repeat(49) + MARKS)
                .replaceFirst(".*(?=<row r=\"50\">)", "")
                .replace("</worksheet>", "");
        String sheet = parts.get("xl/worksheets/sheet1.xml").replace("</sheetData>", table);
        assertThat(sheet).contains("<drawing ", "+D9)*SIN(I7)</f>");
        parts.put("xl/worksheets/sheet1.xml", sheet);
        converted(Books.write(in, parts), "--to AHD --replace");
        assertOnlyChanged(in, "xl/worksheets/sheet1.xml", "xl/workbook.xml");
        assertThat(Books.read(out()).get("xl/worksheets/sheet1.xml"))
                // The form names GDA94, in which AHD is 16.4 m above the ellipsoid.
                .contains("<v>83.6000</v>", sheet.substring(sheet.indexOf("</sheetData>")))
                .contains(Pattern.compile("<f>.*?</c>")
                        .matcher(sheet)
                        .results()
                        .map(MatchResult::group)
                        .toList());
    }

    @Test
    void everyReaderOfTablesTakesOne() throws IOException {
        Path in = book("About|this", MARKS);
        assertThat(Cli.ok("check", in, "--marks", in, "--grids", grids).out()).contains("ellipsoidal");
        assertThat(PointBatch.ofFile(
                                "in.xlsx",
                                Files.readAllBytes(in),
                                Options.NONE,
                                Settings.exactly(List.of(grids), Map.of()))
                        .toCsv())
                .contains("A,-34,147,100,", "84.6000");
        Path gravity = folder.resolve("gravity.csv");
        Path stations = book("About|this", "id|lat|lon|ahd_height|gravity~A|-34|147|100|979600");
        Cli.ok("gravity", stations, gravity, "--grids", grids);
        Cli.ok(
                "gravity",
                file("g.csv", "id,lat,lon,ahd_height,gravity\nA,-34,147,100,979600"),
                folder.resolve("plain.csv"),
                "--grids",
                grids);
        assertThat(gravity).hasSameTextualContentAs(folder.resolve("plain.csv"));
        assertThat(Cli.run("gravity", book(MARKS, MARKS), folder.resolve("x.csv"))
                        .err())
                .contains("several sheets");
    }

    @Test
    void withoutTheLibraryTheRefusalNamesIt() throws IOException {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.matches(".*(fastexcel|commons-compress|aalto).*"))
                .collect(Collectors.joining(File.pathSeparator));
        assertThat(Jvm.run(
                        classPath, List.of(), Uploads.class, file("in.csv", "lat,lon,h_ell\n-34,147,100"), book(MARKS)))
                .contains("ellipsoidal_height", "needs org.dhatim:fastexcel-reader", "as CSV");
    }

    /** Prints what the calculator makes of each file. */
    static final class Uploads {
        private Uploads() {}

        public static void main(String[] files) {
            for (String file : files) {
                try {
                    System.out.println(PointBatch.ofFile(
                                    file,
                                    Files.readAllBytes(Path.of(file)),
                                    Options.NONE,
                                    Settings.exactly(List.of(), Map.of()))
                            .toCsv());
                } catch (IOException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }

    @Test
    void aFolderRunPassesOverOneWithoutHeights() throws IOException {
        Path from = Files.createDirectory(folder.resolve("from"));
        Books.write(from.resolve("marks.xlsx"), Books.of(MARKS));
        Books.write(from.resolve("costs.xlsx"), Books.of("item|cost~pegs|12.5"));
        Cli run = convert(from, folder.resolve("to"), "--to AHD");
        assertEquals(0, run.status(), run.err());
        assertThat(folder.resolve("to/marks.xlsx")).exists();
        assertThat(folder.resolve("to/costs.xlsx")).doesNotExist();
    }

    @Test
    void butNotOneWhoseHeightsHaveAnUnknownHeading() throws IOException {
        HeightFiles files =
                HeightFiles.using(Settings.exactly(List.of(grids), Map.of())).to("AHD");
        Path in = book("lat|lon|collar~-34|147|100");
        assertThatThrownBy(() -> files.convert(in, out()))
                .isNotInstanceOf(NoHeightsException.class)
                .hasMessageContaining("--height");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "xl/worksheets/1.xml | <worksheet | <!DOCTYPE a [<!ENTITY e 'x'>]><worksheet | entities",
                "xl/workbook.xml | <workbook | <!DOCTYPE a [<!ENTITY e 'x'>]><workbook | entities",
                "xl/worksheets/1.xml | r=\"2\" | r=\"1048577\" | past a sheet's last",
                "xl/worksheets/1.xml | D2 | ZZZZ2 | no cell",
                "xl/worksheets/1.xml | <v>100 | <v>1e | cannot be read as a workbook",
                "[Content_Types].xml | openxmlformats-officedocument.spreadsheetml.sheet | ms-excel.sheet.macroEnabled | macros",
                "[Content_Types].xml | spreadsheetml.sheet | wordprocessingml.document | not an Excel workbook"
            })
    void aBadOneIsRefused(String part, String from, String to, String message) throws IOException {
        Map<String, String> parts = Books.of(MARKS);
        parts.compute(part, (name, xml) -> xml.replace(from, to));
        assertThat(refusal(Books.write(folder.resolve("in.xlsx"), parts), "--to AHD"))
                .contains(message);
    }

    @Test
    void soAreBombsAndOtherSpreadsheets() throws IOException {
        Map<String, String> parts = Books.of(MARKS);
        parts.put("xl/padding.xml", " ".repeat(40 << 20));
        assertThat(refusal(Books.write(folder.resolve("in.xlsx"), parts), "--to AHD"))
                .contains("times its size");
        assertThat(refusal(Books.write(folder.resolve("in.ods"), Map.of("mimetype", "x")), "--to AHD"))
                .contains("OpenDocument");
        Path locked = Files.write(folder.resolve("locked.xlsx"), HexFormat.of().parseHex("d0cf11e0a1b11ae1"));
        assertThat(refusal(locked, "--to AHD")).contains("password");
        assertThat(convert(book(MARKS), folder.resolve("out.csv"), "--to AHD").err())
                .contains(".xlsx");
    }

    @Test
    void damageNeverCrashes() throws IOException {
        Random random = new Random(14);
        for (int trial = 0; trial < 150; trial++) {
            Map<String, String> parts = Books.of(MARKS + "~B|-34|147|'50.0|=D2:1");
            String part = trial % 3 > 0 ? FIRST : List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
            StringBuilder xml = new StringBuilder(parts.get(part));
            int at = random.nextInt(xml.length());
            parts.put(
                    part,
                    xml.replace(
                                    at,
                                    at + random.nextInt(12),
                                    "<>/\"9Z&".substring(random.nextInt(8)).replaceAll("(?<=.).", ""))
                            .toString());
            Path in = Books.write(folder.resolve("in.xlsx"), parts);
            HeightFiles files = HeightFiles.using(Settings.exactly(List.of(grids), Map.of()))
                    .to("AHD")
                    .with("overwrite", "true")
                    .with("replace", String.valueOf(trial % 2 == 0));
            Throwable thrown = catchThrowable(() -> files.convert(in, out()));
            assertThat(thrown == null ? new IOException() : thrown)
                    .as(xml.toString())
                    .isInstanceOfAny(IOException.class, HeightException.class);
        }
    }

    @Test
    void aSheetOfPointsUnderUnknownHeadingsIsWarnedOf() throws IOException {
        assertThat(converted(book(MARKS, "id|South|Across|RL~A|-34.5|147.5|100", "About|this"), "--to AHD")
                        .err())
                .containsPattern("Warning: a sheet was left as it is.*'S2'")
                .contains("No columns of position were found in 'S3'");
    }

    @Test
    void wordsOutsideTheTableThatNameAnotherDatumAreQuoted() {
        Path in = folder.resolve("made.xlsx");
        openpyxl("""
                import openpyxl, sys
                book = openpyxl.Workbook()
                sheet = book.active
                sheet.title = 'AHD'
                sheet.append(['lat', 'lon', 'z'])
                sheet.append([-34, 147, 100])
                sheet['C2'].number_format = '0.000" mAHD"'
                book.create_sheet('Notes')['B3'] = 'Vertical datum: AHD'
                book.save(sys.argv[1])
                """, in);
        assertThat(converted(in, "--from AHD --to AVWS --replace").err())
                .contains("'AHD' now holds AVWS heights", "mAHD", "row 3: 'Vertical datum: AHD'");
        assertThat(converted(in, "--from AHD --to AVWS").err()).doesNotContain("Warning");
        assertThat(converted(in, "--from ellipsoidal --to AVWS").err())
                .contains("named for AHD heights, and was taken as ellipsoidal");
    }

    @Test
    void damageThatTheLibraryFindsNamesTheFileAndARemedy() throws IOException {
        for (String part : List.of(FIRST, "xl/_rels/workbook.xml.rels")) {
            Map<String, String> parts = Books.of(MARKS);
            parts.put(part, "<?xml version='9'?>" + parts.get(part));
            assertThat(refusal(Books.write(folder.resolve("in.xlsx"), parts), "--to AHD"))
                    .contains("in.xlsx", "save it again")
                    .doesNotContain("Exception");
        }
    }
}
