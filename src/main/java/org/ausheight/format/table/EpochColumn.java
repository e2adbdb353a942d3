package org.ausheight.format.table;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.format.Options;
import org.ausheight.io.Text;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.Epoch.DateOrder;
import org.ausheight.model.HeightException;
import org.ausheight.model.Realisation;
import org.jspecify.annotations.Nullable;

/** The column that gives each row its epoch. A date of survey is not taken unasked, since the coordinates may be for another. */
record EpochColumn(Field field, DateOrder order) {
    /** The heading under which an epoch is added to a table. */
    static final String HEADING = "coordinate_epoch";

    private static final Column USUAL = Column.named(HEADING, "coord epoch")
            .orElse("epoch", "epoch year", "epoch yr", "epoch decimal year", "epoch date", "decimal year")
            .orElse("reference epoch", "ref epoch", "observation epoch", "obs epoch")
            .orElse(Stream.concat(
                            Stream.of(DatedFrame.WGS84),
                            Realisation.ALL.stream().map(DatedFrame::of))
                    .map(frame -> "epoch " + frame.word())
                    .toArray(String[]::new))
            .called("epoch");

    /** The one that {@code --epoch} names, else one that is so headed and holds years or dates, else null. */
    static @Nullable EpochColumn in(Table table, Options options, Positions positions) throws IOException {
        String chosen = options.epochColumn();
        Field field = chosen != null ? table.require(USUAL.chosenBy("--epoch", chosen)) : unasked(table, positions);
        if (field == null) {
            return null;
        }
        List<DateOrder> shown = cells(table, field).stream()
                .map(DateOrder::shownBy)
                .filter(order -> order != DateOrder.UNKNOWN)
                .distinct()
                .toList();
        return new EpochColumn(field, shown.size() == 1 ? shown.get(0) : DateOrder.UNKNOWN);
    }

    /** Positions that we have added, such as "latitude_itrf2020", have their own beside them. */
    private static @Nullable Field unasked(Table table, Positions positions) {
        String own = positions.x.heading().replaceFirst("^[^_]*", "epoch");
        boolean hasOwn = own.contains("_") && table.headings().contains(own);
        List<Field> found = table.header().best(USUAL.chosenBy("--epoch", hasOwn ? own : null)).stream()
                .filter(field -> holdsEpochs(cells(table, field)))
                .toList();
        if (found.size() > 1) {
            table.note("Several columns hold epochs, so none was used. Pick one with --epoch NAME.");
        }
        return found.size() == 1 ? found.get(0) : null;
    }

    private static List<String> cells(Table table, Field field) {
        return table.sample().stream()
                .map(row -> row.text(field))
                .filter(cell -> !SpeakingColumn.isBlank(cell))
                .toList();
    }

    /** Receivers also call a count of their fixes, or of seconds, an epoch. */
    private static boolean holdsEpochs(List<String> cells) {
        boolean counts = cells.size() > 3
                && cells.stream().allMatch(cell -> cell.matches("\\d{1,9}"))
                && IntStream.range(1, cells.size())
                        .allMatch(i -> Integer.parseInt(cells.get(i)) == Integer.parseInt(cells.get(i - 1)) + 1);
        long epochs = cells.stream()
                .filter(cell -> Epoch.find(cell).isPresent() || DateOrder.isInDoubt(cell))
                .count();
        return !counts && epochs > 0 && 2 * epochs >= cells.size();
    }

    /** It stands only where no epoch is given for the whole table. */
    Declaration declaration() {
        return Declaration.NOTHING.with(
                Declaration.EPOCH, Epoch.VARYING, "Epochs are from " + evidence() + ".", Declaration.Weight.ASSUMED);
    }

    Epoch of(Row row) throws BadRowException {
        if (SpeakingColumn.isBlank(row.text(field))) {
            throw row.problem("no epoch in " + evidence());
        }
        try {
            return Epoch.parse(row.text(field), order);
        } catch (HeightException e) {
            // Rows that share a fault must share its words.
            throw row.problem(evidence()
                    + (DateOrder.isInDoubt(row.text(field))
                            ? " could have the day or the month first: put the year first"
                            : " is not " + Epoch.FORMS));
        }
    }

    String evidence() {
        return "the column " + Text.quote(field.heading());
    }
}
