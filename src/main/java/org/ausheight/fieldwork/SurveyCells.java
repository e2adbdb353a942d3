package org.ausheight.fieldwork;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ausheight.conversion.Voids;
import org.ausheight.format.table.BadRowException;
import org.ausheight.format.table.Column;
import org.ausheight.format.table.Field;
import org.ausheight.format.table.HeightColumns;
import org.ausheight.format.table.Row;
import org.ausheight.format.table.RowNames;
import org.ausheight.format.table.Table;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.jspecify.annotations.Nullable;

/** The columns that the survey commands share, and cells read with their ranges. An absent number is NaN. */
public final class SurveyCells {
    public static final Column ID = RowNames.COLUMN;
    public static final Column SIGMA = Column.named(
                    "sigma", "sd", "std", "stdev", "std dev", "standard deviation", "sigma h")
            .orElse("noise", "uncertainty");
    public static final Column GRAVITY = Column.named(
                    "gravity", "observed gravity", "obs gravity", "gobs", "obs grav", "grav")
            .orElse("g");
    public static final Column ELLIPSOIDAL_HEIGHT = HeightColumns.naming(HeightDatum.ELLIPSOIDAL);

    /** These tables may hold heights from a false origin. */
    private static final HeightDatum ANY_SITE = HeightDatum.of("SITE");

    private SurveyCells() {}

    public static @Nullable Field optional(Table table, Column column) throws IOException {
        return table.find(column).orElse(null);
    }

    /** The first of these that the table has, or else the first of all, whose absence is then reported. */
    public static Column firstIn(Table table, Column... columns) {
        return Stream.of(columns).filter(table::has).findFirst().orElse(columns[0]);
    }

    public static boolean isFilled(Row row, @Nullable Field field) {
        return field != null && !row.isEmpty(field);
    }

    public static String name(Row row, Field field) throws BadRowException {
        if (row.isEmpty(field)) {
            throw row.problem(field, "is missing");
        }
        return RowNames.normal(row.text(field));
    }

    public static double metres(Row row, @Nullable Field field) throws BadRowException {
        return field == null || row.isEmpty(field) ? Double.NaN : row.metres(field);
    }

    public static double height(Row row, Field field) throws BadRowException {
        double metres = row.metres(field);
        if (Voids.whyNone(metres / field.metresPerUnit(), field.metresPerUnit(), ANY_SITE) != null) {
            throw row.problem(field, "is not a plausible number of metres");
        }
        return metres;
    }

    /** A standard deviation in metres, which may be 0 only where that means something. */
    public static double sigma(Row row, @Nullable Field field, boolean mayBeZero) throws BadRowException {
        double sigma = metres(row, field);
        if (field != null && (sigma < 0 || sigma > 100 || (sigma < 1e-6 && !(mayBeZero && sigma == 0)))) {
            throw row.problem(field, "must be " + (mayBeZero ? "0, or " : "") + "from 0.000001 to 100 metres");
        }
        return sigma;
    }

    /** In m/s². Gravity on the Earth varies so little that its size shows its unit. */
    public static double gravity(Row row, Field field) throws BadRowException {
        double value = row.number(field);
        for (double perUnit : new double[] {1, 1e-2, 1e-5, 1e-6, 1e-8}) {
            if (value * perUnit > 9.75 && value * perUnit < 9.85) {
                return value * perUnit;
            }
        }
        throw row.problem(field, "is not absolute gravity in m/s2, Gal, mGal, um/s2 or uGal");
    }

    /** Of columns that are added together: a unit on one heading alone may be meant for them all. */
    public static void requireUnitsAlike(Table table, @Nullable Field... fields) throws IOException {
        List<Field> present = Stream.of(fields).filter(Objects::nonNull).toList();
        Optional<Field> stated =
                present.stream().filter(field -> field.metresPerUnit() != 1).findFirst();
        Optional<Field> bare =
                present.stream().filter(field -> field.unit().isEmpty()).findFirst();
        if (stated.isPresent() && bare.isPresent()) {
            throw new IOException(
                    "In " + table.name() + ", " + Text.quote(stated.get().heading()) + " is not in metres, but "
                            + Text.quote(bare.get().heading()) + " has no unit. Put a unit in each heading.");
        }
    }
}
