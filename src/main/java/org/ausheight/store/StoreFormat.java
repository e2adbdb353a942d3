package org.ausheight.store;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ausheight.coverage.ServedBand;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.geotools.api.coverage.grid.GridCoverageWriter;
import org.geotools.api.data.DataSourceException;
import org.geotools.api.parameter.GeneralParameterDescriptor;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.GridFormatFactorySpi;
import org.geotools.coverage.grid.io.imageio.GeoToolsWriteParams;
import org.geotools.parameter.DefaultParameterDescriptorGroup;
import org.geotools.parameter.ParameterGroup;
import org.geotools.util.URLs;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/** What the two stores' formats share: they are read-only, and their source is on the local file system. */
abstract class StoreFormat extends AbstractGridFormat implements GridFormatFactorySpi {

    StoreFormat(String name, String description, List<GeneralParameterDescriptor> parameters) {
        mInfo = new HashMap<>(Map.of(
                "name", name, "description", description, "vendor", ServedBand.VENDOR, "docURL", "", "version", "1"));
        readParameters = new ParameterGroup(
                new DefaultParameterDescriptorGroup(mInfo, parameters.toArray(GeneralParameterDescriptor[]::new)));
    }

    /** Whether a search of all formats should choose this one. It is asked of every raster, so must be quick. */
    abstract boolean claims(Path path);

    abstract AbstractGridCoverage2DReader open(Path path, Hints hints) throws DataSourceException;

    @Override
    public boolean isAvailable() {
        return true;
    }

    @Override
    public boolean accepts(@Nullable Object source, @Nullable Hints hints) {
        return path(source).filter(this::claims).isPresent();
    }

    @Override
    public AbstractGridCoverage2DReader getReader(Object source) {
        return getReader(source, null);
    }

    /** Throws, where other formats return null, so that the administrator is shown the reason. */
    @Override
    public AbstractGridCoverage2DReader getReader(Object source, @Nullable Hints hints) {
        Path path = path(source)
                .orElseThrow(() -> new HeightException("The store '" + getName() + "' cannot read "
                        + Text.quote(String.valueOf(source)) + ". Give a path or a file: URL."));
        try {
            return open(path, hints == null ? new Hints() : hints);
        } catch (DataSourceException e) {
            throw new HeightException(String.valueOf(e.getMessage()), e);
        }
    }

    private static Optional<Path> path(@Nullable Object source) {
        try {
            if (source instanceof String text && text.startsWith("file:")) {
                return path(new URL(text));
            } else if (source instanceof String text) {
                return text.isBlank() || text.contains("://") ? Optional.empty() : Optional.of(Path.of(text));
            } else if (source instanceof URI uri) {
                return path(uri.toString());
            } else if (source instanceof URL url) {
                return path(URLs.urlToFile(url));
            } else if (source instanceof File file) {
                return Optional.of(file.toPath());
            }
            return source instanceof Path path ? Optional.of(path) : Optional.empty();
        } catch (MalformedURLException | IllegalArgumentException notAPath) {
            return Optional.empty();
        }
    }

    @Override
    public GridCoverageWriter getWriter(Object destination) {
        throw readOnly();
    }

    @Override
    public GridCoverageWriter getWriter(Object destination, Hints hints) {
        throw readOnly();
    }

    @Override
    public GeoToolsWriteParams getDefaultImageIOWriteParameters() {
        throw readOnly();
    }

    private UnsupportedOperationException readOnly() {
        return new UnsupportedOperationException("The store '" + getName() + "' is read-only.");
    }
}
