package org.ausheight.format.geotiff;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Phrase;
import org.ausheight.conversion.Provenance;
import org.ausheight.format.HorizontalKeys;
import org.ausheight.format.PrjFile;
import org.ausheight.format.VerticalKeys;
import org.ausheight.model.HeightDatum;
import org.ausheight.tiff.GdalMetadata;
import org.ausheight.tiff.GeoTiff;

/** What a GeoTIFF and its sidecars say of where a DEM is, and of what its heights are. */
final class DemHeader {
    private static final String DATUM_ITEM = "VERTICAL_DATUM";

    /** GDAL carries this over from DTED, and so it is in the USGS's GeoTIFFs of SRTM. */
    private static final String DTED_ITEM = "DTED_VerticalDatum";

    private static final Map<String, HeightDatum> DTED_DATUMS =
            Map.of("E96", HeightDatum.EGM96, "E08", HeightDatum.EGM2008);

    private DemHeader() {}

    static Declaration read(GeoTiff tiff) throws IOException {
        Declaration said = crs(tiff).and(epoch(tiff));
        if (said.about(Declaration.DATUM).isEmpty()) {
            said = said.and(inDescription(tiff.metadata()))
                    .and(VerticalKeys.named(
                            tiff.metadata().get(DATUM_ITEM).orElse(""), "its metadata item " + DATUM_ITEM));
        }
        if (said.about(Declaration.DATUM).isEmpty()) {
            said = said.and(fromDted(tiff.metadata()));
        }
        GeoTiff.Scaling scaling = tiff.scaling();
        if (!scaling.isNone()) {
            said = said.with(Declaration.SCALING, scaling.toString(), scaling.evidence());
        }
        OptionalDouble nodata = tiff.nodata();
        if (nodata.isPresent()) {
            said = said.with(Declaration.NODATA, nodata.getAsDouble(), "the band's nodata");
        }
        String unit = tiff.metadata().band("unittype").orElse("");
        // Metres are written into the keys unasked, so they give way to the band's unit.
        return VerticalKeys.saysNothing(unit)
                ? said
                : said.only(each -> each.part() != Declaration.UNIT || !Objects.equals(each.value(), 1.0))
                        .withUnit(unit, "the band's unit");
    }

    /** As in GDAL, a CRS in the .aux.xml replaces the keys' epoch too. */
    private static Declaration epoch(GeoTiff tiff) {
        if (!tiff.overridingCrs().isEmpty()) {
            return tiff.overridingEpoch().isBlank()
                    ? Declaration.NOTHING
                    : Declaration.NOTHING.withEpoch(tiff.overridingEpoch(), "its .aux.xml");
        }
        return VerticalKeys.epoch(tiff.keys());
    }

    /** A description counts only if it says nothing else, as "Depth" or "Elevation (AHD)". */
    private static Declaration inDescription(GdalMetadata metadata) {
        Phrase phrase = metadata.band("description")
                .map(text -> Phrase.of(text, "the band's description"))
                .orElse(null);
        return phrase == null || !phrase.isPlain()
                ? Declaration.NOTHING
                : phrase.said().withoutPositions();
    }

    /** It gives way to the user, since gdalwarp and our release 1.0.0 leave it on heights that they have converted. */
    private static Declaration fromDted(GdalMetadata metadata) {
        HeightDatum datum = DTED_DATUMS.get(metadata.get(DTED_ITEM).orElse("").strip());
        return datum == null || metadata.get(Provenance.PREFIX + "CONVERSION").isPresent()
                ? Declaration.NOTHING
                : Declaration.NOTHING.with(
                        Declaration.DATUM, datum, "its metadata item " + DTED_ITEM, Declaration.Weight.LOOSE);
    }

    /** Without the words that would go on naming the old heights. */
    static GdalMetadata withoutRemarks(GdalMetadata metadata) {
        GdalMetadata kept = metadata.forNewValues(DATUM_ITEM).forNewValues(DTED_ITEM);
        return inDescription(metadata).statements().isEmpty() ? kept : kept.withBand("description", "height");
    }

    private static Declaration crs(GeoTiff tiff) throws IOException {
        Declaration said = Declaration.NOTHING;
        for (String text : tiff.overridingCrs()) {
            said = said.and(Declaration.ofLabel(text, "its .aux.xml"));
        }
        if (!said.statements().isEmpty()) {
            return said.about(Declaration.DATUM).isEmpty() ? said.and(VerticalKeys.unit(tiff.keys())) : said;
        }
        said = PrjFile.complete(
                HorizontalKeys.read(tiff.keys()).and(VerticalKeys.read(tiff.keys())),
                () -> tiff.prj().map(PrjFile::new).orElse(PrjFile.NONE));
        String ours = said.statements().isEmpty()
                ? tiff.metadata().get(Provenance.CRS).orElse(null)
                : null;
        return ours == null ? said : Declaration.ofLabel(ours, "its metadata item " + Provenance.CRS);
    }
}
