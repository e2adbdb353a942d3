package org.ausheight.geoserver.wms;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ausheight.geoserver.CrsLabels;
import org.ausheight.geoserver.Exchange;
import org.ausheight.geoserver.Proxies;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.geoserver.WantedHeights;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Watch;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;

/**
 * A GetMap or GetFeatureInfo for heights. The map is drawn in the horizontal CRS, from {@link WmsLayers}' stand-ins.
 *
 * @param labels for feature info
 */
public record WmsMap(WantedHeights wanted, boolean isKml, CrsLabels labels) implements Exchange {
    private static final Pattern KML = Pattern.compile("(?i)(application/vnd\\.google-earth\\.)?km[lz].*");
    private static final Pattern OTHER_MAPS = Pattern.compile(
            "(?i)image/gif|image/(png|jpeg|tiff|geotiff|svg|vnd\\.jpeg-png).*"
                    + "|application/pdf|(application/|text/html; ?subtype=)?openlayers\\d?|(application/json;type=)?utfgrid");
    private static final Pattern INFO = Pattern.compile(
            "(?i)text/(plain|html|javascript)|application/json|text/xml(; ?subtype=gml.*)?|application/vnd\\.ogc\\.gml.*");

    /**
     * Takes the vertical part out of a request, and returns what is left to do if it asks for heights.
     *
     * @param operation such as {@code GetMap} or {@code reflect}
     */
    public static @Nullable Exchange prepare(String operation, Object request) {
        boolean isInfo = WmsApi.INFO_MAP.isOn(request);
        Object map = isInfo ? WmsApi.INFO_MAP.get(request) : request;
        if (!WmsApi.MAP_CRS.isOn(map)) {
            return null;
        }
        List<Object> layers = isInfo ? WmsApi.INFO_LAYERS.list(request) : WmsApi.MAP_LAYERS.list(map);
        WantedHeights wanted = wanted(map, layers);
        WmsLayers standIns = new WmsLayers(layers, wanted, isInfo);
        if (isInfo) {
            WmsApi.SET_INFO_LAYERS.call(request, standIns.layers());
        } else {
            WmsApi.SET_MAP_LAYERS.call(map, standIns.layers());
        }
        if (wanted == null) {
            return null;
        }
        String format = operation.equalsIgnoreCase("kml")
                ? "kml"
                : (String) (isInfo ? WmsApi.INFO_FORMAT.call(request) : WmsApi.MAP_FORMAT.call(map));
        if (format != null && (wanted.crs() != null || standIns.convertsAny())) {
            checkFormat(format, isInfo);
        }
        // That asks for a cache of metatiles, which nothing here could empty.
        WmsApi.SET_TILES_ORIGIN.call(map, (Object) null);
        CrsLabels labels = new CrsLabels();
        boolean isKml = !isInfo && format != null && KML.matcher(format).matches();
        if (wanted.crs() != null) {
            HeightCrs heights = VerticalRequests.heightsOf(wanted.crs());
            if (heights.epoch() != null) {
                throw new HeightException(
                        "A map is not drawn at an epoch. Leave it out of the CRS, or use WFS or WCS.");
            }
            flatten(map, wanted.crs(), operation);
            if (isKml) {
                KmlLinks.inDegrees(heights);
            } else if (isInfo && !standIns.leavesFeatures()) {
                labels.addFlattened(heights);
            }
        }
        return new WmsMap(wanted, isKml, labels);
    }

    private static @Nullable WantedHeights wanted(Object map, List<Object> layers) {
        Map<String, Object> parameters = WmsApi.MAP_PARAMETERS.map(map);
        Optional<String> datum = WantedHeights.parameter(parameters, WantedHeights.MAP_PARAMETER);
        if (datum.isEmpty() && parameters.containsKey(WantedHeights.MAP_PARAMETER)) {
            // The tile cache sends it empty for the layer's own datum.
            parameters.remove(WantedHeights.MAP_PARAMETER);
        }
        if (WmsApi.MAP_CRS.call(map) instanceof CoordinateReferenceSystem crs
                && VerticalRequests.is3d(crs)
                && (VerticalRequests.isAustralian(crs)
                        || layers.stream().anyMatch(layer -> WmsLayers.concerns(layer, crs)))) {
            boolean inAuthorityOrder = String.valueOf(WmsApi.MAP_CODE.call(map)).matches("(?i)urn:.*|.*/def/crs/.*");
            return WantedHeights.in(inAuthorityOrder ? crs : VerticalRequests.withFreeAxes(crs));
        }
        return datum.isEmpty() || layers.stream().allMatch(WmsLayers::hasForeignDimension)
                ? null
                : WantedHeights.named(datum.get());
    }

    static void checkFormat(String format, boolean isInfo) {
        boolean isKnown = isInfo
                ? INFO.matcher(format).matches()
                : KML.matcher(format).matches() || OTHER_MAPS.matcher(format).matches();
        if (!isKnown) {
            throw new HeightException("Heights are not converted in the format " + Text.quote(format) + ". Ask for "
                    + (isInfo ? "GML, JSON, HTML or text." : "an image, PDF or KML, or use WFS."));
        }
    }

    /** The request's code stays as it came, so that no tile cache takes this for a map of the stored heights. */
    private static void flatten(Object map, CoordinateReferenceSystem crs, String operation) {
        boolean hasBox = WmsApi.MAP_BOX.call(map) != null;
        // The KML reflector fills in a box in degrees, whatever the CRS.
        WmsApi.SET_MAP_CRS.call(
                map,
                !hasBox && operation.equalsIgnoreCase("kml")
                        ? DefaultGeographicCRS.WGS84
                        : VerticalRequests.heightsOf(crs).horizontal());
        if (!hasBox && operation.equalsIgnoreCase("reflect")) {
            Object code = WmsApi.MAP_CODE.call(map);
            String flat = VerticalRequests.horizontalCode(crs);
            boolean isNorthFirst =
                    CRS.getAxisOrder(VerticalRequests.heightsOf(crs).horizontal()) == CRS.AxisOrder.NORTH_EAST;
            WmsApi.SET_MAP_CODE.call(map, isNorthFirst ? "urn:x-ogc:def:crs:" + flat : flat);
            WmsApi.FILL_IN_DEFAULTS.call(null, map);
            WmsApi.SET_MAP_CODE.call(map, code);
        }
    }

    @Override
    public Collection<HeightDatum> datums() {
        return List.of(wanted.datum());
    }

    @Override
    public Object convert(Object result) {
        Watch.current().check();
        return result;
    }

    @Override
    public Object encoder(Object result, Object chosen) {
        if (labels.changesAny()) {
            return Proxies.writingThrough(chosen, labels::rewriting);
        }
        boolean drawsLate = result.getClass().getSimpleName().matches("(KML|PDF|StreamingSVG)Map");
        return drawsLate ? Proxies.writingThrough(chosen, MapDrawing::guarded) : chosen;
    }
}
