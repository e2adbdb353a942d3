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
    private static final String ADVICE =
            " A table has a row for each point, under headings such as lat, lon and height, or"
                    + " easting, northing and RL. Pick other headings with --layer and --lat and --lon, or --easting and --northing."
                    + " For a single point, use 'ausheight point'.";

    private final Job job;
    private final Workbook book;
    private final WorkbookLabels labels;
    private final Tally tally = new Tally();

    private WorkbookConversion(Job job, Workbook book) {
        this.job = job;
        this.book = book;
        labels = new WorkbookLabels(job);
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
        List<String> unfit = new ArrayList<>();
        List<Worksheet> others = new ArrayList<>();
        for (Worksheet sheet : sheets) {
            try (Table table = Sheets.open(sheet, job.options(), PointTable.expected(job), () -> {})) {
                try {
                    PointTable points = pointsIn(table);
                    labels.hear(sheet, points);
                    work.accept(sheet, points);
                } catch (Header.MissingColumn e) {
                    if (!job.options().all(Flag.LAYER).isEmpty()) {
                        throw e;
                    } else if (Positions.arePresent(table, Options.NONE)
                            || BareColumns.mostlyHoldPositions(table.sample())) {
                        unfit.add(String.valueOf(e.getMessage()));
                        job.note("Warning: a sheet was left as it is. " + e.getMessage());
                    } else {
                        others.add(sheet);
                    }
                }
            }
        }
        if (unfit.size() + others.size() == sheets.size()) {
            String message = job.name() + " has no sheet that is a table of positions and heights. ";
            throw !unfit.isEmpty()
                    ? new IOException(message + unfit.stream().limit(3).collect(Collectors.joining(" ")))
                    : new NoHeightsException(
                            message + (others.isEmpty() ? "It is empty." : withoutPositions(others) + ADVICE));
        }
        if (!others.isEmpty()) {
            job.note(withoutPositions(others)
                    + (others.size() == 1 ? " It was left as it is." : " Each was left as it is."));
        }
        labels.noteStale(book, others);
        if (!unchosen.isEmpty()) {
            job.note("--layer left out " + Sheets.names(unchosen) + ".");
        }
    }

    private String withoutPositions(List<Worksheet> sheets) {
        return "No columns of position were found in " + Sheets.names(sheets) + " of " + job.name() + ".";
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
        Replacement replacement = new Replacement(job, points, original);
        tally.add(replacement.run());
        labels.replaced(sheet, replacement.words());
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
