package org.ausheight.referencing;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import org.geotools.api.referencing.ReferenceIdentifier;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.api.referencing.operation.CoordinateOperationFactory;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.operation.DefaultCoordinateOperationFactory;
import org.geotools.util.factory.Hints;
import org.geotools.util.factory.OptionalFactory;
import org.jspecify.annotations.Nullable;

/**
 * Stands in front of a host's own factory, and leaves to it every pair that is not ours.
 *
 * <p>From GeoTools 33.4 and 34.2, GeoServer reads {@code epsg_operations.properties} through a
 * {@code PropertyCoordinateOperationFactory} of the highest priority. Code that asks {@link ReferencingFactoryFinder} for
 * one factory, as WFS does, would get that one and never reach {@link HeightOperationFactory}. That class is newer than
 * the GeoTools we compile against, so it is known by its {@code getDefinitions()}. Without one, this is unavailable.
 */
public final class HostOperationFactory extends DefaultCoordinateOperationFactory implements OptionalFactory {
    private record Host(Class<?> type, Method definitions, Method find) {}

    /** Found from the service files, because the registry may not be searched while it asks what is available. */
    private static final @Nullable Host HOST = findHost();

    private final Hints userHints;
    private volatile @Nullable Delegates delegates;

    private record Delegates(CoordinateOperationFactory hosts, HeightOperationFactory ours) {}

    public HostOperationFactory() {
        this(null);
    }

    public HostOperationFactory(@Nullable Hints hints) {
        super(hints, MAXIMUM_PRIORITY);
        userHints = new Hints(hints);
    }

    private static @Nullable Host findHost() {
        try {
            Method find = DefaultCoordinateOperationFactory.class.getDeclaredMethod(
                    "findFromDatabase", CoordinateReferenceSystem.class, CoordinateReferenceSystem.class, int.class);
            find.setAccessible(true);
            ServiceLoader<CoordinateOperationFactory> services =
                    ServiceLoader.load(CoordinateOperationFactory.class, HostOperationFactory.class.getClassLoader());
            for (ServiceLoader.Provider<CoordinateOperationFactory> provider :
                    services.stream().toList()) {
                Method definitions = definitionsOf(provider.type());
                if (definitions != null) {
                    return new Host(provider.type(), definitions, find);
                }
            }
            return null;
        } catch (NoSuchMethodException | ServiceConfigurationError e) {
            LOGGER.warning("Cannot tell whether another operation factory hides gt-ausheight's: " + e);
            return null;
        }
    }

    private static @Nullable Method definitionsOf(Class<?> type) {
        if (!DefaultCoordinateOperationFactory.class.isAssignableFrom(type)) {
            return null;
        }
        try {
            Method method = type.getDeclaredMethod("getDefinitions");
            method.setAccessible(true);
            return method.getReturnType() == Properties.class ? method : null;
        } catch (NoSuchMethodException notHere) {
            return definitionsOf(type.getSuperclass());
        }
    }

    @Override
    public boolean isAvailable() {
        return HOST != null;
    }

    @Override
    public int getPriority() {
        return HOST != null ? MAXIMUM_PRIORITY + 1 : MINIMUM_PRIORITY;
    }

    @Override
    @SuppressWarnings("unchecked")
    public Set<CoordinateOperation> findFromDatabase(
            CoordinateReferenceSystem source, CoordinateReferenceSystem target, int limit) {
        if (HOST == null) {
            return Set.of();
        }
        Delegates to = delegates(HOST);
        Properties defined = (Properties) call(HOST.definitions, to.hosts);
        CoordinateOperation ours =
                defined != null && (defines(defined, source, target) || defines(defined, target, source))
                        ? null
                        : to.ours.heightOperation(source, target);
        Set<CoordinateOperation> found = ours != null
                ? Set.of(ours)
                : (Set<CoordinateOperation>) call(HOST.find, to.hosts, source, target, limit);
        return found == null ? Set.of() : found;
    }

    /** Made on first use, since the registry is still being filled when a factory is constructed. */
    private Delegates delegates(Host host) {
        Delegates made = delegates;
        if (made == null) {
            Hints forHost = new Hints(userHints);
            forHost.put(Hints.COORDINATE_OPERATION_FACTORY, host.type);
            made = new Delegates(
                    ReferencingFactoryFinder.getCoordinateOperationFactory(forHost),
                    new HeightOperationFactory(userHints));
            delegates = made;
        }
        return made;
    }

    /** An administrator's own entry for a pair wins. Its key is like {@code EPSG:4939,EPSG:7843}. */
    private static boolean defines(Properties defined, CoordinateReferenceSystem from, CoordinateReferenceSystem to) {
        for (ReferenceIdentifier source : from.getIdentifiers()) {
            for (ReferenceIdentifier target : to.getIdentifiers()) {
                if (defined.containsKey(source + "," + target)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static @Nullable Object call(Method method, Object target, Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
            if (e instanceof InvocationTargetException && e.getCause() instanceof RuntimeException hosts) {
                throw hosts;
            }
            throw new IllegalStateException("Cannot call " + method, e);
        }
    }
}
