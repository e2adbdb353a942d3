package org.ausheight.geoserver;

import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ausheight.referencing.HeightCodes;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;

/**
 * Gives the CRSs of one response names that other programs know. GeoServer can only write a single authority and code, and
 * GDAL takes GeoJSON whose CRS it does not know to be WGS 84.
 */
public final class CrsLabels {
    private static final String EAST_FIRST = "http://www.opengis.net/gml/srs/epsg.xml#";
    private static final String GML_MARKER = " srsName=\"";
    private static final String JSON_MARKER = "crs\":{\"type\":\"name\",\"properties\":{\"name\":\"";

    private final Map<String, HeightCrs> minted = new HashMap<>();
    private final Map<String, HeightCrs> flattened = new HashMap<>();

    public void add(CoordinateReferenceSystem crs) {
        VerticalRequests.mintedCode(crs)
                .ifPresent(code -> minted.merge(
                        code,
                        VerticalRequests.heightsOf(crs),
                        // With both axis orders in one response, the labels must tell them apart.
                        (first, second) ->
                                CRS.getAxisOrder(first.horizontal()) == CRS.AxisOrder.NORTH_EAST ? second : first));
    }

    /** For features that GeoServer labels with the horizontal part alone. */
    public void addFlattened(HeightCrs crs) {
        flattened.put(Integer.toString(crs.place().code()), crs);
    }

    public boolean changesAny() {
        return !minted.isEmpty() || !flattened.isEmpty();
    }

    /** For output of any format. What is neither GML nor GeoJSON passes unchanged. */
    public OutputStream rewriting(OutputStream out) {
        return LabelStream.ofCodes(LabelStream.ofCodes(out, JSON_MARKER, this::inJson), GML_MARKER, this::inGml);
    }

    /**
     * GML comes back in transactions, so its label must keep the height datum and the axis order. For a site datum, an epoch, and a world
     * geoid on a foreign frame, only our own code does.
     */
    private String inGml(String label) {
        return named(label)
                .filter(crs -> !crs.datum().isSite()
                        && crs.epoch() == null
                        && (!crs.datum().isWorldGeoid() || HeightCodes.isOnAustralianFrame(crs.horizontal())))
                .map(crs -> inAuthorityOrder(label, crs) && !crs.datum().isEllipsoidal()
                        ? crs.compoundUrn()
                        : EAST_FIRST + codes(crs))
                .orElse(label);
    }

    /** WFS 1.0 labels everything east first, whatever it writes. */
    private static boolean inAuthorityOrder(String label, HeightCrs crs) {
        return label.startsWith("urn:")
                || label.contains("/def/crs/")
                || CRS.getAxisOrder(crs.horizontal()) == CRS.AxisOrder.NORTH_EAST;
    }

    /** PROJ reads a code with an epoch from 9.2. */
    private String inJson(String label) {
        return named(label)
                .filter(crs -> crs.epoch() != null && !crs.datum().isSite())
                .map(crs -> "EPSG:" + (crs.code() != 0 ? String.valueOf(crs.code()) : codes(crs)) + "@" + crs.epoch())
                .orElseGet(() -> undatedInJson(label));
    }

    private String undatedInJson(String label) {
        return named(label)
                .map(crs -> crs.datum().isSite()
                        ? "urn:ogc:def:crs:EPSG::" + crs.place().code()
                        : crs.datum().isEllipsoidal() ? "EPSG:" + codes(crs) : crs.compoundUrn())
                .orElse(label);
    }

    private Optional<HeightCrs> named(String label) {
        int start = Math.max(label.lastIndexOf(':'), Math.max(label.lastIndexOf('#'), label.lastIndexOf('/'))) + 1;
        boolean isOurs = label.contains("AUSH") || label.contains("/aush.xml#");
        return Optional.ofNullable((isOurs ? minted : flattened).get(label.substring(start)));
    }

    /** The only form in which PROJ takes a projected CRS with ellipsoidal heights. */
    private static String codes(HeightCrs crs) {
        return crs.place().code() + "+" + crs.verticalCode();
    }
}
