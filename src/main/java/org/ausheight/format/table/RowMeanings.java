package org.ausheight.format.table;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.jspecify.annotations.Nullable;

/**
 * Settles what each row says of itself, once for all the rows that say the same. Thread-safe.
 *
 * @param <T> what its user makes of a settlement
 */
final class RowMeanings<T> {
    /** Far more than there are zones, frames, datums and units. */
    private static final int MOST = 500;

    private record Meaning<T>(@Nullable T made, String reason) {}

    private final TableStatements statements;
    private final Function<Declaration, Settlement> settler;
    private final Function<Settlement, T> maker;
    private final Map<String, Meaning<T>> known = new ConcurrentHashMap<>();

    RowMeanings(TableStatements statements, Function<Declaration, Settlement> settler, Function<Settlement, T> maker) {
        this.statements = statements;
        this.settler = settler;
        this.maker = maker;
    }

    /** The table as a whole. Its problems are those of every row. */
    Settlement ofTable() {
        return settler.apply(statements.ofTable().and(statements.leftToRows()));
    }

    T of(Row row) throws BadRowException {
        String key = statements.key(row);
        Meaning<T> meaning = known.get(key);
        if (meaning == null) {
            if (known.size() >= MOST) {
                throw row.problem("the rows name over " + MOST + " different zones, datums and units");
            }
            Settlement settlement = settler.apply(statements.ofTable().and(statements.ofRow(row)));
            meaning = settlement.problems().isEmpty()
                    ? new Meaning<>(maker.apply(settlement), "")
                    : new Meaning<>(null, settlement.problems().get(0).reason());
            known.put(key, meaning);
        }
        if (meaning.made == null) {
            throw row.problem(meaning.reason);
        }
        return meaning.made;
    }
}
