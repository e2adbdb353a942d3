package org.ausheight.geoserver.discovery;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.geoserver.LayerHeights;
import org.ausheight.io.Text;
import org.ausheight.referencing.HeightCrs;

/**
 * What a layer's entry is to say about its heights, and where each document's schema has room for it. The datum is a
 * keyword. The CRSs join the layer's own list, and are keywords too where there is no such list.
 *
 * @param codes of the CRSs with heights that suit it
 * @param forQgis whether the client is QGIS, whose dialogs select one of a WFS or WCS layer's CRSs at random unless
 *     EPSG:4326 is among them. Its users would get a datum that they did not choose.
 */
record HeightNotice(HeightCrs held, List<String> codes, boolean forQgis) {
    private static final String UNKNOWN_UNIT = "W.m-2.Sr-1";

    /** UCUM's codes, by the unit's size in metres. */
    private static final Map<Float, String> UNITS =
            Map.of(1f, "m", 0.1f, "dm", 0.01f, "cm", 0.001f, "mm", 0.3048f, "[ft_i]", 1200f / 3937, "[ft_us]");

    void addTo(ServiceDocument document, XmlElement layer) {
        String own = layer.prefix();
        switch (document) {
            case WFS_1_0 -> inKeywordText(layer);
            case WFS -> {
                boolean isVersion2 = layer.last("DefaultCRS").isPresent();
                String kind = isVersion2 ? "CRS" : "SRS";
                List<String> rest = list(layer.children("Default" + kind, "Other" + kind), own + "Other" + kind, true);
                inKeywords(layer, "ows:Keywords", "ows:Keyword", rest, "Name", "Title", "Abstract");
            }
            case FEATURE_SCHEMA -> inAnnotation(layer);
            case WMS_1_1, WMS_1_3 -> {
                String kind = document == ServiceDocument.WMS_1_1 ? "SRS" : "CRS";
                List<String> rest = list(layer.children(kind), own + kind, false);
                inKeywords(layer, own + "KeywordList", own + "Keyword", rest, "Name", "Title", "Abstract");
            }
            case WCS_1_0 -> inKeywords(layer, own + "keywords", own + "keyword", codes, "lonLatEnvelope");
            case COVERAGE_1_0 -> {
                List<String> rest = list(
                        layer.find("supportedCRSs", "requestResponseCRSs").toList(), own + "requestResponseCRSs", true);
                inKeywords(layer, own + "keywords", own + "keyword", rest, "lonLatEnvelope");
            }
            // It converts no heights.
            case WCS_1_1, COVERAGE_1_1 ->
                inFirstKeywords(layer, List.of(), "Metadata", "WGS84BoundingBox", "Identifier");
            case WCS_2_0 -> inFirstKeywords(layer, codes, "CoverageId");
            case COVERAGE_2_0 -> {
                layer.find("metadata", "Extension").findFirst().ifPresent(this::inExtension);
                layer.find("rangeType", "DataRecord", "field", "Quantity", "uom")
                        .findFirst()
                        .ifPresent(this::correctUnit);
            }
            // Its CRSs are those of its gridsets.
            case WMTS -> inFirstKeywords(layer, List.of(), "WGS84BoundingBox", "Identifier");
        }
    }

    private List<String> keywords(List<String> unlisted) {
        List<String> keywords = new ArrayList<>(List.of(datumKeyword()));
        if (held.datum().isEllipsoidal()) {
            keywords.add("height_frame=" + held.frame().name());
        }
        if (held.metresPerUnit() != 1) {
            keywords.add("height_scale=" + Text.exact(held.metresPerUnit()));
        }
        unlisted.forEach(code -> keywords.add("height_crs=" + code));
        return keywords;
    }

    private String datumKeyword() {
        return "height_datum=" + LayerHeights.keywordValue(held.datum());
    }

    /** Adds the CRSs after those that are listed, and in their spelling. It returns those that are left out. */
    private List<String> list(List<XmlElement> listed, String element, boolean qgisPicksAtRandom) {
        List<String> texts = listed.stream().map(XmlElement::text).toList();
        if (texts.isEmpty()) {
            return codes;
        }
        boolean hasDefault = texts.stream().anyMatch(text -> text.matches(".*\\D4326"));
        Map<Boolean, List<String>> safe = codes.stream()
                .collect(Collectors.partitioningBy(
                        code -> !forQgis || !qgisPicksAtRandom || (hasDefault && code.startsWith("EPSG:"))));
        listed.get(listed.size() - 1)
                .addAfter(safe.getOrDefault(true, List.of()).stream()
                        .map(code -> spelledLike(texts.get(0), code))
                        .filter(code -> !texts.contains(code))
                        .map(code -> element(element, code))
                        .toList());
        return safe.getOrDefault(false, List.of());
    }

    /** The spelling sets the axis order, which must be the same for all of a layer's CRSs. */
    private static String spelledLike(String example, String code) {
        String authority = code.substring(0, code.indexOf(':'));
        String number = code.substring(code.indexOf(':') + 1);
        if (example.startsWith("urn:x-ogc:")) {
            return "urn:x-ogc:def:crs:" + code;
        } else if (example.startsWith("urn:")) {
            return "urn:ogc:def:crs:" + authority + "::" + number;
        }
        return example.contains("/def/crs/") ? "http://www.opengis.net/def/crs/" + authority + "/0/" + number : code;
    }

    /** Extends the layer's keywords, or starts them after the last of the elements that come before them. */
    private void inKeywords(XmlElement layer, String list, String item, List<String> unlisted, String... before) {
        if (!extendKeywords(layer, list, item, unlisted)) {
            layer.last(before).ifPresent(last -> last.addAfter(List.of(element(list, items(item, unlisted)))));
        }
    }

    /** The same in OWS, where only a title and an abstract come before them. */
    private void inFirstKeywords(XmlElement layer, List<String> unlisted, String... after) {
        if (!extendKeywords(layer, "ows:Keywords", "ows:Keyword", unlisted)) {
            layer.children(after).get(0).addBefore(element("ows:Keywords", items("ows:Keyword", unlisted)));
        }
    }

    private void inExtension(XmlElement extension) {
        if (!extendKeywords(extension, "ows:Keywords", "ows:Keyword", codes)) {
            extension.prepend(element("ows:Keywords", items("ows:Keyword", codes)));
        }
    }

    private boolean extendKeywords(XmlElement parent, String list, String item, List<String> unlisted) {
        Optional<XmlElement> found = parent.last(Markup.local(list));
        List<XmlElement> stored =
                found.map(keywords -> keywords.children(Markup.local(item))).orElse(List.of());
        if (stored.isEmpty()) {
            found.ifPresent(empty -> empty.prepend(items(item, unlisted)));
            return found.isPresent();
        }
        List<String> missing = keywords(unlisted);
        for (XmlElement keyword : stored) {
            // One spelling serves clients best, and a DEM store's datum overrules the keyword.
            if (LayerHeights.isKeyword(keyword.text()) && !keyword.text().equals(datumKeyword())) {
                keyword.replace(missing.remove(datumKeyword()) ? element(item, datumKeyword()) : "");
            }
            missing.remove(keyword.text());
        }
        stored.get(stored.size() - 1)
                .addAfter(missing.stream().map(text -> element(item, text)).toList());
        return true;
    }

    private String items(String item, List<String> unlisted) {
        return keywords(unlisted).stream().map(text -> element(item, text)).collect(Collectors.joining());
    }

    /** WFS 1.0 has all of a layer's keywords in one text. */
    private void inKeywordText(XmlElement layer) {
        XmlElement stored = layer.last("Keywords").orElse(null);
        String text = Stream.concat(
                        Stream.ofNullable(stored)
                                .flatMap(
                                        keywords -> Stream.of(keywords.rawText().split(", ")))
                                .filter(keyword -> !keyword.isBlank() && !LayerHeights.isKeyword(keyword)),
                        keywords(codes).stream())
                .collect(Collectors.joining(", "));
        String element = element(layer.prefix() + "Keywords", text);
        if (stored == null) {
            layer.last("Name", "Title", "Abstract").ifPresent(last -> last.addAfter(List.of(element)));
        } else {
            stored.replace(element);
        }
    }

    private void inAnnotation(XmlElement type) {
        String xsd = type.prefix();
        String meaning = held.datum().isEllipsoidal()
                ? held.frame() + " ellipsoidal"
                : held.datum().name();
        String notes = element(
                        xsd + "documentation",
                        "Geometries have a third ordinate, z. It is stored as " + meaning
                                + (held.metresPerUnit() < 0 ? " depths" : " heights")
                                + (Math.abs(held.metresPerUnit()) == 1 ? " in metres" : "")
                                + ", and converted where a reply's CRS has heights of its own.")
                + items(xsd + "appinfo", codes);
        type.last("annotation")
                .ifPresentOrElse(
                        stored -> stored.prepend(notes), () -> type.prepend(element(xsd + "annotation", notes)));
    }

    /** A unit that an administrator gave stays, unless the file's own is another. */
    private void correctUnit(XmlElement unit) {
        double metres = Math.abs(held.metresPerUnit());
        String code = UNITS.get((float) metres);
        if (code != null && (metres != 1 || unit.attribute("code").equals(Optional.of(UNKNOWN_UNIT)))) {
            unit.replace("<" + unit.prefix() + "uom code=\"" + code + "\"/>");
        }
    }

    private static String element(String name, String content) {
        return "<" + name + ">" + content + "</" + name + ">";
    }
}
