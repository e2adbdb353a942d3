package org.ausheight.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ausheight.io.CellSource;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/** What a GeoTIFF and its sidecars mean, with GDAL's order of precedence. Its CRS is left as keys and text. Immutable. */
public final class GeoTiff {
    /** Endings of the files that, left from a replaced GeoTIFF, would override the new one's CRS, nodata and cells. */
    private static final List<String> OVERRIDING = List.of(Sidecars.AUXILIARY, ".ovr", Sidecars.MASK);

    /** A stored value times the scale, plus the offset, is the value meant. */
    public record Scaling(double scale, double offset, String evidence) {
        public static final Scaling NONE = new Scaling(1, 0, "");

        public boolean isNone() {
            return isSameAs(NONE);
        }

        public boolean isSameAs(Scaling other) {
            return scale == other.scale && offset == other.offset;
        }

        @Override
        public String toString() {
            return "times " + Text.exact(scale) + ", plus " + Text.exact(offset);
        }
    }

    private final List<TiffDirectory> directories;
    private final TiffDirectory image;
    private final Sidecars sidecars;
    private final AuxiliaryXml auxiliary;
    private final GeoKeys keys;
    private final GdalMetadata inTag;

    private GeoTiff(List<TiffDirectory> directories, Sidecars sidecars, AuxiliaryXml auxiliary) {
        this.directories = directories;
        this.sidecars = sidecars;
        this.auxiliary = auxiliary;
        image = directories.get(0);
        keys = GeoKeys.of(image);
        inTag = GdalMetadata.of(image);
    }

    public static GeoTiff read(Path file) throws IOException {
        Sidecars sidecars = new Sidecars(file);
        return new GeoTiff(TiffDirectory.readAll(file), sidecars, sidecars.auxiliary());
    }

    /** The same file to a program that ignores an {@code .aux.xml}, as PROJ and GeoTools do. */
    public GeoTiff withoutAuxiliary() {
        return new GeoTiff(directories, sidecars, AuxiliaryXml.NONE);
    }

    /** Every name that is looked for beside a GeoTIFF, for whoever copies one. */
    public static List<String> sidecarNames(String name) {
        return Sidecars.names(name);
    }

    /** Throws if the file ends before the cells of one of its images do. */
    public void requireWhole() throws IOException {
        for (TiffDirectory directory : directories) {
            directory.requireWhole();
        }
    }

    /** The main image. */
    public TiffDirectory image() {
        return image;
    }

    /** Whether it has further images that are neither overviews nor masks. */
    public boolean hasOtherImages() {
        return directories.stream().skip(1).anyMatch(further -> !further.isOverview() && !further.isMask());
    }

    public GeoKeys keys() {
        return keys;
    }

    /** The texts in the {@code .aux.xml} that replace the keys. */
    public List<String> overridingCrs() {
        return auxiliary.crs();
    }

    /** The coordinate epoch that goes with those, or "". */
    public String overridingEpoch() {
        return auxiliary.epoch();
    }

    public Optional<String> prj() throws IOException {
        return sidecars.prj();
    }

    public GdalMetadata metadata() {
        return inTag.overriddenBy(auxiliary.metadata());
    }

    /** The stored value that marks a cell without a value. */
    public OptionalDouble nodata() throws IOException {
        OptionalDouble ofBand = auxiliary.nodata().isPresent() ? auxiliary.nodata() : image.nodata();
        String listed = metadata().get("NODATA_VALUES").orElse("").strip();
        return ofBand.isPresent() || listed.isEmpty()
                ? ofBand
                : OptionalDouble.of(GdalMetadata.number(listed.split(" ", -1)[0]));
    }

    /** The stored values of the first band, with NaN for nodata. */
    public CellSource values(long cacheBytes) throws IOException {
        OptionalDouble nodata = nodata();
        return image.band(0, cacheBytes, nodata.isPresent() ? Double.NaN : 0)
                .withNodata(image.stored(nodata.orElse(Double.NaN)));
    }

    /** A band that is 0 where the first has no value: an alpha band, or a mask in the file or beside it. */
    public Optional<CellSource> mask(long cacheBytes) throws IOException {
        if (image.bands() == 2 && image.hasAlpha()) {
            return Optional.of(image.band(1, cacheBytes, 0));
        }
        TiffDirectory mask = directories.stream()
                .filter(found -> found.isMask() && !found.isOverview())
                .findFirst()
                .orElse(null);
        Path beside = sidecars.mask().orElse(null);
        mask = mask == null && beside != null ? TiffDirectory.readAll(beside).get(0) : mask;
        if (mask != null && (mask.width() != image.width() || mask.height() != image.height())) {
            throw new IOException("its mask is of another size; remake or remove the mask");
        }
        return mask == null ? Optional.empty() : Optional.of(mask.band(0, cacheBytes, 0));
    }

    /** A scale and its offset come from one place: the sidecar, the GeoTIFF tags or GDAL's tag. */
    public Scaling scaling() throws IOException {
        Scaling beside = scalingIn(auxiliary.metadata(), "its .aux.xml");
        Scaling own = Objects.requireNonNullElse(scalingInTags(), scalingInMetadata());
        // Versions of GDAL differ on which of two holds.
        if (beside != null && !own.isNone() && !own.isSameAs(beside)) {
            throw ambiguous(own, beside + " by " + beside.evidence);
        }
        return checked(beside != null ? beside : own);
    }

    static Scaling checked(Scaling found) throws IOException {
        if (found.scale == 0 || !Double.isFinite(found.scale + found.offset)) {
            throw new IOException("its cells are to be taken " + found + " (" + found.evidence
                    + "), which leaves no heights; correct that with gdal_edit.py -scale and -offset");
        }
        return found;
    }

    /** The only scaling that GeoTools knows of. */
    public Scaling scalingInMetadata() throws IOException {
        return Objects.requireNonNullElse(scalingIn(inTag, "the band's scale and offset"), Scaling.NONE);
    }

    static @Nullable Scaling scalingIn(GdalMetadata metadata, String evidence) throws IOException {
        Optional<String> scale = metadata.band("scale");
        Optional<String> offset = metadata.band("offset");
        return scale.isEmpty() && offset.isEmpty()
                ? null
                : new Scaling(
                        GdalMetadata.number(scale.orElse("1")), GdalMetadata.number(offset.orElse("0")), evidence);
    }

    /** The Z of the pixel scale and the tie point. Without vertical keys it is noise, as many programs write it. */
    private @Nullable Scaling scalingInTags() throws IOException {
        double[] scale = image.reals(Tag.PIXEL_SCALE);
        double[] tie = image.reals(Tag.TIE_POINTS);
        if (scale.length < 3
                || tie.length < 6
                || image.bands() != 1
                || (scale[2] == 0 && tie[2] == 0 && tie[5] == 0)
                || !keys.hasVertical()) {
            return null;
        }
        Scaling found = new Scaling(scale[2], tie[5] - tie[2] * scale[2], "the Z of its pixel scale and tie point");
        Scaling other = scalingIn(inTag, "the band's scale and offset");
        if (keys.isCompoundToGdal() && (other == null || other.isSameAs(found))) {
            return found;
        } else if (!keys.isCompoundToGdal() && (other != null || found.isNone())) {
            return null;
        }
        // GDAL writes such files, and then reads them without the scale that it was given.
        throw ambiguous(found, other == null ? "GDAL would take them as they are" : other + " by " + other.evidence);
    }

    private static IOException ambiguous(Scaling one, String other) {
        return new IOException("its cells are to be taken " + one + " by " + one.evidence + ", but " + other
                + "; say which with gdal_translate -a_scale and -a_offset");
    }

    /** Whether ScaleY is negative, which the standard takes as south-up, and GDAL as a slip for north-up. */
    public boolean hasNegativeScale() {
        double[] scale = image.reals(Tag.PIXEL_SCALE);
        return auxiliary.placement().isEmpty() && scale.length > 1 && scale[1] < 0;
    }

    public Placement placement() throws IOException {
        Optional<Placement> found = auxiliary.placement();
        if (found.isEmpty() && auxiliary.controlled()) {
            throw new IOException("its .aux.xml places it by control points or a polynomial, as ArcGIS does;"
                    + " put it on a grid with ArcGIS's Rectify or with gdalwarp");
        }
        found = found.or(() -> Placement.of(image, true));
        Placement placement = (found.isPresent() ? found : sidecars.worldFile())
                .orElseThrow(() -> new IOException("it is not georeferenced; give it a position with gdal_translate"
                        + " -a_ullr or a world file or, if it has control points, put it on a grid with gdalwarp"));
        double area = placement.xPerColumn() * placement.yPerRow() - placement.xPerRow() * placement.yPerColumn();
        if (area == 0 || !Double.isFinite(area + placement.x() + placement.y())) {
            throw new IOException("its georeferencing is damaged");
        }
        return placement;
    }

    /** Where its own tags put it, read by the standard. */
    public Optional<Placement> standardPlacement() {
        return Placement.of(image, false);
    }

    /** Whether only the {@code .aux.xml} places it, or that moves it by more than a thousandth of a cell. */
    public boolean isMovedByAuxiliary() throws IOException {
        Placement given = auxiliary.placement().orElse(null);
        if (given == null) {
            return auxiliary.controlled();
        }
        return (standardPlacement().isPresent() ? standardPlacement() : sidecars.worldFile())
                .filter(own -> own.isCloseTo(given, image.width(), image.height()))
                .isEmpty();
    }

    /** The names of the sidecars that would misdescribe a new file of this name. */
    public static List<String> overriding(String name) {
        return OVERRIDING.stream().map(name::concat).toList();
    }
}
