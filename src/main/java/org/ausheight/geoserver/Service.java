package org.ausheight.geoserver;

import java.util.Arrays;
import java.util.Optional;

/** The parts of GeoServer that are hooked, each of which fits or not by itself. */
enum Service {
    /** The dispatcher and the catalog, which every service needs. */
    ALL,
    WFS,
    WCS,
    WMS;

    static Optional<Service> withId(String id) {
        return Arrays.stream(values())
                .filter(service -> service != ALL && service.name().equalsIgnoreCase(id))
                .findFirst();
    }
}
