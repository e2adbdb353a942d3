package org.ausheight.geoserver;

import java.util.Optional;
import java.util.stream.Stream;

/** The parts of GeoServer that are hooked, each of which fits or not by itself. */
enum Service {
    /** The dispatcher, without which a request cannot even be refused. */
    ALL,
    /** The layers, without which no service converts. */
    CATALOG,
    WFS,
    WCS,
    WMS;

    static Optional<Service> withId(String id) {
        return Stream.of(WFS, WCS, WMS)
                .filter(service -> service.name().equalsIgnoreCase(id))
                .findFirst();
    }
}
