package org.ausheight.geoserver.wcs;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.ausheight.coverage.DatedCoverages;
import org.ausheight.coverage.Dems;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.Exchange;
import org.ausheight.geoserver.LabelStream;
import org.ausheight.geoserver.LayerRaster;
import org.ausheight.geoserver.Proxies;
import org.ausheight.geoserver.RequestModel;
import org.ausheight.geoserver.RequestModel.Slot;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.geoserver.WantedHeights;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.eclipse.emf.ecore.EObject;
import org.geotools.api.coverage.grid.GridCoverage;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;

/** A GetCoverage for heights. GeoServer cuts, scales and reprojects in the horizontal CRS, and the result is shifted. */
public record WcsCoverage(Object resource, WantedHeights wanted, boolean hasGml) implements Exchange {
    /** The formats that hold floating-point cells as they are, and that have been tried. */
    private static final Pattern FORMATS =
            Pattern.compile("(?i)(image/)?(geo)?tiff?(;.*)?|application/gml.xml|gml|text/plain|debug");

    /** The bean that writes a converted coverage's GeoTIFF. It offers itself only while {@code converting}. */
    public static Object encoderBean(BooleanSupplier converting) {
        return GeoTiffEncoder.bean(converting);
    }

    /** WCS 1.0 cannot parse a GET whose {@code crs} is 3D. That is also the default of {@code response_crs}. */
    public static void flattenVersion1(Map<String, Object> parameters) {
        if (parameters.get("crs") instanceof String code) {
            VerticalRequests.decode(code)
                    .filter(crs -> HeightCrs.of(crs).isPresent())
                    .ifPresent(crs -> {
                        if (parameters.get("response_crs") == null) {
                            parameters.put("response_crs", code);
                        }
                        parameters.put("crs", VerticalRequests.horizontalCode(crs));
                    });
        }
    }

    /** Takes the vertical part out of a request, and returns what is left to do if there was one. */
    public static @Nullable Exchange prepare(Object request, Map<String, Object> parameters) {
        Slot output = null;
        Slot subsetting = null;
        for (Slot slot : RequestModel.slots(request)) {
            Object extension = slot.name().equals("simpleContent") ? slot.nearest("name") : null;
            boolean isVersion1Output = slot.name().equals("value")
                    && slot.owner().equals(RequestModel.property(RequestModel.property(request, "output"), "crs"));
            if (isVersion1Output || "outputCrs".equals(extension)) {
                output = slot;
            } else if ("subsettingCrs".equals(extension)) {
                subsetting = slot;
            }
        }
        CoordinateReferenceSystem asked = crsIn(output == null ? subsetting : output);
        if (VerticalRequests.isFlatAndDated(asked)) {
            throw new HeightException(
                    "A coverage is given at an epoch only in a CRS with heights. Ask for one, such as EPSG:9989@2026.9.");
        }
        Object resource =
                VerticalRequests.is3d(asked) || VerticalRequests.is3d(crsIn(subsetting)) ? find(request) : null;
        WcsCoverage exchange = null;
        if (resource != null) {
            for (Slot slot : Arrays.asList(output, subsetting)) {
                CoordinateReferenceSystem crs = crsIn(slot);
                if (slot != null && crs != null && LayerRaster.concerns(resource, crs)) {
                    slot.set(VerticalRequests.horizontalCode(crs));
                }
            }
            if (asked != null && LayerRaster.concerns(resource, asked)) {
                exchange = new WcsCoverage(resource, WantedHeights.in(asked), hasGml(request));
            }
        } else if (VerticalRequests.is3d(asked)) {
            // There is no such coverage for this user, as GeoServer will say.
            return null;
        }
        VerticalRequests.refuseContent(request, "Give the envelope in a 2D CRS, and the heights in the output's CRS.");
        exchange = exchange == null ? byDimension(request, parameters) : exchange;
        if (exchange != null) {
            checkFormat(request);
        }
        return exchange;
    }

    /** WCS 1.0 passes over a dimension that the layer has not enabled. */
    private static @Nullable WcsCoverage byDimension(Object request, Map<String, Object> parameters) {
        String datum = WantedHeights.parameter(parameters, WantedHeights.DIMENSION)
                .or(() -> postedDimension(request))
                .orElse(null);
        Object resource =
                datum != null && RequestModel.property(request, "sourceCoverage") != null ? find(request) : null;
        if (datum == null || resource == null) {
            return null;
        }
        boolean isObeyed = CatalogApi.RESOURCE_METADATA.map(resource).entrySet().stream()
                .anyMatch(entry -> entry.getKey().equalsIgnoreCase("custom_dimension_" + WantedHeights.DIMENSION)
                        && Boolean.TRUE.equals(WcsApi.IS_DIMENSION_ENABLED.call(entry.getValue())));
        return isObeyed && LayerRaster.of(resource).takesDatum()
                ? null
                : new WcsCoverage(resource, WantedHeights.named(datum), false);
    }

    private static Optional<String> postedDimension(Object request) {
        return RequestModel.slots(request).stream()
                .filter(slot -> slot.name().equals("value")
                        && slot.nearest("name") instanceof String axis
                        && axis.equalsIgnoreCase(WantedHeights.DIMENSION))
                .map(slot -> slot.value().toString())
                .findFirst();
    }

    private static boolean hasGml(Object request) {
        return RequestModel.property(request, "mediaType") != null
                || String.valueOf(RequestModel.property(request, "format")).contains("gml");
    }

    private static void checkFormat(Object request) {
        Object format = RequestModel.property(request, "sourceCoverage") == null
                ? RequestModel.property(request, "format")
                : RequestModel.property(
                        RequestModel.property(RequestModel.property(request, "output"), "format"), "value");
        if (format == null && request instanceof EObject root && RequestModel.property(request, "coverageId") != null) {
            // The default is the store's own format, which may be any.
            root.eSet(root.eClass().getEStructuralFeature("format"), "image/tiff");
        } else if (format != null && !FORMATS.matcher(format.toString()).matches()) {
            throw new HeightException("Heights are not converted in the format " + Text.quote(format.toString())
                    + ". Ask for image/tiff.");
        }
    }

    @Override
    public Object operation(Object chosen) {
        return GaplessService.running(chosen);
    }

    @Override
    public Collection<HeightDatum> datums() {
        return List.of(wanted.datum());
    }

    private static @Nullable CoordinateReferenceSystem crsIn(@Nullable Slot slot) {
        return slot == null ? null : VerticalRequests.decode(slot.value()).orElse(null);
    }

    private static @Nullable Object find(Object request) {
        Object catalog = CatalogApi.secured();
        if (RequestModel.property(request, "sourceCoverage") instanceof String name) {
            return CatalogApi.FIND_COVERAGE.call(catalog, name);
        }
        Object layer = RequestModel.property(request, "coverageId") instanceof String id
                ? WcsApi.FIND_COVERAGE_BY_ID.call(null, catalog, id)
                : null;
        return layer == null ? null : CatalogApi.LAYER_RESOURCE.get(layer);
    }

    @Override
    public Object convert(Object result) {
        if (result instanceof GridCoverage[] several) {
            return Arrays.stream(several).map(this::convert).toArray(GridCoverage[]::new);
        }
        // A stack of granules, as NetCDF output asks for, is a coverage in name only.
        if (!(result instanceof GridCoverage2D coverage)
                || result.getClass().getSimpleName().contains("Stack")) {
            throw new HeightException("Heights are not converted in multidimensional output. Ask for GeoTIFF.");
        }
        HeightCrs stored = LayerRaster.of(resource).storedHeightsOf(coverage);
        HeightCrs read = stored.withHorizontal((SingleCRS) coverage.getCoordinateReferenceSystem2D());
        HeightCrs target = wanted.from(read);
        return DatedCoverages.corrected(
                Dems.convert(coverage, read, target, Settings.current()), stored.place(), target.epoch());
    }

    /** A GML coverage's own CRS has the two axes of its grid. What its values are measured from is said of their quantity. */
    @Override
    public Object encoder(Object result, Object chosen) {
        if (!hasGml || !(result instanceof GridCoverage2D coverage)) {
            return chosen;
        }
        HeightCrs heights = Dems.heightsOf(coverage).orElseThrow();
        String frame = heights.datum().isSite()
                ? "urn:ogc:def:crs:AUSH::" + heights.place().code() + "_"
                        + heights.datum().name()
                : "http://www.opengis.net/def/crs/EPSG/0/" + heights.verticalCode();
        return Proxies.writingThrough(
                chosen,
                out -> LabelStream.ofElements(out, "swe:Quantity", text -> " referenceFrame=\"" + frame + "\"" + text));
    }
}
