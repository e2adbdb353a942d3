package org.ausheight.format;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOSupplier;
import org.ausheight.conversion.Declaration;
import org.ausheight.io.Internal;
import org.ausheight.io.TextInput;
import org.ausheight.referencing.EsriWkt;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.geotools.referencing.wkt.Formattable;

/**
 * The text of a {@code .prj}. It is read as WKT 1 or 2, ESRI's WKT, or ArcInfo's keywords. It is written as ESRI's WKT,
 * which is the only kind that both ArcGIS and GDAL take, unless ESRI's name for the datum or projection is not known.
 */
@Internal
public record PrjFile(String text) {
    /** For data that has none. */
    public static final PrjFile NONE = new PrjFile("");

    private static final String EVIDENCE = "its .prj";
    private static final Pattern VERTICAL = Pattern.compile("(?is)\\s*,?\\s*VERTCS\\s*\\[.*");
    private static final Pattern NOT_PLAIN_ESRI =
            Pattern.compile("(?i)(AUTHORITY|AXIS|TOWGS84|LINUNIT|EXTENSION)\\s*\\[");

    /** Reads one in any usual encoding. */
    public static PrjFile read(Path file) throws IOException {
        return new PrjFile(TextInput.read(file));
    }

    /** That of a job's input, or {@link #NONE}. */
    public static PrjFile beside(Companions companions) throws IOException {
        Path found = companions.find("prj").orElse(null);
        return found == null ? NONE : read(found);
    }

    /** For a file with labels of its own. A .prj supplies only what those lack, since it may be another file's. */
    public static Declaration complete(Declaration own, IOSupplier<PrjFile> prj) throws IOException {
        if (own.about(Declaration.PLACE).isEmpty()) {
            return own.and(prj.get().declared());
        }
        return own.about(Declaration.DATUM).isEmpty()
                ? own.and(prj.get().declared().heightsOnly())
                : own;
    }

    /** What it says. An empty one says nothing, and one that is not understood says so. */
    public Declaration declared() {
        return text.isBlank() ? Declaration.NOTHING : Declaration.ofLabel(text.replace("\0", ""), EVIDENCE);
    }

    /** The one that replaces it, for data that is now in a CRS. Its horizontal part is kept if that still holds. */
    public PrjFile relabelled(HeightCrs crs) {
        return new PrjFile(horizontal(crs.place())
                .map(flat -> flat + "," + EsriWkt.vertical(crs))
                .orElseGet(() -> oneLine(crs.toCrs())));
    }

    /** The same for data with no heights. */
    public PrjFile relabelled(HorizontalCrs place) {
        return new PrjFile(horizontal(place).orElseGet(() -> oneLine(place.crs())));
    }

    /** As it is to be written: one line, with no line end, as ArcGIS has it. */
    public byte[] bytes() {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private Optional<String> horizontal(HorizontalCrs place) {
        String own = VERTICAL.matcher(text.strip()).replaceFirst("");
        boolean holds = own.matches("(PROJCS|GEOGCS)\\[.*]")
                && !NOT_PLAIN_ESRI.matcher(own).find()
                && new PrjFile(own)
                        .declared()
                        .place()
                        .filter(said -> said.datedFrame().equals(place.datedFrame()) && said.isSameAs(place))
                        .isPresent();
        return holds ? Optional.of(own) : EsriWkt.horizontal(place);
    }

    private static String oneLine(Object crs) {
        return ((Formattable) crs).toWKT(Formattable.SINGLE_LINE, false);
    }
}
