package org.ausheight.geoserver.wcs;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.DispatcherApi;
import org.ausheight.geoserver.LayerRaster;
import org.ausheight.geoserver.Member;
import org.ausheight.geoserver.Proxies;
import org.ausheight.model.HeightException;
import org.jspecify.annotations.Nullable;

/**
 * GeoServer's own WCS, over a catalog whose DEMs are read as floating point with nodata. Otherwise the zeros with which it
 * fills gaps, margins and corners would be converted like any height.
 */
final class GaplessService {
    /** Not among {@link WcsApi}'s, since WCS 1.0 is an extension from GeoServer 3. */
    private static final Member VERSION_1 = () -> "~wcs.DefaultWebCoverageService100#getCoverage(GetCoverageType)";

    private GaplessService() {}

    /** The same GetCoverage, to be run by such a service. */
    static Object running(Object operation) {
        Object stock = DispatcherApi.OPERATION_SERVICE.get(operation);
        Object version = DispatcherApi.SERVICE_VERSION.get(stock);
        Member getCoverage = version.toString().startsWith("1.") ? VERSION_1 : WcsApi.VERSION_2;
        if (!Member.missing(List.of(getCoverage)).isEmpty()) {
            throw new HeightException("gt-ausheight does not fit this server's WCS " + version + ". Use WCS 2.0.1.");
        }
        Object service = WcsApi.NEW_SERVICE.get(
                null,
                DispatcherApi.SERVICE_ID.get(stock),
                WcsApi.SERVICE_NAMESPACE.call(stock),
                create(getCoverage.owner()),
                version,
                WcsApi.SERVICE_OPERATIONS.call(stock));
        Method method = Stream.of(getCoverage.owner().getMethods())
                .filter(getCoverage::is)
                .findFirst()
                .orElseThrow();
        return WcsApi.NEW_OPERATION.get(
                null,
                DispatcherApi.OPERATION_ID.get(operation),
                service,
                method,
                DispatcherApi.OPERATION_ARGUMENTS.get(operation));
    }

    /** It holds nothing but the beans that its constructor is given. */
    private static Object create(Class<?> service) {
        Constructor<?> constructor = service.getConstructors()[0];
        Object[] beans = Stream.of(constructor.getParameterTypes())
                .map(type -> type == WcsApi.SERVERS_CATALOG.owner() ? geoServer() : WcsApi.ONE_BEAN.call(null, type))
                .toArray();
        try {
            return constructor.newInstance(beans);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(constructor.toString(), e);
        }
    }

    private static Object geoServer() {
        Object geoServer = DispatcherApi.BEAN.get(null, "geoServer");
        Object secured = WcsApi.SERVERS_CATALOG.get(geoServer);
        Object catalog = Proxies.override(
                CatalogApi.FIND_COVERAGE.owner(),
                secured,
                method -> arguments -> gapless(method.invoke(secured, arguments)));
        return Proxies.override(geoServer, WcsApi.SERVERS_CATALOG, call -> catalog);
    }

    private static @Nullable Object gapless(@Nullable Object found) {
        if (found != null && CatalogApi.LAYER_RESOURCE.isOn(found)) {
            return Proxies.override(
                    found, CatalogApi.LAYER_RESOURCE, call -> gapless(CatalogApi.LAYER_RESOURCE.get(found)));
        }
        return found != null && CatalogApi.COVERAGE_READER.isOn(found)
                ? LayerRaster.reading(found, LayerRaster::readFloats)
                : found;
    }
}
