package org.ausheight.geoserver.discovery;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import javax.measure.format.MeasurementParseException;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.Holding;
import org.ausheight.geoserver.LayerHeights;
import org.ausheight.geoserver.LayerRaster;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.io.FileStamp;
import org.ausheight.model.HeightException;
import org.ausheight.process.ConvertedFeatures;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.feature.type.FeatureType;
import org.jspecify.annotations.Nullable;
import tech.units.indriya.format.SimpleUnitFormat;

/**
 * What was learnt by opening a layer's store.
 *
 * @param converts whether its kind of data is converted at all
 * @param source a raster's file or folder, which can be replaced without the catalog's knowing
 */
record LayerFacts(
        Holding holding, boolean converts, @Nullable File source, String stamp) {
    LayerFacts(Holding holding, boolean converts, @Nullable File source) {
        this(holding, converts, source, source == null ? "" : FileStamp.of(source.toPath()));
    }

    /** For one of GeoServer's {@code ResourceInfo}s. It never throws. */
    static LayerFacts of(Object resource) {
        try {
            if (CatalogApi.COVERAGE_READER.isOn(resource)) {
                return ofRaster(resource);
            }
            Holding holding = isPlainlyFlat(resource) ? new Holding.Undeclared() : Holding.of(resource);
            return new LayerFacts(holding, holding instanceof Holding.Heights && hasSimpleGeometry(resource), null);
        } catch (RuntimeException e) {
            return new LayerFacts(new Holding.Unusable(e.toString()), false, null);
        }
    }

    private static LayerFacts ofRaster(Object resource) {
        Holding holding = Holding.of(resource);
        if (!(holding instanceof Holding.Heights || holding instanceof Holding.Undeclared)) {
            return new LayerFacts(holding, false, null);
        }
        LayerRaster raster = LayerRaster.of(resource);
        List<String> units = bandUnits(resource);
        double metres = units.size() == 1 && !raster.takesDatum() ? metresIn(units.get(0)) : 1;
        if (holding instanceof Holding.Heights heights && metres != 1) {
            HeightCrs held = heights.crs();
            holding =
                    new Holding.Heights(held.withUnit(Math.copySign(metres, held.metresPerUnit())), heights.evidence());
        }
        return new LayerFacts(
                holding, units.size() <= 1, raster.reader().getSource() instanceof File file ? file : null);
    }

    private static List<String> bandUnits(Object resource) {
        return CatalogApi.BANDS.isOn(resource)
                ? CatalogApi.BANDS.list(resource).stream()
                        .map(band -> Objects.toString(DiscoveryApi.BAND_UNIT.call(band), ""))
                        .toList()
                : List.of();
    }

    /** It is parsed as GeoServer parses it for the coverages that it reads. */
    private static double metresIn(String unit) {
        try {
            return LayerRaster.metresIn(SimpleUnitFormat.getInstance().parse(unit));
        } catch (MeasurementParseException | IllegalArgumentException notAUnit) {
            return 1;
        }
    }

    /** Most vector layers are, and their databases need not be woken to confirm it. */
    private static boolean isPlainlyFlat(Object resource) {
        LayerHeights layer = LayerHeights.of(resource);
        return CatalogApi.NATIVE_CRS.call(resource) != null
                && !layer.isAustralian()
                && layer.described().stream().noneMatch(VerticalRequests::is3d);
    }

    /** False for a cascaded map too. */
    private static boolean hasSimpleGeometry(Object resource) {
        if (!CatalogApi.FEATURE_TYPE.isOn(resource)) {
            return false;
        }
        FeatureType type = (FeatureType) CatalogApi.FEATURE_TYPE.get(resource);
        try {
            ConvertedFeatures.checkConvertible(type, type.getName().getLocalPart());
            return type.getGeometryDescriptor() != null;
        } catch (HeightException refused) {
            return false;
        }
    }

    /** The settings of a layer that its facts depend on. GeoServer dates the changes to a store, but not those to a layer's data. */
    static List<?> settingsOf(Object resource) {
        Object store = CatalogApi.RESOURCE_STORE.get(resource);
        return Arrays.asList(
                List.copyOf(CatalogApi.RESOURCE_KEYWORDS.list(resource)),
                CatalogApi.SRS.call(resource),
                CatalogApi.NATIVE_CRS.call(resource),
                CatalogApi.PROJECTION_POLICY.call(resource),
                DiscoveryApi.NATIVE_NAME.call(resource),
                bandUnits(resource),
                CatalogApi.ID.call(store),
                DiscoveryApi.MODIFIED.call(store));
    }

    boolean isOfAnOlderFile() {
        return source != null && !FileStamp.of(source.toPath()).equals(stamp);
    }
}
