package org.ausheight.map;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.ausheight.grid.Box;
import org.ausheight.io.JsonObject;

/** A map of a surface in coloured bands, with a graticule, a legend and, if wanted, residuals at marks. */
public final class SurfaceMap {
    private static final List<Town> TOWNS = List.of(
            new Town("Sydney", 151.21, -33.87),
            new Town("Melbourne", 144.96, -37.81),
            new Town("Brisbane", 153.03, -27.47),
            new Town("Perth", 115.86, -31.95),
            new Town("Adelaide", 138.60, -34.93),
            new Town("Hobart", 147.33, -42.88),
            new Town("Darwin", 130.84, -12.46),
            new Town("Canberra", 149.13, -35.28),
            new Town("Alice Springs", 133.88, -23.70),
            new Town("Cairns", 145.78, -16.92),
            new Town("Broome", 122.24, -17.96));

    final String title;
    final double west;
    final double south;
    final double east;
    final double north;
    final DoubleBinaryOperator surface;
    final List<Dot> dots = new ArrayList<>();
    String subtitle = "";
    String legend = "metres";
    String dotLegend = "";
    Palette palette = Palette.RISING;
    int size = 1000;

    /** {@code surface} takes longitude and latitude in degrees, and gives NaN where it has no value. */
    public SurfaceMap(String title, Box area, DoubleBinaryOperator surface) {
        this.title = title;
        west = area.west();
        south = Math.max(-90, area.south());
        east = area.east();
        north = Math.min(90, area.north());
        this.surface = surface;
    }

    public SurfaceMap subtitle(String text) {
        subtitle = text;
        return this;
    }

    /** What the colours measure, such as "N (m)". */
    public SurfaceMap legend(String text) {
        legend = text;
        return this;
    }

    /** Colours a signed difference blue and red, pale at zero. */
    public SurfaceMap aboutZero() {
        palette = Palette.ABOUT_ZERO;
        return this;
    }

    /** The pixels along the longer side of the map itself. */
    public SurfaceMap size(int pixels) {
        size = pixels;
        return this;
    }

    /** A named place, for finding one's way. It is left out if it is off the map. */
    public SurfaceMap place(String name, double longitude, double latitude) {
        dots.add(new Dot(name, longitude, latitude, Double.NaN, false));
        return this;
    }

    /** Adds the capitals and a few other towns. */
    public SurfaceMap withTowns() {
        TOWNS.forEach(town -> place(town.name, town.longitude, town.latitude));
        return this;
    }

    /** A dot whose area and colour show a residual. A suspect one is ringed. The label may be empty. */
    public SurfaceMap residual(String label, double longitude, double latitude, double residual, boolean suspect) {
        dots.add(new Dot(label, longitude, latitude, residual, suspect));
        return this;
    }

    /** What the dots measure, such as "Residual (m)". */
    public SurfaceMap residualLegend(String text) {
        dotLegend = text;
        return this;
    }

    /** Writes a PNG to a stream, and leaves it open. */
    public void write(OutputStream out) throws IOException {
        if (System.getProperty("java.awt.headless") == null) {
            System.setProperty("java.awt.headless", "true");
        }
        requireFonts();
        writePng(new MapPainter(this).paint(), out);
    }

    /** The parts of the map, for a page that letters it itself: the surface alone as a PNG, its bands, and the places. */
    public JsonObject toJson() throws IOException {
        Bands bands = new Bands(this);
        Scale scale = bands.scale;
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        writePng(bands.paint(), png);
        Box area = new Box(west, south, east, north);
        return new JsonObject()
                .put("title", title)
                .put("subtitle", subtitle)
                .put("west", west)
                .put("south", south)
                .put("east", east)
                .put("north", north)
                .put(
                        "edges",
                        IntStream.rangeClosed(0, scale.count())
                                .mapToObj(edge -> scale.label(scale.edge(edge)))
                                .toList())
                .put(
                        "colours",
                        IntStream.range(0, scale.count())
                                .mapToObj(band -> String.format(
                                        "#%06x", palette.colour(scale, band).getRGB() & 0xFFFFFF))
                                .toList())
                .put(
                        "places",
                        dots.stream()
                                .filter(dot -> area.contains(dot.longitude, dot.latitude))
                                .map(Dot::toJson)
                                .toList())
                .put("image", "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray()));
    }

    private static void writePng(BufferedImage image, OutputStream out) throws IOException {
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }

    /** Slim containers lack fonts or their libraries, and Java reports that in several obscure ways. */
    private static void requireFonts() throws IOException {
        try {
            MapPainter.tryFonts();
        } catch (LinkageError | InternalError | RuntimeException e) {
            throw new IOException(
                    "The map's labels cannot be drawn: Java finds no fonts, or no font library, on this machine."
                            + " Install them (on Debian: apt-get install fontconfig fonts-dejavu-core libharfbuzz0b).",
                    e);
        }
    }

    record Dot(String label, double longitude, double latitude, double residual, boolean suspect) {
        private JsonObject toJson() {
            return new JsonObject()
                    .put("name", label)
                    .put("longitude", longitude)
                    .put("latitude", latitude);
        }
    }

    private record Town(String name, double longitude, double latitude) {}
}
