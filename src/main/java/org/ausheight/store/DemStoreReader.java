package org.ausheight.store;

import it.geosolutions.imageio.maskband.DatasetLayout;
import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.ausheight.coverage.Dems;
import org.ausheight.coverage.ServedBand;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.store.DemOffers.Offer;
import org.geotools.api.coverage.grid.Format;
import org.geotools.api.coverage.grid.GridEnvelope;
import org.geotools.api.data.DataSourceException;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.OverviewPolicy;
import org.geotools.geometry.GeneralBounds;
import org.geotools.parameter.DefaultParameterDescriptor;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/**
 * Serves a DEM in several datums. Windows, overviews and dimensions are left to the DEM's own reader, and what that
 * returns is converted at its own cell centres. As thread-safe as that reader.
 */
@SuppressWarnings("Overrides") // read() takes an array in one supertype, and varargs in another.
final class DemStoreReader extends StoreReader {
    /** Not HEIGHT, which WMS has already. */
    static final String VDATUM = ServedBand.DATUM_DIMENSION;

    private static final String HAS_DOMAIN = "HAS_" + VDATUM + "_DOMAIN";
    private static final String DOMAIN = VDATUM + "_DOMAIN";

    @SuppressWarnings("rawtypes")
    private static final ParameterDescriptor<List> DATUM_PARAMETER =
            DefaultParameterDescriptor.create(VDATUM, "The height datum", List.class, null, false);

    private final DemDescriptor descriptor;
    private final WrappedDem dem;
    private final DemOffers offers;

    DemStoreReader(DemDescriptor descriptor, WrappedDem dem, Hints hints) throws DataSourceException {
        super(descriptor.file(), hints, new DemOffers(descriptor, dem).ownName());
        this.descriptor = descriptor;
        this.dem = dem;
        offers = new DemOffers(descriptor, dem);
        offers.checkSiteDatums();
    }

    @Override
    public Format getFormat() {
        return new DemStoreFormat(dem.parameters());
    }

    @Override
    public String[] getGridCoverageNames() {
        return offers.available().stream().map(offers::name).toArray(String[]::new);
    }

    /** Also true while the coverage's grid is missing: its layer can still be described, and a read says what is wrong. */
    @Override
    protected boolean checkName(String coverage) {
        return offers.find(coverage).isPresent();
    }

    @Override
    public @Nullable GridCoverage2D read(String coverage, GeneralParameterValue @Nullable [] parameters)
            throws IOException {
        Offer offer = offers.named(coverage);
        Object asked = valueOf(DATUM_PARAMETER, parameters);
        Collection<?> values = asked instanceof Collection<?> list
                ? list
                : Stream.ofNullable(asked).toList();
        if (values.size() > 1) {
            throw new HeightException(
                    VDATUM + " is " + Text.quote(values.toString()) + ". Ask for one datum at a time.");
        }
        if (!values.isEmpty()) {
            offer = offers.inDatum(offer, String.valueOf(values.iterator().next()));
        }
        HeightCrs target = dem.heights().withDatum(offer.datum());
        GridCoverage2D stored = dem.read(parameters);
        if (stored == null) {
            return null;
        }
        try {
            return offer.isUncertainty()
                    ? Dems.uncertainty(coverage, stored, target, descriptor.sigma(), Settings.current())
                    : Dems.heights(coverage, stored, target, Settings.current());
        } catch (RuntimeException e) {
            stored.dispose(true);
            throw e;
        }
    }

    @Override
    public String[] getMetadataNames() {
        return getMetadataNames(coverageName);
    }

    @Override
    public String[] getMetadataNames(String coverage) {
        String[] own = dem.reader().getMetadataNames(wrapped(coverage));
        return Stream.concat(Stream.of(Objects.requireNonNullElse(own, new String[0])), Stream.of(HAS_DOMAIN, DOMAIN))
                .distinct()
                .toArray(String[]::new);
    }

    /**
     * A request without VDATUM must get the datum in the coverage's name. GeoServer's WCS takes the domain's first value,
     * and its WMS the minimum, so both are that datum. The minimum is not listed, or the domain would pass for a range.
     */
    @Override
    public @Nullable String getMetadataValue(String coverage, String name) {
        Offer offer = offers.named(coverage);
        if (name.equals(ServedBand.METADATA)) {
            return (offer.isUncertainty() ? ServedBand.SIGMA : ServedBand.HEIGHT).name();
        } else if (name.equals(ServedBand.DATUM_METADATA)) {
            return offer.datumName();
        } else if (name.equals(ServedBand.EPOCH_METADATA)) {
            return Objects.toString(dem.heights().epoch(), null);
        } else if (name.equals(ServedBand.SOURCE_METADATA)) {
            return dem.heights().datum() + " " + dem.heights().metresPerUnit() + " " + descriptor.sigma();
        } else if (name.equalsIgnoreCase(HAS_DOMAIN)) {
            return "true";
        } else if (name.equalsIgnoreCase(DOMAIN)) {
            return String.join(",", offers.domain(offer));
        } else if (name.equalsIgnoreCase(DOMAIN + "_MINIMUM")) {
            return offer.datumName();
        } else if (name.equalsIgnoreCase(DOMAIN + "_DATATYPE")) {
            return String.class.getName();
        }
        return name.toUpperCase(Locale.ROOT).startsWith(DOMAIN)
                ? null
                : dem.reader().getMetadataValue(dem.coverage(), name);
    }

    @Override
    @SuppressWarnings("rawtypes")
    public Set<ParameterDescriptor<List>> getDynamicParameters(String coverage) throws IOException {
        Set<ParameterDescriptor<List>> parameters = new HashSet<>(dem.reader().getDynamicParameters(wrapped(coverage)));
        parameters.add(DATUM_PARAMETER);
        return parameters;
    }

    @Override
    public CoordinateReferenceSystem getCoordinateReferenceSystem(String coverage) {
        offers.named(coverage);
        return dem.heights().undated().horizontal();
    }

    @Override
    public GeneralBounds getOriginalEnvelope(String coverage) {
        GeneralBounds flat = dem.reader().getOriginalEnvelope(wrapped(coverage)).getSubEnvelope(0, 2);
        flat.setCoordinateReferenceSystem(dem.heights().undated().horizontal());
        return flat;
    }

    @Override
    public GridEnvelope getOriginalGridRange(String coverage) {
        return dem.reader().getOriginalGridRange(wrapped(coverage));
    }

    @Override
    public MathTransform getOriginalGridToWorld(String coverage, PixelInCell anchor) {
        return dem.reader().getOriginalGridToWorld(wrapped(coverage), anchor);
    }

    @Override
    public double[][] getResolutionLevels(String coverage) throws IOException {
        return dem.reader().getResolutionLevels(wrapped(coverage));
    }

    @Override
    public double[] getReadingResolutions(String coverage, OverviewPolicy policy, double[] requested)
            throws IOException {
        return dem.reader().getReadingResolutions(wrapped(coverage), policy, requested);
    }

    @Override
    public DatasetLayout getDatasetLayout(String coverage) {
        return dem.reader().getDatasetLayout(wrapped(coverage));
    }

    @Override
    public @Nullable GridEnvelope getOverviewGridEnvelope(String coverage, int overview) throws IOException {
        return dem.reader().getOverviewGridEnvelope(wrapped(coverage), overview);
    }

    /** The DEM's name in its own reader, once the name asked for is known to be one of ours. */
    private String wrapped(String coverage) {
        offers.named(coverage);
        return dem.coverage();
    }

    @Override
    public void dispose() {
        // GeoTools' finalizer also disposes of a reader whose constructor failed.
        if (dem != null) {
            dem.reader().dispose();
        }
    }
}
