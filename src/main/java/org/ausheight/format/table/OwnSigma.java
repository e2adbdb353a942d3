package org.ausheight.format.table;

import java.io.IOException;
import org.ausheight.format.Job;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.jspecify.annotations.Nullable;

/**
 * The uncertainty that a table's heights have before they are converted.
 *
 * @param fixed metres for all rows, or NaN
 */
record OwnSigma(double fixed, @Nullable Field column) {
    static OwnSigma find(Job job, Table table, HeightDatum datum) throws IOException {
        String given = job.options().text(Flag.SIGMA);
        if (given != null && given.matches("0|\\d*\\.\\d+")) {
            return new OwnSigma(Double.parseDouble(given), null);
        }
        Field column = table.find(HeightColumns.sigma(datum, given)).orElse(null);
        if (column != null) {
            job.note("Their own uncertainty is from the column " + Text.quote(column.heading()) + ".");
        }
        return new OwnSigma(Double.NaN, column);
    }

    boolean isGiven() {
        return column != null || !Double.isNaN(fixed);
    }

    /** In metres: 0 if none is given, and NaN if the row's cannot be read. */
    double of(Row row) {
        try {
            double own = column != null ? row.metres(column) : isGiven() ? fixed : 0;
            return own >= 0 ? own : Double.NaN;
        } catch (BadRowException unknown) {
            return Double.NaN;
        }
    }
}
