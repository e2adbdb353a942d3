package org.ausheight.format.geotiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;

/** A DEM that GDAL writes with random choices of type, codec, layout, CRS form, scale, nodata and sidecar. */
final class RandomDem {
    static final String DATE = "2021:03:04 05:06:07";
    static final String REMARK = "a<b&\"c\"";

    /** Options, the least and greatest stored value, and a nodata value. */
    private static final String[][] TYPES = {
        {"-ot Byte", "1", "250", "255"},
        {"-ot Byte -co NBITS=5", "1", "30", "31"},
        {"-ot Int16", "-900", "3000", "-32768"},
        {"-ot UInt16", "1", "4000", "65535"},
        {"-ot UInt16 -co NBITS=12", "1", "4000", "0"},
        {"-ot UInt16 -co NBITS=9", "1", "500", "511"},
        {"-ot Int32", "-900", "3000", "-2147483648"},
        {"-ot UInt32", "1", "4000", "4294967295"},
        {"-ot UInt32 -co NBITS=19", "1", "4000", "0"},
        {"-ot UInt32 -co NBITS=24", "1", "4000", "0"},
        {"-ot Int64", "-900", "3000", "-99999"},
        {"-ot UInt64", "1", "4000", "0"},
        {"-ot Float32 -co NBITS=16", "-90", "900", "-1024"},
        {"-ot Float32", "-90", "900", "nan"},
        {"-ot Float32", "-90", "900", "-3.4028234663852886e38"},
        {"-ot Float32", "-90", "900", "-999"},
        {"-ot Float64", "-90", "900", "-9999"}
    };

    /** A code, and a place in it near 147 E, 35 S with a cell's size. */
    private static final String[][] PLACES = {
        {"7855", "600000", "6100000", "10"},
        {"28355", "600000", "6100000", "10"},
        {"32755", "600000", "6100000", "10"},
        {"7844", "147", "-35", "0.0001"},
        {"4283", "147", "-35", "0.0001"},
        {"4326", "147", "-35", "0.0001"},
        {"3577", "1400000", "-3900000", "25"},
        {"7899", "2700000", "2600000", "5"},
        {"3857", "16400000", "-4200000", "30"}
    };

    final Path file;
    final List<String> recipe = new ArrayList<>();
    /** What the writer was told the heights are, which the file may not say. */
    final String datum;
    /** The CRS of a file that has only a .prj, which GDAL does not read. */
    String prj;
    /** Whether GDAL was given a scale in a form that it writes and does not read back. */
    boolean mayLoseScale;

    /** Whether the file and its sidecar give different scales. */
    boolean scaledTwice;

    private boolean hasVertical;
    private final Random random;
    private final Path folder;
    private final String[] type;
    private final String[] place;
    private final int width;
    private final int height;

    RandomDem(Path folder, Random random) throws IOException {
        this.folder = folder;
        this.random = random;
        file = folder.resolve("in.tif");
        type = TYPES[random.nextInt(TYPES.length)];
        place = PLACES[random.nextInt(PLACES.length)];
        // AVWS on GDA94 takes a step between frames, which is tested against PROJ elsewhere.
        datum = place[0].matches("7855|28355|4283|3577") ? "AHD" : pick("AHD", "AVWS");
        width = 1 + random.nextInt(90);
        height = 2 + random.nextInt(60);
        boolean holes = random.nextInt(4) > 0;
        add(type[0] + " -scale 0 1000 " + type[1] + " " + type[2] + " -a_nodata " + (holes ? type[3] : "none"));
        add("-mo TIFFTAG_DATETIME=" + DATE.replace(' ', '~') + " -mo REMARK=" + REMARK + " -mo offset=5 -mo SCALE=3");
        add(pick("", "", "-mo AREA_OR_POINT=Point"));
        add(pick("", "", "-a_scale 0.25", "-a_offset 100", "-a_scale 0.5 -a_offset -12.5", "-a_scale -0.5"));
        chooseEncoding();
        String profile = pick("", "", "", "", "", "", "-co PROFILE=GeoTIFF", "-co PROFILE=BASELINE");
        add(profile);
        chooseCrs();
        External.run(Stream.concat(Stream.of("gdal_translate", "-q", seed(holes), file), recipe.stream())
                .toArray());
        if (profile.isEmpty() && !Files.exists(auxiliary())) {
            addSidecar();
        }
    }

    private Path seed(boolean holes) {
        double cell = Double.parseDouble(place[3]);
        double turn = random.nextInt(8) == 0 ? 0.3 * cell : 0;
        long noise = random.nextLong();
        return TestGrids.writeDem(
                folder.resolve("seed.tif"),
                Integer.parseInt(place[0]),
                0,
                new Placement(
                        Double.parseDouble(place[1]), Double.parseDouble(place[2]), cell, turn, turn, -cell, false),
                width,
                height,
                (x, y) -> holes && y > 0 && ((x + 2 * y) % 23 == 0 || (x < 32 && y >= 32))
                        ? Double.NaN
                        : y == 1 || x > 60
                                ? 0
                                : 200 + 7 * x + new Random(noise * (long) (x + 97 * y + 1)).nextDouble(99));
    }

    private void chooseEncoding() {
        boolean odd = type[0].contains("NBITS");
        boolean wide = type[0].contains("Int64");
        String codec = odd || wide
                ? pick("NONE", "LZW", "DEFLATE", "PACKBITS", "LZMA", "ZSTD")
                : pick("NONE", "LZW", "DEFLATE", "PACKBITS", "LZMA", "ZSTD", "LERC", "LERC_DEFLATE", "LERC_ZSTD");
        add("-co COMPRESS=" + codec);
        if (codec.matches("LZW|DEFLATE|ZSTD") && !odd) {
            add("-co PREDICTOR=" + (1 + random.nextInt(type[0].contains("Float") ? 3 : 2)));
        }
        add(codec.contains("ZSTD") ? "-co ZSTD_LEVEL=" + (1 + random.nextInt(22)) : "");
        add(codec.equals("LZMA") ? "-co LZMA_PRESET=" + random.nextInt(10) : "");
        add(codec.contains("LERC") ? "-co MAX_Z_ERROR=" + pick("0", "0.01", "0.5", "3") : "");
        add(pick("", "-co BLOCKYSIZE=7", "-co TILED=YES", "-co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=16"));
        add(pick("", "", "-co BIGTIFF=YES"));
        add(pick("", "", "-co SPARSE_OK=YES"));
        // GDAL cannot read back its own big-endian LERC, nor such floats with a predictor.
        add(codec.contains("LERC") || recipe.contains("PREDICTOR=3") ? "" : pick("", "", "-co ENDIANNESS=BIG"));
    }

    private String compound() {
        return "EPSG:" + place[0] + (datum.equals("AHD") ? "+5711" : "+9458");
    }

    private static String wkt(String dialect, String crs) {
        return External.run("gdalsrsinfo", "--single-line", "-o", dialect, crs).strip();
    }

    private void chooseCrs() throws IOException {
        String crs = pick("EPSG:" + place[0], compound(), compound());
        String form = pick("", "", "", "wkt_esri", "-co GEOTIFF_KEYS_FLAVOR=ESRI_PE", "-co GEOTIFF_VERSION=1.0");
        hasVertical = crs.contains("+");
        mayLoseScale = form.endsWith("1.0") && hasVertical;
        if (form.equals("wkt_esri")) {
            crs = Files.writeString(folder.resolve("crs.wkt"), wkt(form, crs)).toString();
        } else {
            add(form);
        }
        Collections.addAll(recipe, "-a_srs", crs);
    }

    private void addSidecar() throws IOException {
        String crs =
                pick("EPSG:" + place[0], compound()).replace("7855", "28355").replace("4283", "7844");
        String band = "";
        String whole = "";
        switch (random.nextInt(14)) {
            case 0, 1 -> band = rescale();
            case 2 -> band = "<NoDataValue>" + type[1] + "</NoDataValue>";
            case 3 ->
                band = "<UnitType>" + pick("ft", "metres above sea level", "US survey foot", "cm") + "</UnitType>";
            case 4 -> band = "<Metadata><MDI key=\"Scale\">9</MDI><MDI key=\"STATISTICS_MEAN\">1</MDI></Metadata>";
            case 5 -> whole = "<SRS>" + wkt(pick("wkt1", "wkt2_2018", "wkt_esri"), crs) + "</SRS>";
            case 6 ->
                whole = "<Metadata domain=\"xml:ESRI\" format=\"xml\"><GeodataXform xsi:type=\"typens:IdentityXform\">"
                        + "<SpatialReference><WKT>" + wkt("wkt_esri", crs).replace("\"", "&quot;")
                        + "</WKT></SpatialReference></GeodataXform></Metadata>";
            case 7 ->
                whole = "<GeoTransform>" + place[1] + ", " + 3 * Double.parseDouble(place[3]) + ", 0, " + place[2]
                        + ", 0, " + place[3] + "</GeoTransform>";
            case 8 -> negateScaleY();
            case 9 -> movePlaceBeside();
            default -> {}
        }
        if (!(band + whole).isEmpty()) {
            String xml = "<PAMDataset>" + whole + "<PAMRasterBand band=\"1\">" + band + "</PAMRasterBand></PAMDataset>";
            recipe.add(xml);
            Files.writeString(auxiliary(), xml);
        }
    }

    /** GDAL 3.6 passes over this where the file has a scale or a vertical CRS of its own, and later versions do not. */
    private String rescale() {
        scaledTwice = recipe.contains("-a_scale") || recipe.contains("-a_offset");
        return scaledTwice || !hasVertical ? pick("<Scale>0.125</Scale>", "<Offset>-7</Offset>") : "";
    }

    private void negateScaleY() throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        bytes.order(bytes.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        double cell = Double.parseDouble(place[3]);
        for (int at = 0; at + 16 <= bytes.capacity(); at++) {
            if (bytes.getDouble(at) == cell && bytes.getDouble(at + 8) == cell) {
                Files.write(file, bytes.putDouble(at + 8, -cell).array());
                recipe.add("(negative ScaleY)");
                return;
            }
        }
    }

    /** Leaves a plain TIFF with a world file and a .prj. */
    private void movePlaceBeside() throws IOException {
        Path plain = folder.resolve("plain.tif");
        External.run("gdal_translate", "-q", file, plain, "-co", "PROFILE=BASELINE", "-co", "TFW=YES");
        Files.move(plain, file, StandardCopyOption.REPLACE_EXISTING);
        Files.move(folder.resolve("plain.tfw"), folder.resolve("in.tfw"));
        Files.writeString(
                auxiliary(),
                Files.readString(folder.resolve("plain.tif.aux.xml"))
                        .replaceAll("(?s)<(SRS|GeoTransform)\\b.*?</\\1>", ""));
        prj = compound();
        Files.writeString(folder.resolve("in.prj"), wkt(pick("wkt1", "wkt2_2018", "wkt_esri"), prj));
        mayLoseScale = false;
        recipe.add("(world file and .prj)");
    }

    private Path auxiliary() {
        return folder.resolve("in.tif.aux.xml");
    }

    String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void add(String words) {
        Stream.of(words.split(" ")).filter(word -> !word.isEmpty()).forEach(word -> recipe.add(word.replace('~', ' ')));
    }
}
