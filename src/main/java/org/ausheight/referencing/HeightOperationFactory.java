package org.ausheight.referencing;

import java.util.Set;
import org.ausheight.model.HeightException;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.api.referencing.operation.OperationNotFoundException;
import org.geotools.referencing.factory.epsg.CoordinateOperationFactoryUsingWKT;
import org.geotools.referencing.operation.AuthorityBackedFactory;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/**
 * Our hook in GeoTools' search for an operation. It overrides {@code findFromDatabase} because from 33.4 and 34.2 that is
 * the only method which GeoTools asks of each factory.
 */
public class HeightOperationFactory extends AuthorityBackedFactory {
    private final boolean lenient;

    public HeightOperationFactory() {
        this(null);
    }

    public HeightOperationFactory(@Nullable Hints hints) {
        super(hints);
        lenient = hints != null && Boolean.TRUE.equals(hints.get(Hints.LENIENT_DATUM_SHIFT));
    }

    /** Above the factory it extends, and below the cache that wraps the best of them. */
    @Override
    public int getPriority() {
        return super.getPriority() + 5;
    }

    @Override
    public Set<CoordinateOperation> findFromDatabase(
            CoordinateReferenceSystem source, CoordinateReferenceSystem target, int limit) {
        CoordinateOperation ours = heightOperation(source, target);
        return ours != null ? Set.of(ours) : super.findFromDatabase(source, target, limit);
    }

    /** Null for a pair that is not ours. */
    @Nullable
    CoordinateOperation heightOperation(CoordinateReferenceSystem source, CoordinateReferenceSystem target) {
        boolean has3D = source.getCoordinateSystem().getDimension() == 3
                || target.getCoordinateSystem().getDimension() == 3;
        try {
            return (has3D || DatedCrs.isEither(source, target)) && !isDefinedByAdministrator(source, target)
                    ? new HeightOperations(source, target, lenient).create()
                    : null;
        } catch (HeightException e) {
            throw undeclared(new OperationNotFoundException(e.getMessage(), e));
        } catch (FactoryException e) {
            throw undeclared(e);
        }
    }

    /** Whether {@code epsg_operations.properties} is in use and has this pair. */
    private boolean isDefinedByAdministrator(CoordinateReferenceSystem source, CoordinateReferenceSystem target) {
        int from = Datums.epsgCode(source);
        int to = Datums.epsgCode(target);
        if (from == 0
                || to == 0
                || from == to
                || !(getAuthorityFactory() instanceof CoordinateOperationFactoryUsingWKT file)) {
            return false;
        }
        try {
            Set<String> pairs = file.getAuthorityCodes(IdentifiedObject.class);
            return pairs.contains(from + "," + to) || pairs.contains(to + "," + from);
        } catch (FactoryException noSuchFile) {
            return false;
        }
    }

    /** The hook declares no exception, but each of its callers declares this one, which is what users catch. */
    @SuppressWarnings("unchecked")
    private static <E extends Exception> RuntimeException undeclared(FactoryException failure) throws E {
        throw (E) failure;
    }
}
