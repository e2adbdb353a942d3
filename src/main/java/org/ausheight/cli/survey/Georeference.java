package org.ausheight.cli.survey;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ausheight.cli.table.BadRowException;
import org.ausheight.cli.table.Field;
import org.ausheight.cli.table.PositionOptions;
import org.ausheight.cli.table.Positions;
import org.ausheight.cli.table.Row;
import org.ausheight.cli.table.Table;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.Locator;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.jspecify.annotations.Nullable;

/** Gives a table's rows longitudes and latitudes in a geocentric frame. AGD66 and AGD84 are taken to GDA94. */
final class Georeference {
    /** In degrees: far more than a change of datum, and far less than a zone. */
    private static final double SAME_ZONE = 0.1;

    private final Positions positions;
    private final List<Field> fields;
    private final Frame frame;
    private final boolean isFrameAssumed;
    private final @Nullable Locator locator;

    /** @param following the columns after the position in a table without a header, of which the last may be absent */
    Georeference(Table table, PositionOptions options, Origin origin, String... following) throws IOException {
        SingleCRS horizontal = origin.horizontal();
        boolean projected = horizontal instanceof ProjectedCRS;
        Positions found =
                Positions.find(table, options, projected, Arrays.copyOf(following, Math.max(0, following.length - 1)));
        nameLastColumn(table, following);
        positions = found;
        fields = IntStream.range(0, table.headings().size())
                .mapToObj(index -> new Field(index, "", "", "", 1))
                .filter(found::uses)
                .toList();
        Frame headed = positions.frameInHeadings().orElse(null);
        isFrameAssumed = horizontal == null && headed == null;
        if (horizontal == null) {
            frame = headed == null ? Frame.GDA2020 : headed;
            locator = null;
            return;
        }
        HeightCrs crs = HeightCrs.of(horizontal, HeightDatum.AHD);
        frame = crs.frame();
        Frame own = HeightCrs.frameOf(horizontal).orElse(null);
        if (headed != null && headed != own) {
            throw new IOException("The headings of " + table.name() + " say " + headed + ", but --from says "
                    + horizontal.getName().getCode() + ". Correct one of them.");
        }
        boolean sameKind = projected != positions.isGeographic();
        if (!sameKind && own == null) {
            throw new IOException(
                    table.name() + " has " + (projected ? "latitudes and longitudes" : "eastings and northings")
                            + ", but the CRS of --from is " + (projected ? "projected" : "geographic")
                            + ". Give the table's own CRS.");
        }
        locator = sameKind ? OldDatums.toGda94(horizontal).orElseGet(() -> Locator.of(crs)) : null;
    }

    Frame frame() {
        return frame;
    }

    /** Whether neither a flag nor a heading named the frame. */
    boolean isFrameAssumed() {
        return isFrameAssumed;
    }

    boolean isGivenIn(Row row) {
        return fields.stream().anyMatch(field -> !row.isEmpty(field));
    }

    /** In degrees, from -180 to 180 east. Positions may be anywhere but at the mirror image of Australia. */
    double[] lonLat(Row row) throws BadRowException {
        double[] degrees = locator == null ? positions.lonLat(row) : located(row, locator);
        degrees[0] -= degrees[0] > 180 ? 360 : 0;
        String slip = Positions.slip(degrees[0], degrees[1]).orElse(null);
        if (slip != null) {
            throw row.problem(slip);
        }
        return degrees;
    }

    /** Only if the reader laid the table out: where flags pick the columns, the order says nothing. */
    private static void nameLastColumn(Table table, String[] following) {
        List<String> headings = new ArrayList<>(table.headings());
        int named =
                (int) headings.stream().takeWhile(h -> !h.startsWith("column_")).count();
        if (following.length > 0 && named > 0 && named < headings.size()) {
            headings.set(named, following[following.length - 1]);
            table.assumeHeadings(headings.toArray(String[]::new));
        }
    }

    private double[] located(Row row, Locator by) throws BadRowException {
        double[] degrees = new double[2];
        by.locate(new double[] {positions.x(row), positions.y(row)}, degrees, 1);
        if (!(Math.abs(degrees[1]) <= 90) || Double.isNaN(degrees[0])) {
            throw row.problem("the position is outside the CRS of --from");
        }
        if (positions.hasZone() && Math.abs(positions.lonLat(row)[0] - degrees[0]) > SAME_ZONE) {
            throw row.problem("the zone is not that of --from");
        }
        return degrees;
    }
}
