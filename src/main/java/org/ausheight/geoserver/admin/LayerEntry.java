package org.ausheight.geoserver.admin;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.LayerHeights;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.referencing.HeightCrs;

/**
 * What an administrator has typed on a layer's Data tab, and what is wrong with it. No store is opened.
 *
 * @param srs the declared SRS, or "" if there is none or it is another server's
 */
record LayerEntry(String name, List<String> keywords, String srs, boolean isRaster) {
    private static final String KEYWORD = "heightdatum";
    private static final Pattern ASSIGNMENT = Pattern.compile("(?is)\\s*([a-z _.-]{9,16}?)\\h*[=:]\\h*(\\w+)\\s*");
    private static final Pattern WITHOUT_A_SIGN = Pattern.compile("(?is)\\s*height_datum(?:\\W.*)?");
    private static final int MOST_SLIPS = 2;

    /**
     * From one of GeoServer's {@code ResourceInfo}s. While that is being edited only its plain getters give the new
     * values, which is why {@link LayerHeights#of} will not do.
     */
    static LayerEntry of(Object resource) {
        boolean isRaster = CatalogApi.COVERAGE_READER.isOn(resource);
        return new LayerEntry(
                (String) CatalogApi.RESOURCE_NAME.get(resource),
                AdminApi.KEYWORDS.list(resource).stream()
                        .map(keyword -> String.valueOf(AdminApi.KEYWORD_TEXT.call(keyword)))
                        .toList(),
                isRaster || CatalogApi.FEATURE_TYPE.isOn(resource)
                        ? Objects.toString(CatalogApi.SRS.call(resource), "")
                        : "",
                isRaster);
    }

    /** Each says what to do. */
    List<String> faults() {
        return Stream.of(
                        valueFault().stream(),
                        keywords.stream().flatMap(keyword -> nameFault(keyword).stream()),
                        srsFault().stream())
                .flatMap(faults -> faults)
                .toList();
    }

    /**
     * The faults that an edit brings in. One that the layer had already is let be, so that a layer saved before these
     * checks, or whose site datum is away, can still be changed in other ways.
     */
    List<String> faultsSince(LayerEntry saved) {
        List<String> old = new LayerEntry(name, saved.keywords, saved.srs, saved.isRaster).faults();
        return faults().stream().filter(fault -> !old.contains(fault)).toList();
    }

    private Optional<String> valueFault() {
        try {
            LayerHeights layer = new LayerHeights(name, keywords, () -> null, List.of());
            layer.keywordDatum();
            layer.keywordEpoch();
            return Optional.empty();
        } catch (HeightException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** A keyword that was meant for ours, and would be passed over. Plain words, such as "height datum", are not. */
    private Optional<String> nameFault(String keyword) {
        Matcher parts = ASSIGNMENT.matcher(keyword);
        boolean meant = WITHOUT_A_SIGN.matcher(keyword).matches()
                || (parts.matches()
                        && isChoice(parts.group(2))
                        && slips(parts.group(1).toLowerCase(Locale.ROOT).replaceAll("[^a-z]", ""), KEYWORD)
                                <= MOST_SLIPS);
        return meant && !LayerHeights.isKeyword(keyword)
                ? Optional.of("The layer " + Text.quote(name) + " has the keyword " + Text.quote(keyword)
                        + ", which declares nothing. Write height_datum= and then " + LayerHeights.choices() + ".")
                : Optional.empty();
    }

    private boolean isChoice(String value) {
        return new LayerEntry(name, List.of("height_datum=" + value), srs, isRaster)
                .valueFault()
                .isEmpty();
    }

    /** The fewest letters to add, drop or change. */
    private static int slips(String typed, String meant) {
        int[] row = IntStream.rangeClosed(0, meant.length()).toArray();
        for (int i = 0; i < typed.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int changed = diagonal + (typed.charAt(i) == meant.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(changed, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[meant.length()];
    }

    /** GeoServer's preview needs a plain EPSG code, and its WCS needs a raster to be 2D. */
    private Optional<String> srsFault() {
        if (srs.contains("@")) {
            return Optional.of(
                    "The layer " + Text.quote(name) + " is declared in " + Text.quote(srs)
                            + ", but GeoServer knows no epochs. Declare the code alone, and add a keyword such as coordinate_epoch=2026.9.");
        }
        return VerticalRequests.decode(srs.isEmpty() ? null : srs)
                .filter(VerticalRequests::isAustralian)
                .flatMap(HeightCrs::of)
                .filter(heights -> isRaster || !srs.strip().endsWith(":" + heights.code()))
                // The store may hold other heights than those of the code, if GeoServer was to reproject them.
                .map(heights -> "The layer " + Text.quote(name) + " is declared in " + Text.quote(srs)
                        + ", which GeoServer cannot " + (isRaster ? "serve by WCS" : "preview") + ". Declare EPSG:"
                        + heights.place().code()
                        + ", and name the datum of the stored heights in a keyword, such as height_datum="
                        + LayerHeights.keywordValue(heights.datum())
                        + ". Clients can still ask for any CRS with heights.");
    }
}
