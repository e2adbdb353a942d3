package org.ausheight.format.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.format.Options;
import org.ausheight.model.Datable;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Helmert;
import org.ausheight.model.PointPath;
import org.ausheight.referencing.DatedMove;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.jspecify.annotations.Nullable;

/** Gives a table's rows longitudes and latitudes in one frame. AGD66 and AGD84 are taken to GDA94, and a frame with an epoch to GDA2020. */
public final class Georeference {
    private record Located(HorizontalCrs given, HorizontalCrs place, PointPath.Step locator)
            implements Datable<Located> {
        /** Positions that have an epoch are taken to GDA2020. */
        static Located of(HorizontalCrs given) {
            HorizontalCrs plate = HorizontalCrs.geographic(Frame.GDA2020);
            return given.epoch() == null
                    ? new Located(given, given, given.locator())
                    : new Located(given, plate, DatedMove.between(given, plate, false));
        }

        @Override
        public boolean awaitsEpoch() {
            return given.awaitsEpoch();
        }

        @Override
        public Located settledAt(Epoch epoch) {
            return locator instanceof DatedMove move
                    ? new Located(given.settledAt(epoch), place, move.settledAt(epoch))
                    : this;
        }
    }

    private final Table table;
    private final Options options;
    private final Positions positions;
    private final RowMeanings<Located> meanings;
    private final HorizontalCrs place;
    private final boolean isFrameAssumed;
    private @Nullable RowMeanings<HeightCrs> heights;
    private @Nullable HeightCrs ofTable;

    /** {@code following} are the columns after the position in a table without a header, of which the last may be absent. */
    public Georeference(Table table, Options options, Declaration from, String... following) throws IOException {
        this(table, options, from, false, following);
    }

    /** With {@code ofManyDatums}, each row may name a height datum of its own, known or not. */
    public Georeference(Table table, Options options, Declaration from, boolean ofManyDatums, String... following)
            throws IOException {
        this.table = table;
        this.options = options;
        positions = Positions.find(table, options, from, Arrays.copyOf(following, Math.max(0, following.length - 1)));
        nameLastColumn(table, following);
        // One --from serves several tables, so its frame holds for those in degrees too.
        DatedFrame own = positions.geographic && from.find(Declaration.PLACE).isPresent()
                ? from.place().flatMap(HorizontalCrs::datedFrame).orElse(null)
                : null;
        // The headings of these tables say what their heights are, so only the positions are settled.
        Declaration given = (own == null ? from : Declaration.of(own, "--from"))
                .without(Declaration.DATUM)
                .with(Declaration.DATUM, HeightDatum.AHD, "")
                .and(TableStatements.ofFlags(options))
                .with(Declaration.FRAME, Frame.GDA2020, "GDA2020", Declaration.Weight.ASSUMED);
        meanings = new RowMeanings<>(
                new TableStatements(table, options, positions, null),
                said -> new Settlement(
                        table.name(),
                        ofManyDatums ? said.without(Declaration.DATUM) : said,
                        given,
                        Settlement.Caller.SURVEY),
                settled -> Located.of(settled.source().place()));
        place = Located.of(meanings.ofTable().source().place()).place;
        isFrameAssumed = meanings.ofTable().notes().contains("GDA2020");
    }

    /** The position columns and then {@code others}: what to tell {@link Table#open} to expect. */
    public static List<Column> columnsWith(Options options, Column... others) {
        return Positions.columnsWith(options, List.of(others));
    }

    /** Whether the table has, or a flag picks, a pair of position columns. */
    public static boolean isIn(Table table, Options options) {
        return Positions.arePresent(table, options);
    }

    public Frame frame() {
        return place.frame().orElse(Frame.GDA94);
    }

    /** Whether neither a flag nor the table named the frame. */
    public boolean isFrameAssumed() {
        return isFrameAssumed;
    }

    /** Settles all that the table says of one column of heights. From then on, a row that says otherwise is not located. */
    public Optional<HeightCrs> hear(Field height, Declaration given) throws IOException {
        return hear(height, given, UnaryOperator.identity());
    }

    /** The same, after a change to what the table says. */
    public Optional<HeightCrs> hear(Field height, Declaration given, UnaryOperator<Declaration> reading)
            throws IOException {
        Declaration degrees = Declaration.NOTHING.with(Declaration.PLACE, HorizontalCrs.geographic(frame()), "");
        // The heights of a table with an epoch are taken to GDA2020 with its positions.
        Declaration undated = given.without(Declaration.EPOCH);
        heights = new RowMeanings<>(
                new TableStatements(table, options, positions, height),
                said -> new Settlement(
                        table.name(),
                        degrees.and(reading.apply(said.heightsOnly()).without(Declaration.EPOCH)),
                        undated,
                        Settlement.Caller.SURVEY),
                Settlement::source);
        ofTable = heights.ofTable().declared().orElse(null);
        return Optional.ofNullable(ofTable);
    }

    public boolean isGivenIn(Row row) {
        return !row.isEmpty(positions.x) || !row.isEmpty(positions.y);
    }

    /** In degrees, from -180 to 180 east, with no height. It may be anywhere but at the mirror image of Australia. */
    public PointPath.Point locate(Row row) throws BadRowException {
        PointPath.Point point = locateAnywhere(row);
        String slip = Conversion.slip(point.x, point.y).orElse(null);
        if (slip != null) {
            throw row.problem(slip);
        }
        return point;
    }

    /** The same for work that is not bound to Australia, whose mirror image holds Japan and most of China. */
    public PointPath.Point locateAnywhere(Row row) throws BadRowException {
        PointPath.Point point = new PointPath.Point();
        positions.read(row, point);
        Located located = meanings.of(row);
        double[] degrees = {point.x, point.y};
        located.locator.apply(degrees, 1);
        if (!located.given.admits(point.x, point.y) || !(Math.abs(degrees[1]) <= 90)) {
            throw row.problem("the position is not valid in " + located.given + ": are easting and northing swapped?");
        } else if (!located.place.frame().equals(place.frame())) {
            throw row.problem("the row is on " + located.place
                    + ", unlike the first: bring all to one frame with 'ausheight convert'");
        } else if (heights != null && !heights.of(row).equals(ofTable)) {
            throw row.problem(
                    "its height's datum or unit is not the table's: bring all to one with 'ausheight convert'");
        }
        point.set(degrees[0] - (degrees[0] > 180 ? 360 : 0), degrees[1], Double.NaN);
        return point;
    }

    /** The metres to add to a row's ellipsoidal height, to have it in {@link #frame}: a few millimetres if it has an epoch. */
    public double rise(Row row) throws BadRowException {
        DatedFrame own =
                meanings.of(row).given.datedFrame().filter(DatedFrame::isDated).orElse(null);
        if (own == null) {
            return 0;
        }
        PointPath.Point at = locateAnywhere(row);
        return Helmert.between(own, DatedFrame.GDA2020).at(at.x, at.y).rise();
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
}
