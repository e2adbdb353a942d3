package org.ausheight.geoserver.dispatch;

import java.io.Reader;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.ausheight.geoserver.DispatcherApi;
import org.ausheight.geoserver.Exchange;
import org.ausheight.geoserver.Proxies;
import org.ausheight.geoserver.Proxies.Body;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.geoserver.wcs.WcsCoverage;
import org.ausheight.geoserver.wfs.WfsApi;
import org.ausheight.geoserver.wfs.WfsRequests;
import org.ausheight.geoserver.wms.WmsLayers;
import org.ausheight.model.HeightException;
import org.jspecify.annotations.Nullable;

/** Follows each request through GeoServer's dispatcher, and hands it to the class for its service. */
final class Dispatch {
    private static final Pattern GETS_DATA = Pattern.compile("(?i)Get(Feature|FeatureWithLock|PropertyValue|Coverage)");

    private record Running(Object request, Exchange exchange) {}

    /** Some hooks are not told the request, but all run on its thread. */
    @SuppressWarnings("ThreadLocalUsage") // There is one instance for the life of the server.
    private final ThreadLocal<@Nullable Running> running = new ThreadLocal<>();

    private final Set<Service> working;

    Dispatch(Set<Service> working) {
        this.working = Set.copyOf(working);
    }

    /** The extensions that GeoServer is to find, by bean name. */
    Map<String, Object> beans() {
        Map<String, Object> beans = new HashMap<>();
        beans.put(
                "ausheightDispatcherCallback",
                Proxies.implement(Map.of(
                        DispatcherApi.ON_SERVICE, Proxies.doing(call -> beforeParsing(call[0], call[1])),
                        DispatcherApi.ON_OPERATION,
                                Proxies.refusing(Proxies.doing(call -> beforeRunning(call[0], call[1]))),
                        DispatcherApi.ON_RESULT,
                                Proxies.refusing(call -> exchange(call[0])
                                        .map(open -> open.convert(call[2]))
                                        .orElse(null)),
                        DispatcherApi.ON_RESPONSE,
                                Proxies.refusing(call -> exchange(call[0])
                                        .map(open -> open.encoder(call[2], call[3]))
                                        .orElse(null)),
                        DispatcherApi.ON_FINISHED,
                                Proxies.doing(call -> exchange(call[0]).ifPresent(done -> running.remove())))));
        if (working.contains(Service.WFS)) {
            Body check = Proxies.doing(call -> WfsRequests.beforeQuerying(call[0], current(Exchange.class)));
            beans.put(
                    "ausheightGetFeatureCallback",
                    Proxies.implement(Map.of(WfsApi.BEFORE_QUERY, Proxies.refusing(check))));
        }
        if (working.contains(Service.WCS)) {
            beans.put("ausheightGeoTiffEncoder", WcsCoverage.encoderBean(() -> current(WcsCoverage.class) != null));
        }
        return beans;
    }

    private void beforeParsing(Object request, Object service) {
        try {
            Optional<String> unsupported = whyUnsupported(service);
            if (unsupported.isPresent()) {
                VerticalRequests.refuseParameters(DispatcherApi.RAW_PARAMETERS.map(request), unsupported.get());
            } else if (serviceOf(service) == Service.WCS) {
                WcsCoverage.flattenVersion1(DispatcherApi.PARAMETERS.map(request));
            } else if (DispatcherApi.RAW_PARAMETERS.map(request).containsKey("STOREDQUERY_ID")) {
                // GeoServer fails on any srsName here, without saying why.
                VerticalRequests.refuseParameters(
                        DispatcherApi.RAW_PARAMETERS.map(request),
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

    private void beforeRunning(Object request, Object operation) {
        Object service = DispatcherApi.OPERATION_SERVICE.get(operation);
        Object[] arguments = (Object[]) DispatcherApi.OPERATION_ARGUMENTS.get(operation);
        Service kind = serviceOf(service);
        if (arguments.length == 0 || arguments[0] == null) {
            return;
        }
        Object parsed = arguments[0];
        if (kind == null) {
            if ("wps".equalsIgnoreCase((String) DispatcherApi.SERVICE_ID.get(service))) {
                WpsInputs.refuseHeights(parsed);
            }
            return;
        }
        if (kind != Service.WMS
                && GETS_DATA
                        .matcher(String.valueOf(DispatcherApi.OPERATION_NAME.call(request)))
                        .matches()) {
            VerticalRequests.refuseIgnored(
                    DispatcherApi.PARAMETERS.map(request),
                    parsed,
                    kind == Service.WFS
                            ? "Use srsName, on the query itself if that is posted or stored."
                            : "Use outputCrs in WCS 2.0.1, and response_crs in WCS 1.0.0.");
        }
        Optional<String> unsupported = whyUnsupported(service);
        Exchange exchange = null;
        if (unsupported.isPresent()) {
            VerticalRequests.refuseContent(parsed, unsupported.get());
        } else if (kind == Service.WFS) {
            exchange = WfsRequests.prepare(
                    parsed, DispatcherApi.SERVICE_VERSION.get(service).toString(), DispatcherApi.BODY.call(request));
        } else if (kind == Service.WCS) {
            exchange = WcsCoverage.prepare(parsed);
        } else {
            WmsLayers.prepare(parsed);
        }
        if (exchange != null) {
            running.set(new Running(request, exchange));
        }
    }

    private Optional<String> whyUnsupported(Object service) {
        Service kind = serviceOf(service);
        if (kind != null && !working.contains(kind)) {
            return Optional.of("gt-ausheight does not fit this version of GeoServer's " + kind
                    + ". The server's start-up log says why.");
        }
        return kind == Service.WCS
                        && DispatcherApi.SERVICE_VERSION.get(service).toString().startsWith("1.1")
                ? Optional.of("WCS 1.1 does not convert heights. Use WCS 2.0.1 or 1.0.0.")
                : Optional.empty();
    }

    private static @Nullable Service serviceOf(Object service) {
        return Service.withId((String) DispatcherApi.SERVICE_ID.get(service)).orElse(null);
    }

    /** A request may dispatch another on its thread, as the tile cache does, and that one has no part in this. */
    @SuppressWarnings("ReferenceEquality")
    private Optional<Exchange> exchange(Object request) {
        return Optional.ofNullable(running.get())
                .filter(open -> open.request == request)
                .map(Running::exchange);
    }

    private <T extends Exchange> @Nullable T current(Class<T> type) {
        Running open = running.get();
        return open != null && type.isInstance(open.exchange) ? type.cast(open.exchange) : null;
    }
}
