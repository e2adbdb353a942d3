package org.ausheight.format.table;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.io.Text;
import org.ausheight.model.Datable;
import org.ausheight.model.HeightException;
import org.jspecify.annotations.Nullable;

/**
 * Settles what each row says of itself, once for all the rows that say the same. Thread-safe.
 *
 * @param <T> what its user makes of a settlement
 */
final class RowMeanings<T extends Datable<T>> {
    /** Far more than there are zones, frames, datums and units. */
    private static final int MOST = 500;

    /** Beyond this many, a row's epoch is applied afresh. Each row of a trajectory may have its own. */
    private static final int MOST_EPOCHS = 5000;

    private record Meaning<T>(
            Settlement settlement, @Nullable T made) {}

    private final TableStatements statements;
    private final Function<Declaration, Settlement> settler;
    private final Function<Settlement, T> maker;
    private final Map<String, Meaning<T>> known = new ConcurrentHashMap<>();
    private final Map<String, T> dated = new ConcurrentHashMap<>();

    RowMeanings(TableStatements statements, Function<Declaration, Settlement> settler, Function<Settlement, T> maker) {
        this.statements = statements;
        this.settler = settler;
        this.maker = maker;
    }

    /** The table as a whole. Its problems are those of every row. */
    Settlement ofTable() {
        return settler.apply(statements.ofTable().and(statements.leftToRows()));
    }

    /** What is made of a row that has no problem. */
    T of(Row row) throws BadRowException {
        Meaning<T> meaning = meaning(row);
        if (meaning.made == null) {
            throw row.problem(meaning.settlement.problems().get(0).reason());
        }
        return atItsEpoch(row, meaning.settlement, meaning.made);
    }

    private T atItsEpoch(Row row, Settlement settlement, T awaiting) throws BadRowException {
        EpochColumn epochs = statements.epochs();
        if (epochs == null || !awaiting.awaitsEpoch()) {
            requireSameEpoch(row, settlement);
            return awaiting;
        }
        String key = statements.key(row) + "\n" + row.text(epochs.field());
        T made = dated.get(key);
        if (made == null) {
            made = awaiting.settledAt(epochs.of(row));
            if (dated.size() < MOST_EPOCHS) {
                dated.put(key, made);
            }
        }
        return made;
    }

    private void requireSameEpoch(Row row, Settlement settlement) throws BadRowException {
        EpochColumn epochs = statements.epochs();
        if (epochs != null && settlement.hasOneEpoch() && !SpeakingColumn.isBlank(row.text(epochs.field()))) {
            String contradiction = settlement.contradiction(epochs.of(row), epochs.evidence());
            if (contradiction != null) {
                throw row.problem(contradiction);
            }
        }
    }

    /** The same for a reader that takes rows with problems too, whose maker leaves a settlement as it is. */
    static Settlement settlement(RowMeanings<Settlement> meanings, Row row) throws BadRowException {
        Settlement own = meanings.meaning(row).settlement;
        return meanings.atItsEpoch(row, own, own);
    }

    /**
     * Hears a row that has no position, in case it is a comment or a footer. It comes too late to change how rows are read.
     *
     * @throws HeightException if it would have
     */
    void overhear(Row row) {
        String text = row.asLine();
        Declaration said = Remarks.isComment(text) || text.contains(":") || row.filledSize() < 3
                ? statements.ofRemark(text, row.line())
                : Declaration.NOTHING;
        if (!said.statements().isEmpty()
                && !settler.apply(statements.ofTable().and(said).and(statements.leftToRows()))
                        .source()
                        .equals(ofTable().source())) {
            throw new HeightException(String.valueOf(row.problem(
                            Text.quote(text)
                                    + " changes what the rows above it mean. Move it above the header, or say the same with --from.")
                    .getMessage()));
        }
    }

    private Meaning<T> meaning(Row row) throws BadRowException {
        String key = statements.key(row);
        Meaning<T> meaning = known.get(key);
        if (meaning == null) {
            if (known.size() >= MOST) {
                throw row.problem("the rows name over " + MOST + " different zones, datums and units");
            }
            Settlement settlement = settler.apply(statements.ofTable().and(statements.ofRow(row)));
            meaning = new Meaning<>(settlement, settlement.problems().isEmpty() ? maker.apply(settlement) : null);
            known.put(key, meaning);
        }
        return meaning;
    }
}
