package org.ausheight.cli.table;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ausheight.grid.Internal;
import org.ausheight.model.Frame;
import org.jspecify.annotations.Nullable;

/** Where a table's rows are: by latitude and longitude, or by easting and northing. Safe for several threads. */
@Internal
public final class Positions {
    static final Column X = Column.named("x", "point x", "xcoord", "x coordinate");
    static final Column Y = Column.named("y", "point y", "ycoord", "y coordinate");

    private final Field x;
    private final Field y;
    private final boolean geographic;
    private final @Nullable Field zoneField;
    private final int fixedZone;

    private Positions(Field x, Field y, boolean geographic, @Nullable Field zoneField, int fixedZone) {
        this.x = x;
        this.y = y;
        this.geographic = geographic;
        this.zoneField = zoneField;
        this.fixedZone = fixedZone;
    }

    /** Whether the table has, or a flag picks, a pair of position columns. */
    public static boolean arePresent(Table table, PositionOptions options) {
        return options.picksAngles()
                || options.picksGrid()
                || (table.has(options.latitude()) && table.has(options.longitude()))
                || (table.has(options.easting()) && table.has(options.northing()))
                || (table.has(X) && table.has(Y));
    }

    /**
     * Finds the position columns. A table without a header is taken as {@code [id,]lat,lon} or the like, followed by
     * the {@code following} columns, and is given those headings.
     *
     * @param preferGrid which kind to take from a table that has both
     */
    public static Positions find(Table table, PositionOptions options, boolean preferGrid, String... following)
            throws IOException {
        if (!table.hasHeader() && !options.picksAngles() && !options.picksGrid()) {
            table.assumeHeadings(
                    BareColumns.headings(table.sample(), preferGrid || options.fixedZone() != 0, following));
        }
        boolean angles = options.picksAngles() || (table.has(options.latitude()) && table.has(options.longitude()));
        boolean grid = options.picksGrid() || (table.has(options.easting()) && table.has(options.northing()));
        Field x;
        Field y;
        boolean geographic;
        if (!angles && !grid && table.has(X) && table.has(Y)) {
            geographic = BareColumns.areAngles(table.sample(), table.require(X), table.require(Y));
            x = table.require(X.called(geographic ? "longitude" : "easting"));
            y = table.require(Y.called(geographic ? "latitude" : "northing"));
        } else {
            geographic = options.picksAngles() || (!options.picksGrid() && (angles == grid ? !preferGrid : angles));
            y = table.require(geographic ? options.latitude() : options.northing());
            x = table.require(geographic ? options.longitude() : options.easting());
        }
        if (x.index() == y.index()) {
            throw new IOException("The " + y.meaning() + " and " + x.meaning() + " of " + table.name()
                    + " are the same column. Pick two different ones.");
        }
        Field zone = geographic || options.fixedZone() != 0
                ? null
                : table.find(options.zone()).orElse(null);
        Positions positions = new Positions(x, y, geographic, zone, geographic ? 0 : options.fixedZone());
        if (geographic && !table.packedAngles() && positions.lookPacked(table.sample())) {
            table.note("Most angles at the start of " + table.name() + " would also be valid as dd.mmssss. They were"
                    + " read as decimal degrees; if they are packed, give --packed-dms.");
        }
        return positions;
    }

    public boolean isGeographic() {
        return geographic;
    }

    /** Whether a column is one of the two that give the position. */
    public boolean uses(Field field) {
        return field.index() == x.index() || field.index() == y.index();
    }

    /** Whether a column or a flag gives the zone of eastings and northings. */
    public boolean hasZone() {
        return zoneField != null || fixedZone != 0;
    }

    /** GDA2020 or GDA94, if the headings of the position columns or of the heights name one. */
    public Optional<Frame> frameInHeadings(Field... heights) {
        String key = Heading.key(x.heading()
                + y.heading()
                + Stream.of(heights).map(Field::heading).toList());
        boolean old = key.contains("gda94") || key.contains("mga94");
        boolean current = key.contains("gda2020") || key.contains("mga2020");
        return old == current ? Optional.empty() : Optional.of(old ? Frame.GDA94 : Frame.GDA2020);
    }

    /** The longitude in degrees, or the easting in metres. */
    public double x(Row row) throws BadRowException {
        return geographic ? row.longitude(x) : row.metres(x);
    }

    /** The latitude in degrees, or the northing in metres. */
    public double y(Row row) throws BadRowException {
        return geographic ? row.latitude(y) : row.metres(y);
    }

    /** The MGA zone, or 0 without {@link #hasZone}. A prefix or a latitude band is allowed, as in MGA55 or 55H. */
    public int zone(Row row) throws BadRowException {
        if (zoneField == null) {
            return fixedZone;
        }
        String text = row.text(zoneField);
        if (text.length() != 2) {
            text = text.toUpperCase(Locale.ROOT)
                    .replaceFirst("^(?:MGA|UTM)? ?(?:ZONE|Z)? ?(\\d\\d)(?:[.,]0+| ?[C-MS])?$", "$1");
        }
        int zone = text.length() == 2 && Character.isDigit(text.charAt(0)) && Character.isDigit(text.charAt(1))
                ? Integer.parseInt(text)
                : 0;
        if (zone < Mga.FIRST_ZONE || zone > Mga.LAST_ZONE) {
            throw row.problem(zoneField, text.isEmpty() ? "is missing" : "is not an MGA zone, 46 to 59");
        }
        return zone;
    }

    /** Longitude and latitude in degrees, on the table's own datum. Eastings and northings are taken as MGA. */
    public double[] lonLat(Row row) throws BadRowException {
        double north = y(row);
        double[] point = {x(row), north};
        if (!geographic) {
            int zone = zone(row);
            if (zone < Mga.FIRST_ZONE || zone > Mga.LAST_ZONE) {
                throw row.problem(
                        "eastings and northings need an MGA zone, 46 to 59: add a zone column, or give --zone");
            }
            if (!Mga.toLonLat(zone, point)) {
                throw row.problem(Mga.NOT_MGA);
            }
        }
        return point;
    }

    /** Advice for a point that has no value, if a usual slip would explain that. */
    public static Optional<String> slip(double longitude, double latitude) {
        if (BareColumns.isAustralian(-latitude, longitude)) {
            return Optional.of("latitude is north of the equator: is its minus sign missing?");
        }
        return BareColumns.isAustralian(latitude, -longitude)
                ? Optional.of("longitude is west of Greenwich: should it be positive?")
                : Optional.empty();
    }

    /** A decimal angle has both pairs of digits under 60 about one time in three; a packed one always does. */
    private boolean lookPacked(List<Row> sample) {
        Set<String> valid = new HashSet<>();
        Set<String> invalid = new HashSet<>();
        for (Row row : sample) {
            for (Field field : List.of(x, y)) {
                String text = row.text(field).replace(',', '.');
                int mark = text.indexOf('.');
                if (mark > 0 && text.length() > mark + 4 && Numbers.isNumber(text)) {
                    boolean fits = text.charAt(mark + 1) < '6' && text.charAt(mark + 3) < '6';
                    (fits ? valid : invalid).add(text.substring(0, mark + 4));
                }
            }
        }
        return valid.size() >= 8 && valid.size() >= 3 * invalid.size();
    }
}
