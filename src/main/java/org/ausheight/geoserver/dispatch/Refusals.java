package org.ausheight.geoserver.dispatch;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.geoserver.WantedHeights;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/** Refuses a request for heights that nothing here would convert, since GeoServer would answer it with the stored ones. */
record Refusals(Set<Service> working) {
    /** Why a version of a service converts nothing, if that is so. */
    Optional<String> whyUnsupported(String service, String version) {
        Service kind = Service.withId(service).orElse(null);
        if (kind != null && !working.contains(kind)) {
            return Optional.of("gt-ausheight does not fit this version of GeoServer's " + kind
                    + ". The server's start-up log says why.");
        }
        return kind == Service.WCS && version.startsWith("1.1")
                ? Optional.of("WCS 1.1 does not convert heights. Use WCS 2.0.1 or 1.0.0.")
                : Optional.empty();
    }

    /**
     * {@return the service that is to prepare the request, or empty if it needs none}
     *
     * @throws HeightException if it asks for heights that would not be given
     */
    Optional<Service> check(
            String service, String version, String operation, Map<String, Object> parameters, @Nullable Object parsed) {
        Service kind = Service.withId(service).orElse(null);
        if (service.equalsIgnoreCase("wps")) {
            WpsInputs.refuseHeights(parsed);
            return Optional.empty();
        }
        if (kind == null) {
            refuseAny(
                    parameters,
                    parsed,
                    "The service " + Text.quote(service) + " does not convert heights. Use WFS, WCS or WMS.");
            return Optional.empty();
        }
        Optional<String> unsupported = whyUnsupported(service, version);
        if (unsupported.isPresent() || !kind.knows(operation)) {
            refuseAny(
                    parameters,
                    parsed,
                    unsupported.orElse("The operation " + Text.quote(operation) + " does not convert heights."));
            return Optional.empty();
        }
        if (kind.getsData(operation)) {
            String obeyed = kind == Service.WMS
                    ? WantedHeights.MAP_PARAMETER
                    : kind == Service.WCS && version.startsWith("1.0") ? WantedHeights.DIMENSION : "";
            WantedHeights.refuseIgnored(parameters, obeyed, kind.remedy);
            if (kind == Service.WMS) {
                Map<String, Object> others = new HashMap<>(parameters);
                others.keySet().removeIf(name -> name.matches("(?i)[cs]rs|bbox"));
                VerticalRequests.refuseParameters(
                        others, "It does so in a parameter that WMS does not take. Use crs or srs.");
            } else {
                VerticalRequests.refuseIgnored(parameters, parsed, kind.remedy);
            }
        }
        return Optional.of(kind);
    }

    private static void refuseAny(Map<String, Object> parameters, @Nullable Object parsed, String why) {
        VerticalRequests.refuseParameters(parameters, why);
        VerticalRequests.refuseContent(parsed, why);
        WantedHeights.refuseIgnored(parameters, "", why);
    }
}
