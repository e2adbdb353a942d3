package org.ausheight.geoserver.discovery;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The documents that describe layers: how each is recognised, and how it names a layer. */
enum ServiceDocument {
    WFS_1_0("WFS", "WFS_Capabilities", "FeatureType", "Name"),
    WFS("WFS", "WFS_Capabilities", "FeatureType", "Name"),
    FEATURE_SCHEMA("WFS", "schema", "element", ""),
    WMS_1_1("WMS", "WMT_MS_Capabilities", "Layer", "Name"),
    WMS_1_3("WMS", "WMS_Capabilities", "Layer", "Name"),
    WCS_1_0("WCS", "WCS_Capabilities", "CoverageOfferingBrief", "name"),
    COVERAGE_1_0("WCS", "CoverageDescription", "CoverageOffering", "name"),
    WCS_1_1("WCS", "Capabilities", "CoverageSummary", "Identifier"),
    COVERAGE_1_1("WCS", "CoverageDescriptions", "CoverageDescription", "Identifier"),
    WCS_2_0("WCS", "Capabilities", "CoverageSummary", "CoverageId"),
    COVERAGE_2_0("WCS", "CoverageDescriptions", "CoverageDescription", "CoverageId"),
    WMTS("WMTS", "Capabilities", "Layer", "Identifier");

    private final String service;
    private final String root;
    private final String entry;
    private final String name;

    ServiceDocument(String service, String root, String entry, String name) {
        this.service = service;
        this.root = root;
        this.entry = entry;
        this.name = name;
    }

    static Optional<ServiceDocument> withRoot(String tag) {
        String name = Markup.name(tag, 0);
        String declaration = name.contains(":") ? "xmlns:" + name.substring(0, name.indexOf(':')) : "xmlns";
        String namespace = Markup.attribute(tag, declaration).orElse("");
        return Stream.of(values())
                .filter(document -> document.root.equals(Markup.local(name)))
                .filter(document -> switch (document) {
                    case WFS_1_0 -> Markup.attribute(tag, "version").equals(Optional.of("1.0.0"));
                    case WCS_1_1, COVERAGE_1_1 -> namespace.startsWith("http://www.opengis.net/wcs/1.1");
                    case WCS_2_0, COVERAGE_2_0 -> namespace.equals("http://www.opengis.net/wcs/2.0");
                    case WMTS -> namespace.equals("http://www.opengis.net/wmts/1.0");
                    default -> true;
                })
                .findFirst();
    }

    String service() {
        return service;
    }

    /** The name of the element that describes one layer. */
    String entry() {
        return entry;
    }

    /** Whether GeoServer has itself opened the store of each layer in it. */
    boolean isDescription() {
        return this == FEATURE_SCHEMA || this == COVERAGE_1_0 || this == COVERAGE_1_1 || this == COVERAGE_2_0;
    }

    /** The layers that an entry may mean, as {@code workspace:name} or, in a virtual service, perhaps the name alone. */
    List<String> namesIn(XmlElement layer) {
        if (this == FEATURE_SCHEMA) {
            // A feature type's element has a type in the workspace's namespace, and only it has a substitution group.
            return layer
                    .attribute("substitutionGroup")
                    .flatMap(group -> layer.attribute("type"))
                    .flatMap(type -> layer.attribute("name").map(local -> Markup.prefix(type) + local))
                    .stream()
                    .toList();
        }
        String text = layer.last(name).map(XmlElement::text).orElse("");
        List<String> names = new ArrayList<>();
        if (this == WCS_2_0 || this == COVERAGE_2_0) {
            // Either part of an ID may hold the separator too. GeoServer tries the last one first.
            for (int at = text.lastIndexOf("__"); at > 0; at = text.lastIndexOf("__", at - 1)) {
                names.add(text.substring(0, at) + ":" + text.substring(at + 2));
            }
        }
        return names.isEmpty() && !text.isEmpty() ? List.of(text) : names;
    }
}
