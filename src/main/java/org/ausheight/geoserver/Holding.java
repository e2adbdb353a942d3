package org.ausheight.geoserver;

import org.ausheight.conversion.Declaration;
import org.ausheight.model.HeightException;
import org.ausheight.referencing.HeightCrs;

/** What a layer holds, however that was declared. It is found without reading features or cells. */
public sealed interface Holding {
    /** Heights in a known datum. The evidence is such as "the keyword height_datum" or "GeoTIFF key 4096" */
    record Heights(HeightCrs crs, String evidence) implements Holding {}

    /** Values that are said not to be heights, such as rainfall or a model's separations. */
    record OtherValues(String evidence) implements Holding {}

    /** Nothing says that it holds heights. */
    record Undeclared() implements Holding {}

    /** A layer whose heights are refused. The reason may hold paths. */
    record Unusable(String reason) implements Holding {}

    /** For one of GeoServer's {@code ResourceInfo}s. It opens the layer's store, and never throws. */
    static Holding of(Object resource) {
        try {
            LayerHeights layer = LayerHeights.of(resource);
            if (layer.isWithoutHeights()) {
                return new OtherValues(layer.evidence(Declaration.NOTHING));
            }
            return CatalogApi.COVERAGE_READER.isOn(resource)
                    ? LayerRaster.of(resource).holding()
                    : of(layer, Declaration.NOTHING);
        } catch (HeightException e) {
            return new Unusable(e.inFull());
        } catch (RuntimeException e) {
            return new Unusable("Its store cannot be opened: " + e.getMessage());
        }
    }

    /** Throws a {@link HeightException} if the layer and its files disagree. */
    static Holding of(LayerHeights layer, Declaration inFiles) {
        return layer.settle(inFiles, Declaration.NOTHING)
                .<Holding>map(heights -> new Heights(heights, layer.evidence(inFiles)))
                .orElseGet(Undeclared::new);
    }
}
