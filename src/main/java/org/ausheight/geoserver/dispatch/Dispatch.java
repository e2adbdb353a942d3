package org.ausheight.geoserver.dispatch;

import java.io.Reader;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.ausheight.geoserver.DispatcherApi;
import org.ausheight.geoserver.Exchange;
import org.ausheight.geoserver.Proxies;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.geoserver.tiles.TileHooks;
import org.ausheight.geoserver.wcs.WcsCoverage;
import org.ausheight.geoserver.web.Http;
import org.ausheight.geoserver.wfs.WfsApi;
import org.ausheight.geoserver.wfs.WfsRequests;
import org.ausheight.geoserver.wms.KmlLinks;
import org.ausheight.geoserver.wms.MapDrawing;
import org.ausheight.geoserver.wms.WmsMap;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Watch;
import org.jspecify.annotations.Nullable;

/** Follows each request through GeoServer's dispatcher, and hands it to the class for its service. */
final class Dispatch {
    /** Names the datum of a reply's heights, whatever its format. */
    private static final String HEADER = "Height-Datum";

    /** @param outer the request that made this one on its thread, as the tile cache does */
    private record Running(
            Object request,
            Watch watch,
            @Nullable Exchange exchange,
            @Nullable Running outer) {}

    /** Some hooks are not told the request, but all run on its thread. */
    @SuppressWarnings("ThreadLocalUsage") // There is one instance for the life of the server.
    private final ThreadLocal<@Nullable Running> running = new ThreadLocal<>();

    private final Refusals refusals;
    private final boolean hasHttp = Http.fits();

    Dispatch(Set<Service> working) {
        refusals = new Refusals(Set.copyOf(working));
    }

    /** The extensions that GeoServer is to find, by bean name. */
    Map<String, Object> beans() {
        Map<String, Object> beans = new HashMap<>();
        beans.put(
                "ausheightDispatcherCallback",
                Proxies.implement(Map.of(
                        DispatcherApi.ON_SERVICE, Proxies.doing(call -> beforeParsing(call[0], call[1])),
                        DispatcherApi.ON_OPERATION, Proxies.refusing(call -> beforeRunning(call[0], call[1])),
                        DispatcherApi.ON_RESULT, Proxies.refusing(call -> converted(call[0], call[2])),
                        DispatcherApi.ON_RESPONSE, Proxies.refusing(call -> encoder(call[0], call[2], call[3])),
                        DispatcherApi.ON_FINISHED, Proxies.doing(call -> finish(call[0])))));
        if (refusals.working().contains(Service.WFS)) {
            Proxies.Body check = Proxies.doing(call -> WfsRequests.beforeQuerying(call[0], current(Exchange.class)));
            beans.put(
                    "ausheightGetFeatureCallback",
                    Proxies.implement(Map.of(WfsApi.BEFORE_QUERY, Proxies.refusing(check))));
        }
        if (refusals.working().contains(Service.WCS)) {
            beans.put("ausheightGeoTiffEncoder", WcsCoverage.encoderBean(() -> current(WcsCoverage.class) != null));
        }
        if (refusals.working().contains(Service.WMS)) {
            beans.put("ausheightMapGuard", MapDrawing.guard());
            beans.put("ausheightKmlLinks", KmlLinks.bean(() -> current(WmsMap.class)));
        }
        return beans;
    }

    private void beforeParsing(Object request, Object service) {
        begin(request);
        String id = (String) DispatcherApi.SERVICE_ID.get(service);
        Map<String, Object> parameters = DispatcherApi.RAW_PARAMETERS.map(request);
        try {
            Optional<String> unsupported = refusals.whyUnsupported(id, versionOf(service));
            if (unsupported.isPresent()) {
                VerticalRequests.refuseParameters(parameters, unsupported.get());
            } else if (Service.withId(id).equals(Optional.of(Service.WCS))) {
                WcsCoverage.flattenVersion1(DispatcherApi.PARAMETERS.map(request));
            } else if (parameters.containsKey("STOREDQUERY_ID")) {
                // GeoServer fails on any srsName here, without saying why.
                VerticalRequests.refuseParameters(
                        parameters,
                        "A stored query takes no srsName. Ask by resourceId, or put the srsName in the query's text.");
            } else if ("Transaction".equalsIgnoreCase((String) DispatcherApi.OPERATION_NAME.call(request))
                    && DispatcherApi.BODY.call(request) instanceof Reader body) {
                DispatcherApi.SET_BODY.call(request, WfsRequests.watched(body));
            }
        } catch (HeightException e) {
            // Thrown from here, it would not be reported in the service's own format.
            DispatcherApi.SET_ERROR.call(request, Proxies.refusal(e));
        }
    }

    private Object beforeRunning(Object request, Object operation) {
        Running open = begin(request);
        Object service = DispatcherApi.OPERATION_SERVICE.get(operation);
        String id = (String) DispatcherApi.SERVICE_ID.get(service);
        String name = (String) DispatcherApi.OPERATION_ID.get(operation);
        Object[] arguments = (Object[]) DispatcherApi.OPERATION_ARGUMENTS.call(operation);
        Object parsed = arguments == null || arguments.length == 0 ? null : arguments[0];
        boolean isTiles = id.equals(TileHooks.SERVICE);
        if (isTiles && TileHooks.areOn()) {
            return operation;
        }
        // The tile cache hides its parameters from the dispatcher.
        Map<String, Object> parameters =
                isTiles && hasHttp ? Http.parameters(request) : DispatcherApi.RAW_PARAMETERS.map(request);
        Service kind =
                refusals.check(id, versionOf(service), name, parameters, parsed).orElse(null);
        Exchange exchange = kind == null || parsed == null
                ? null
                : switch (kind) {
                    case WFS -> WfsRequests.prepare(parsed, versionOf(service), DispatcherApi.BODY.call(request));
                    case WCS -> WcsCoverage.prepare(parsed, parameters);
                    case WMS -> WmsMap.prepare(name, parsed);
                };
        running.set(new Running(request, open.watch, exchange, open.outer));
        return exchange == null ? operation : exchange.operation(operation);
    }

    /** The result is null for a map that the tile cache has taken. */
    private @Nullable Object converted(Object request, @Nullable Object result) {
        Exchange exchange = exchangeOf(request);
        return exchange == null || result == null ? null : exchange.convert(result);
    }

    private @Nullable Object encoder(Object request, Object result, Object chosen) {
        Exchange exchange = exchangeOf(request);
        if (exchange == null) {
            return null;
        }
        Object encoder = exchange.encoder(result, chosen);
        if (hasHttp && !exchange.datums().isEmpty()) {
            Http.setHeader(
                    request,
                    HEADER,
                    exchange.datums().stream().map(HeightDatum::name).collect(Collectors.joining(", ")));
        }
        return encoder;
    }

    private static String versionOf(Object service) {
        return String.valueOf(DispatcherApi.SERVICE_VERSION.call(service));
    }

    private Running begin(Object request) {
        Running open = runningAs(request);
        if (open == null) {
            open = new Running(request, Watch.begin(), null, running.get());
            running.set(open);
        }
        return open;
    }

    private void finish(Object request) {
        Running open = runningAs(request);
        if (open != null) {
            open.watch.end();
            if (open.outer == null) {
                running.remove();
            } else {
                running.set(open.outer);
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private @Nullable Running runningAs(Object request) {
        Running open = running.get();
        return open != null && open.request == request ? open : null;
    }

    private @Nullable Exchange exchangeOf(Object request) {
        Running open = runningAs(request);
        return open == null ? null : open.exchange;
    }

    private <T extends Exchange> @Nullable T current(Class<T> type) {
        Running open = running.get();
        return open != null && type.isInstance(open.exchange) ? type.cast(open.exchange) : null;
    }
}
