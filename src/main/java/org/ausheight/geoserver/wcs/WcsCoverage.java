package org.ausheight.geoserver.wcs;

import java.util.Arrays;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.ausheight.coverage.Dems;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.DispatcherApi;
import org.ausheight.geoserver.Exchange;
import org.ausheight.geoserver.LayerHeights;
import org.ausheight.geoserver.LayerRaster;
import org.ausheight.geoserver.RequestModel;
import org.ausheight.geoserver.RequestModel.Slot;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.coverage.grid.GridCoverage;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;

/** A GetCoverage for heights. GeoServer cuts, scales and reprojects in the horizontal CRS, and the result is shifted. */
public record WcsCoverage(Object resource, HeightCrs target) implements Exchange {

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
    public static @Nullable Exchange prepare(Object request) {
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
        Object resource =
                VerticalRequests.is3d(asked) || VerticalRequests.is3d(crsIn(subsetting)) ? find(request) : null;
        Exchange exchange = null;
        if (resource != null) {
            LayerHeights layer = LayerHeights.of(resource);
            for (Slot slot : Arrays.asList(output, subsetting)) {
                CoordinateReferenceSystem crs = crsIn(slot);
                if (slot != null && crs != null && layer.concerns(crs)) {
                    slot.set(VerticalRequests.horizontalCode(crs));
                }
            }
            if (asked != null && layer.concerns(asked)) {
                exchange = new WcsCoverage(resource, VerticalRequests.heightsOf(asked));
            }
        } else if (VerticalRequests.is3d(asked)) {
            // There is no such coverage for this user, as GeoServer will say.
            return null;
        }
        VerticalRequests.refuseContent(request, "Give the envelope in a 2D CRS, and the heights in the output's CRS.");
        return exchange;
    }

    private static @Nullable CoordinateReferenceSystem crsIn(@Nullable Slot slot) {
        return slot == null ? null : VerticalRequests.decode(slot.value()).orElse(null);
    }

    private static @Nullable Object find(Object request) {
        Object catalog = DispatcherApi.BEAN.get(null, "catalog");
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
        return Dems.convert(coverage, LayerRaster.of(resource).heightsOf(coverage), target, Settings.current());
    }
}
