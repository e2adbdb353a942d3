package org.ausheight.geoserver.wfs;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.ausheight.geoserver.LayerHeights;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.process.GeometryHeights;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Brings the geometries of a transaction into a layer's own heights.
 *
 * @param published the CRS in which GeoServer takes the layer's geometries
 * @param overlooked the CRSs that the transaction names where GeoServer's parser does not look
 */
record Edits(LayerHeights layer, CoordinateReferenceSystem published, List<CoordinateReferenceSystem> overlooked) {

    /**
     * The geometry, labelled so that GeoServer finds no height to convert. Without a vertical CRS its heights are taken to
     * be the layer's, as they are when it is read without one.
     *
     * @param inherited the CRS that the enclosing action names
     * @throws HeightException if a height would be stored wrong or lost
     */
    Geometry forStoring(Geometry geometry, @Nullable CoordinateReferenceSystem inherited) {
        Set<CoordinateReferenceSystem> labels = GeometryHeights.labels(geometry);
        if (labels.size() > 1 && labels.stream().anyMatch(layer::concerns)) {
            throw new HeightException("The parts of one geometry name different CRSs. Give it a single srsName.");
        }
        CoordinateReferenceSystem given =
                labels.isEmpty() ? inherited : labels.iterator().next();
        if ((layer.concerns(given) || layer.concerns(published)) && isReprojected()) {
            throw new HeightException("The layer " + Text.quote(layer.name())
                    + " is reprojected to its declared CRS, and GeoServer would store an edit without reprojecting it"
                    + " back. Edit a layer that is published in the CRS of its store.");
        }
        for (CoordinateReferenceSystem ignored : overlooked) {
            if (layer.concerns(ignored) && !CRS.equalsIgnoreMetadata(ignored, given)) {
                throw new HeightException("GeoServer ignores an srsName on a position, a ring or a boundedBy, as "
                        + Text.quote(ignored.getName().getCode()) + " is here. Put it on each geometry.");
            }
        }
        if (given != null && layer.concerns(given)) {
            HeightCrs stored = layer.require();
            if (VerticalRequests.hasFixedAxes(given)) {
                throw new HeightException(
                        "GeoServer reads " + Text.quote(given.getName().getCode())
                                + " latitude first however it is spelt, so the position is in doubt. Label it AUSH:4326_"
                                + LayerHeights.keywordValue(
                                        VerticalRequests.heightsOf(given).datum())
                                + ", with the longitude first. Nothing was stored.");
            }
            Geometry converted = GeometryHeights.between(VerticalRequests.heightsOf(given), stored.toCrs())
                    .convert(geometry, stored.undated().horizontal());
            if (heights(converted) < heights(geometry)) {
                throw new HeightException("A height at or near " + geometry.getCoordinate()
                        + " is outside the area in which it can be converted to the " + stored.datum() + " heights of "
                        + Text.quote(layer.name()) + ". Nothing was stored.");
            }
            return asPublished(converted, stored.undated().horizontal());
        }
        if (given == null && layer.concerns(published) && !layer.holdsHeightsOf(published)) {
            throw new HeightException("The keyword of " + Text.quote(layer.name())
                    + " overrules its CRS, so a geometry without an srsName could be in either datum. Give it one.");
        }
        return given != null && layer.concerns(published) ? asPublished(geometry, given) : geometry;
    }

    private boolean isReprojected() {
        CoordinateReferenceSystem stored = layer.stored();
        if (stored == null || CRS.equalsIgnoreMetadata(stored, published)) {
            return false;
        }
        try {
            boolean comparesHeights = VerticalRequests.is3d(stored) && VerticalRequests.is3d(published);
            return (comparesHeights && !layer.holdsHeightsOf(published))
                    || !CRS.findMathTransform(HeightCrs.horizontalOf(stored), HeightCrs.horizontalOf(published), true)
                            .isIdentity();
        } catch (FactoryException unrelated) {
            return true;
        }
    }

    private Geometry asPublished(Geometry geometry, CoordinateReferenceSystem horizontal) {
        try {
            // A 2D transform carries z along unchanged.
            Geometry moved =
                    JTS.transform(geometry, CRS.findMathTransform(horizontal, HeightCrs.horizontalOf(published), true));
            moved.setUserData(published);
            return moved;
        } catch (FactoryException | TransformException e) {
            throw new HeightException("The geometry cannot be moved into the layer's CRS: " + e.getMessage(), e);
        }
    }

    private static long heights(Geometry geometry) {
        return Arrays.stream(geometry.getCoordinates())
                .filter(vertex -> !Double.isNaN(vertex.getZ()))
                .count();
    }
}
