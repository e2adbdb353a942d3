package org.ausheight.format.table;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.format.Options;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.Text;
import org.ausheight.model.PointPath;
import org.ausheight.referencing.HorizontalCrs;

/** Where a table's rows are: by latitude and longitude, or by easting and northing. Safe for several threads. */
final class Positions {
    static final Column X = Column.named("x", "point x", "xcoord", "x coordinate");
    static final Column Y = Column.named("y", "point y", "ycoord", "y coordinate");

    final Field x;
    final Field y;
    final boolean geographic;

    private Positions(Field x, Field y, boolean geographic) {
        this.x = x;
        this.y = y;
        this.geographic = geographic;
    }

    /** The position columns and then {@code others}: what to tell {@link Table#open} to expect. */
    static List<Column> columnsWith(Options options, List<Column> others) {
        return Stream.concat(
                        Stream.of(
                                latitude(options),
                                longitude(options),
                                easting(options),
                                northing(options),
                                zone(options),
                                X,
                                Y),
                        others.stream())
                .toList();
    }

    private static Column latitude(Options options) {
        return Column.named("latitude", "lat", "latdd", "phi")
                .orElse("y latitude", "gps latitude")
                .chosenBy("--lat", options.text(Flag.LAT));
    }

    private static Column longitude(Options options) {
        return Column.named("longitude", "lon", "long", "lng", "londd", "longdd", "lambda")
                .orElse("x longitude", "gps longitude")
                .chosenBy("--lon", options.text(Flag.LON));
    }

    private static Column easting(Options options) {
        return Column.named("easting", "eastings", "east")
                .orElse("E", "x easting")
                .chosenBy("--easting", options.text(Flag.EASTING));
    }

    private static Column northing(Options options) {
        return Column.named("northing", "northings", "north")
                .orElse("N", "y northing")
                .chosenBy("--northing", options.text(Flag.NORTHING));
    }

    static Column zone(Options options) {
        return Column.named("zone", "mga zone", "utm zone", "zn")
                .chosenBy("--zone", fixedZone(options) == 0 ? options.text(Flag.ZONE) : null);
    }

    /** The zone given for all rows, or 0. */
    static int fixedZone(Options options) {
        String zone = options.text(Flag.ZONE);
        return zone != null && zone.matches("(?i)(MGA ?)?\\d\\d[G-L]?")
                ? Integer.parseInt(zone.replaceAll("\\D", ""))
                : 0;
    }

    private static boolean picks(Options options, Flag one, Flag other) {
        return options.text(one) != null || options.text(other) != null;
    }

    /** Whether the table has, or a flag picks, a pair of position columns. */
    static boolean arePresent(Table table, Options options) {
        return hasAngles(table, options) || hasGrid(table, options) || (table.has(X) && table.has(Y));
    }

    private static boolean hasAngles(Table table, Options options) {
        return picks(options, Flag.LAT, Flag.LON) || (table.has(latitude(options)) && table.has(longitude(options)));
    }

    private static boolean hasGrid(Table table, Options options) {
        return picks(options, Flag.EASTING, Flag.NORTHING)
                || (table.has(easting(options)) && table.has(northing(options)));
    }

    /**
     * Finds the position columns. A table without a header is taken as {@code [id,]lat,lon} or the like, followed by
     * the {@code following} columns, and is given those headings.
     *
     * @param from says which kind to take from a table that has both
     */
    static Positions find(Table table, Options options, Declaration from, String... following) throws IOException {
        boolean preferGrid =
                from.find(Declaration.PLACE).filter(HorizontalCrs::isProjected).isPresent();
        boolean picksAngles = picks(options, Flag.LAT, Flag.LON);
        boolean picksGrid = picks(options, Flag.EASTING, Flag.NORTHING);
        if (!table.hasHeader() && BareColumns.holdSplitAngles(table.sample())) {
            throw splitAngles(table);
        } else if (!arePresent(table, options) && BareColumns.holdGeometry(table)) {
            throw new IOException(
                    table.name() + " has its positions as WKT. Make a GeoPackage of it: ogr2ogr OUT.gpkg IN.");
        } else if (!table.hasHeader() && !picksAngles && !picksGrid) {
            table.assumeHeadings(BareColumns.headings(table, preferGrid || fixedZone(options) != 0, following));
        }
        boolean angles = hasAngles(table, options);
        boolean grid = hasGrid(table, options);
        Field x;
        Field y;
        boolean geographic;
        if (!angles && !grid && table.has(X) && table.has(Y)) {
            geographic = BareColumns.areAngles(table.sample(), table.require(X), table.require(Y));
            x = table.require(X.called(geographic ? "longitude" : "easting"));
            y = table.require(Y.called(geographic ? "latitude" : "northing"));
        } else {
            geographic = picksAngles || (!picksGrid && (angles == grid ? !preferGrid : angles));
            y = table.require(geographic ? latitude(options) : northing(options));
            x = table.require(geographic ? longitude(options) : easting(options));
        }
        if (x.index() == y.index()) {
            throw new IOException("The " + y.meaning() + " and " + x.meaning() + " of " + table.name()
                    + " are the same column. Pick two different ones.");
        }
        if (geographic
                && y.index() + 1 < table.headings().size()
                && table.headings().get(y.index() + 1).matches("(?i)(lat\\w*?[ _]?)?(m|mm|mins?|minutes?)")
                && table.sample().stream().allMatch(row -> row.text(y).matches("\\D?\\d*\\D?"))) {
            throw splitAngles(table);
        }
        Positions positions = new Positions(x, y, geographic);
        if (geographic
                && y.unit().equals("dms")
                && table.sample().stream().anyMatch(row -> Numbers.isNumber(row.text(y)))) {
            table.note("Plain numbers under " + Text.quote(y.heading())
                    + " were read as dd.mmssss, as that heading says.");
        } else if (geographic
                && !table.packedAngles()
                && table.program() == Program.UNKNOWN
                && positions.lookPacked(table.sample())) {
            table.note("The angles at the start of " + table.name() + " would also be valid as dd.mmssss. They were"
                    + " read as decimal degrees; if they are packed, give --packed-dms.");
        }
        return positions;
    }

    /** Those in two columns that are known to be x and y. */
    static Positions in(Table table, Field x, Field y) {
        return new Positions(x, y, BareColumns.areAngles(table.sample(), x, y)).at(table, x, y);
    }

    /** Positions of the same kind in other columns. */
    Positions at(Table table, Field x, Field y) {
        return new Positions(
                table.header().field(x.index(), geographic ? "longitude" : "easting"),
                table.header().field(y.index(), geographic ? "latitude" : "northing"),
                geographic);
    }

    private static IOException splitAngles(Table table) {
        return new IOException(table.name() + " has degrees and minutes in separate cells. Give each angle one cell,"
                + " as in -33:48:00.0, or export decimal degrees.");
    }

    /** The table's columns of latitude and easting, besides these. */
    List<Field> others(Table table) {
        return Stream.of(latitude(Options.NONE), easting(Options.NONE))
                .flatMap(column -> table.header().all(column).stream())
                .filter(field -> !uses(field))
                .toList();
    }

    /** Whether a column is one of the two that give the position. */
    boolean uses(Field field) {
        return field.index() == x.index() || field.index() == y.index();
    }

    /** Sets a point to a row's position, in degrees or metres, with no height. */
    void read(Row row, PointPath.Point point) throws BadRowException {
        double north = geographic ? row.latitude(y) : row.metres(y);
        point.set(geographic ? row.longitude(x) : row.metres(x), north, Double.NaN);
    }

    /** A decimal angle has both pairs of digits under 60 about one time in three; a packed one always does. */
    private boolean lookPacked(List<Row> sample) {
        Set<String> valid = new HashSet<>();
        Set<String> invalid = new HashSet<>();
        for (Row row : sample) {
            for (Field field : List.of(x, y)) {
                String text = row.text(field).replace(',', '.');
                int mark = text.indexOf('.');
                if (mark > 0 && text.length() > mark + 4 && Numbers.isNumber(text) && !text.matches(".*\\.0+")) {
                    boolean fits = text.charAt(mark + 1) < '6' && text.charAt(mark + 3) < '6';
                    (fits ? valid : invalid).add(text.substring(0, mark + 4));
                }
            }
        }
        return invalid.isEmpty() ? valid.size() >= 2 : valid.size() >= 8 && valid.size() >= 3 * invalid.size();
    }
}
