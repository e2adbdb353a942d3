package org.ausheight.format.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.function.Uncheck;
import org.ausheight.conversion.Tally;
import org.ausheight.format.Job;
import org.ausheight.format.NoHeightsException;
import org.ausheight.format.Options;
import org.ausheight.format.Options.Flag;
import org.ausheight.format.table.workbook.SheetEditor;
import org.ausheight.format.table.workbook.Workbook;
import org.ausheight.format.table.workbook.Worksheet;
import org.ausheight.io.PendingFile;
import org.ausheight.io.Text;
import org.ausheight.survey.Report;

/** Converts or describes each sheet of a workbook that is a table of points, and names those that are not. */
final class WorkbookConversion {
    private final Job job;
    private final Workbook book;
    private final Tally tally = new Tally();

    private WorkbookConversion(Job job, Workbook book) {
        this.job = job;
        this.book = book;
    }

    static void describe(Job job) throws IOException {
        try (Workbook book = Workbook.open(job.file(), job.name())) {
            new WorkbookConversion(job, book).forEachTable((sheet, points) -> points.describe(job));
        }
    }

    static void convert(Job job) throws IOException {
        if (!PendingFile.isStandard(job.output())
                && !job.output().toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
            throw new IOException(job.name() + " is a workbook, and so is its output. End that name with .xlsx.");
        }
        try (Workbook book = Workbook.open(job.file(), job.name())) {
            WorkbookConversion conversion = new WorkbookConversion(job, book);
            boolean replaces = job.options().is(Flag.REPLACE);
            conversion.forEachTable(replaces ? conversion::replace : conversion::addColumns);
            if (replaces && book.askForRecalculation()) {
                job.note(
                        "Formulas that use the heights still hold their old results. Excel is told to recalculate them"
                                + " on opening. In LibreOffice, press Ctrl+Shift+F9; scripts see the old ones until it is saved.");
            }
            if (replaces && book.hasPivotTables()) {
                job.note("Its pivot tables keep the old heights until they are refreshed.");
            }
            job.finish(conversion.tally, "row");
            book.write(job.newFile());
        }
    }

    private void forEachTable(IOBiConsumer<Worksheet, PointTable> work) throws IOException {
        List<Worksheet> sheets = Sheets.chosen(book, job.name(), job.options());
        List<Worksheet> unchosen = new ArrayList<>(book.sheets());
        unchosen.removeIf(sheet -> sheet.isEmpty() || sheets.contains(sheet));
        List<String> passedOver = new ArrayList<>();
        boolean mayHaveHeights = false;
        for (Worksheet sheet : sheets) {
            try (Table table = Sheets.open(sheet, job.options(), PointTable.expected(job), () -> {})) {
                try {
                    work.accept(sheet, pointsIn(table));
                } catch (Header.MissingColumn e) {
                    if (!job.options().all(Flag.LAYER).isEmpty()) {
                        throw e;
                    }
                    boolean hasPositions = Positions.arePresent(table, Options.NONE);
                    mayHaveHeights |= hasPositions;
                    passedOver.add(String.valueOf(e.getMessage()));
                    job.note((hasPositions ? "Warning: a" : "A") + " sheet was left as it is. " + e.getMessage());
                }
            }
        }
        if (passedOver.size() == sheets.size()) {
            String message = job.name() + " has no sheet that is a table of positions and heights. "
                    + passedOver.stream().limit(3).collect(Collectors.joining(" "));
            throw mayHaveHeights ? new IOException(message) : new NoHeightsException(message);
        }
        if (!unchosen.isEmpty()) {
            job.note("--layer left out " + Sheets.names(unchosen) + ".");
        }
    }

    private PointTable pointsIn(Table table) throws IOException {
        if (table.sample().isEmpty() || (!table.hasHeader() && !BareColumns.holdPositions(table.sample()))) {
            throw new Header.MissingColumn(table.name() + " has no rows of positions.");
        }
        return PointTable.of(job, table);
    }

    private void replace(Worksheet sheet, PointTable points) throws IOException {
        SheetEditor editor = new SheetEditor(sheet);
        OriginalSheet original = new OriginalSheet(
                book, editor, points.table(), Sheets.firstColumn(sheet, job.options()), new HashMap<>());
        tally.add(new Replacement(job, points, original).run());
        editor.finish();
    }

    private void addColumns(Worksheet sheet, PointTable points) throws IOException {
        Table table = points.table();
        TableConversion conversion = new TableConversion(job, points);
        List<String> headings = conversion.addedHeadings().stream()
                .map(heading -> TableBuffer.unique(heading, table.headings()))
                .toList();
        int first = sheet.freeColumn(table.headerLine());
        SheetEditor editor = new SheetEditor(sheet);
        editor.widen(table.headerLine(), first, headings);
        if (table.hasHeader()) {
            int model =
                    Sheets.firstColumn(sheet, job.options()) + points.height().index();
            new AddedCells(editor, table.headerLine(), first, model).header(List.of(), headings);
        } else {
            job.note(table.name() + " has no header, so its new columns have none: " + String.join(", ", headings)
                    + ".");
        }
        String place = book.sheets().size() > 1 ? Text.quote(sheet.name()) + " row" : "row";
        table.forEach(row -> conversion.addTo(row, new AddedCells(editor, row.line(), first, -1), tally, place));
        editor.finish();
        table.notes().forEach(job::note);
        if (editor.sortsApart()) {
            job.note("The new columns of " + table.name() + " lie outside its table or filter. Extend that over them"
                    + " before sorting, or the rows will come apart.");
        }
    }

    /** The cells that are added to one row, in the style of its cell in {@code styleOf}. */
    private static final class AddedCells implements Report.Sheet {
        private final SheetEditor editor;
        private final long row;
        private final int styleOf;
        private int column;

        AddedCells(SheetEditor editor, long row, int first, int styleOf) {
            this.editor = editor;
            this.row = row;
            this.column = first;
            this.styleOf = styleOf;
        }

        @Override
        public Report.Sheet header(List<String> copied, List<String> added) {
            added.forEach(this::text);
            return this;
        }

        @Override
        public Report.Sheet text(String text) {
            Uncheck.run(() -> editor.putText(row, column++, text, styleOf));
            return this;
        }

        @Override
        public Report.Sheet number(double value, int decimals) {
            if (Double.isFinite(value)) {
                Uncheck.run(() -> editor.putNumber(row, column, Text.fixed(value, decimals), styleOf));
            }
            column++;
            return this;
        }

        @Override
        public Report.Sheet endRow() {
            return this;
        }
    }
}
