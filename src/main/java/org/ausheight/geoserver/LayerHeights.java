package org.ausheight.geoserver;

import java.awt.image.DataBuffer;
import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.measure.Unit;
import javax.measure.quantity.Length;
import org.ausheight.coverage.DemHeader;
import org.ausheight.coverage.HeightCoverages;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Text;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.coverage.grid.GridCoverageReader;
import org.geotools.api.data.FeatureSource;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import si.uom.SI;

/**
 * What an administrator has said about a layer's heights.
 *
 * @param store gives {@link #stored}; it may open the store, so it is left until heights are asked for
 * @param described the CRSs that may have a vertical part, the most authoritative first
 */
record LayerHeights(
        String name,
        List<String> keywords,
        Supplier<@Nullable CoordinateReferenceSystem> store,
        List<CoordinateReferenceSystem> described) {

    private static final Pattern KEYWORD =
            Pattern.compile("(?is)[\\s\\h]*height[ _-]?datum\\h*[=:]\\h*[\"']?(.*?)[\"']?[\\s\\h]*");
    private static final String NONE = "none";

    /** From one of GeoServer's {@code ResourceInfo}s. */
    static LayerHeights of(Object resource) {
        var declared = (CoordinateReferenceSystem) Member.DECLARED_CRS.call(resource);
        var own = (CoordinateReferenceSystem) Member.NATIVE_CRS.call(resource);
        boolean forced = String.valueOf(Member.PROJECTION_POLICY.call(resource)).equals("FORCE_DECLARED");
        return new LayerHeights(
                (String) Member.RESOURCE_NAME.get(resource),
                Member.RESOURCE_KEYWORDS.list(resource).stream()
                        .map(String::valueOf)
                        .toList(),
                () -> {
                    CoordinateReferenceSystem found =
                            forced ? null : Member.FEATURE_SOURCE.isOn(resource) ? inStore(resource) : own;
                    return found == null ? declared : found;
                },
                Stream.of(declared, own).filter(Objects::nonNull).toList());
    }

    /** The catalog's native CRS will not do: GeoServer reprojects from the store's, and REST leaves the catalog's empty. */
    private static @Nullable CoordinateReferenceSystem inStore(Object resource) {
        Hints asStored = new Hints((Hints.Key) Member.REPROJECT_HINT.get(null), false);
        return ((FeatureSource<?, ?>) Member.FEATURE_SOURCE.get(resource, null, asStored))
                .getSchema()
                .getCoordinateReferenceSystem();
    }

    /** The CRS of the coordinates as the store gives them, which fixes the frame of an ellipsoidal height. */
    @Nullable
    CoordinateReferenceSystem stored() {
        return store.get();
    }

    /** Whether the plugin has a say in what is done with this layer's heights, whatever the CRS asked for. */
    boolean isAustralian() {
        return !isWithoutHeights()
                && (!keywordValues().isEmpty() || described.stream().anyMatch(VerticalRequests::isAustralian));
    }

    /** Whether the plugin must convert or refuse when this layer's data is asked for, or given, in a CRS. */
    boolean concerns(@Nullable CoordinateReferenceSystem crs) {
        return VerticalRequests.is3d(crs) && (VerticalRequests.isAustralian(crs) || isAustralian());
    }

    /** Whether its CRS, or that of the store behind it, is 3D and makes GeoServer stumble over our heights. */
    boolean has3dCrs() {
        return described.stream().anyMatch(this::concerns) || concerns(stored());
    }

    /** Whether it is marked as holding something else, such as rainfall. */
    boolean isWithoutHeights() {
        return keywordValues().equals(List.of(NONE));
    }

    private List<String> keywordValues() {
        return keywords.stream()
                .map(KEYWORD::matcher)
                .filter(Matcher::matches)
                .map(keyword -> keyword.group(1).toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
    }

    /** The heights as they are stored: by the keyword, else by a 3D CRS. */
    Optional<HeightCrs> find() {
        List<String> values = keywordValues();
        if (values.size() > 1) {
            throw new HeightException("The layer " + Text.quote(name) + " has several height_datum keywords: "
                    + Text.quote(String.join(", ", values)) + ". Keep one.");
        }
        CoordinateReferenceSystem horizontal = stored();
        if (horizontal == null || isWithoutHeights()) {
            return Optional.empty();
        }
        // Where GeoServer reprojects to the declared CRS, it is the store's that says what the numbers are.
        Optional<CoordinateReferenceSystem> solid = Stream.concat(Stream.of(horizontal), described.stream())
                .filter(VerticalRequests::is3d)
                .findFirst();
        if (values.isEmpty()) {
            return solid.map(VerticalRequests::heightsOf)
                    .map(heights -> HeightCrs.of(horizontal, heights.datum()).withUnit(heights.metresPerUnit()));
        }
        // A keyword corrects the datum, and leaves the unit.
        double unit = solid.flatMap(HeightCrs::of).map(HeightCrs::metresPerUnit).orElse(1.0);
        return Optional.of(
                HeightCrs.of(horizontal, HeightDatum.of(values.get(0))).withUnit(unit));
    }

    HeightCrs require() {
        return find().orElseThrow(this::undeclared);
    }

    /** Whether the stored heights are what a CRS says they are. */
    boolean holdsHeightsOf(@Nullable CoordinateReferenceSystem crs) {
        return HeightCrs.of(crs)
                .map(HeightCrs::reference)
                .equals(Optional.of(require().reference()));
    }

    /**
     * The heights of a coverage read from this layer, over that coverage's own CRS. Our stores say what they returned,
     * which may differ from one request to the next, so they come before the keyword. A file's keys come after it.
     */
    Optional<HeightCrs> find(GridCoverage2D coverage, GridCoverageReader reader) {
        CoordinateReferenceSystem stored = stored();
        if (isWithoutHeights() || stored == null) {
            return Optional.empty();
        }
        Map<?, ?> properties = Objects.requireNonNullElse(coverage.getProperties(), Map.of());
        if (properties.values().stream().anyMatch(HeightCrs.class::isInstance)) {
            return HeightCoverages.heightsOf(coverage);
        }
        requireScaled(coverage, reader);
        return asPublished(reader, stored).map(heights -> over(coverage, inUnitOfBand(coverage, heights)));
    }

    /** GeoTools gives doubles where it has applied a file's scale and offset, and says nothing where it has not. */
    private void requireScaled(GridCoverage2D coverage, GridCoverageReader reader) {
        if (coverage.getRenderedImage().getSampleModel().getDataType() != DataBuffer.TYPE_DOUBLE
                && coverage.getNumSampleDimensions() == 1
                && reader.getSource() instanceof File file
                && file.isFile()
                && DemHeader.isScaled(file.toPath())) {
            throw new HeightException(
                    "The file of " + Text.quote(name) + " has a scale or an offset that was not"
                            + " applied, so its cells are not heights. An administrator can turn on the layer's RescalePixels.");
        }
    }

    private Optional<HeightCrs> asPublished(GridCoverageReader reader, CoordinateReferenceSystem stored) {
        Optional<HeightCrs> declared = find();
        Optional<HeightCrs> inFile;
        try {
            inFile = inFile(reader, stored);
        } catch (HeightException foreignDatum) {
            return Optional.of(declared.orElseThrow(() -> foreignDatum));
        }
        return declared.map(heights -> inFile.map(keys -> heights.withUnit(keys.metresPerUnit()))
                        .orElse(heights))
                .or(() -> inFile);
    }

    /** The unit in the layer's band details. Metres are passed over, since GeoServer fills those in by itself. */
    private static HeightCrs inUnitOfBand(GridCoverage2D coverage, HeightCrs heights) {
        Unit<?> unit = coverage.getSampleDimension(0).getUnits();
        double metres = unit == null || !SI.METRE.isCompatible(unit)
                ? 1
                : unit.asType(Length.class).getConverterTo(SI.METRE).convert(1.0);
        return metres == 1 ? heights : heights.withUnit(Math.copySign(metres, heights.metresPerUnit()));
    }

    private static Optional<HeightCrs> inFile(GridCoverageReader reader, CoordinateReferenceSystem stored) {
        SingleCRS horizontal = HeightCrs.horizontalOf(stored);
        return horizontal != null && reader.getSource() instanceof File file && file.isFile()
                ? HeightCoverages.heightsInFile(file.toPath(), horizontal)
                : Optional.empty();
    }

    /** Reprojection has moved the cells and left their values, so an ellipsoidal height keeps its frame. */
    private static HeightCrs over(GridCoverage2D coverage, HeightCrs heights) {
        return heights.withHorizontal((SingleCRS) coverage.getCoordinateReferenceSystem2D());
    }

    HeightException undeclared() {
        return new HeightException(
                "The layer " + Text.quote(name)
                        + (isWithoutHeights()
                                ? " is marked as holding no heights. Ask for it in a 2D CRS."
                                : " does not say which height datum it holds, so its heights cannot be converted. An administrator can"
                                        + " give it the keyword height_datum=AHD, height_datum=AVWS or height_datum=ellipsoidal."));
    }
}
