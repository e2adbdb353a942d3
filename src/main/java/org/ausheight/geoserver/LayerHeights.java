package org.ausheight.geoserver;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.io.Text;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.data.FeatureSource;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/**
 * What an administrator has said about a layer's heights.
 *
 * @param store gives {@link #stored}; it may open the store, so it is left until heights are asked for
 * @param described the CRSs that may have a vertical part, the most authoritative first
 */
public record LayerHeights(
        String name,
        List<String> keywords,
        Supplier<@Nullable CoordinateReferenceSystem> store,
        List<CoordinateReferenceSystem> described) {

    private static final Pattern KEYWORD =
            Pattern.compile("(?is)[\\s\\h]*height[ _-]?datum\\h*[=:]\\h*[\"']?(.*?)[\"']?[\\s\\h]*");
    private static final String NONE = "none";

    /** From one of GeoServer's {@code ResourceInfo}s. */
    public static LayerHeights of(Object resource) {
        var declared = (CoordinateReferenceSystem) CatalogApi.DECLARED_CRS.call(resource);
        var own = (CoordinateReferenceSystem) CatalogApi.NATIVE_CRS.call(resource);
        boolean forced =
                String.valueOf(CatalogApi.PROJECTION_POLICY.call(resource)).equals("FORCE_DECLARED");
        return new LayerHeights(
                (String) CatalogApi.RESOURCE_NAME.get(resource),
                CatalogApi.RESOURCE_KEYWORDS.list(resource).stream()
                        .map(String::valueOf)
                        .toList(),
                () -> {
                    CoordinateReferenceSystem found =
                            forced ? null : CatalogApi.FEATURE_SOURCE.isOn(resource) ? inStore(resource) : own;
                    return found == null ? declared : found;
                },
                Stream.of(declared, own).filter(Objects::nonNull).toList());
    }

    /** The catalog's native CRS will not do: GeoServer reprojects from the store's, and REST leaves the catalog's empty. */
    private static @Nullable CoordinateReferenceSystem inStore(Object resource) {
        Hints asStored = new Hints((Hints.Key) CatalogApi.REPROJECT_HINT.get(null), false);
        return ((FeatureSource<?, ?>) CatalogApi.FEATURE_SOURCE.get(resource, null, asStored))
                .getSchema()
                .getCoordinateReferenceSystem();
    }

    /** The CRS of the coordinates as the store gives them, which fixes the frame of an ellipsoidal height. */
    @Nullable
    public CoordinateReferenceSystem stored() {
        return store.get();
    }

    /** Whether the plugin has a say in what is done with this layer's heights, whatever the CRS asked for. */
    public boolean isAustralian() {
        return !isWithoutHeights()
                && (!keywordValues().isEmpty()
                        || EpochKeyword.isIn(keywords)
                        || described.stream().anyMatch(VerticalRequests::isAustralian));
    }

    /** Whether the plugin must convert or refuse when this layer's data is asked for, or given, in a CRS. */
    public boolean concerns(@Nullable CoordinateReferenceSystem crs) {
        return VerticalRequests.is3d(crs) && (VerticalRequests.isAustralian(crs) || isAustralian());
    }

    /** Whether its CRS, or that of the store behind it, is 3D and makes GeoServer stumble over our heights. */
    public boolean has3dCrs() {
        return described.stream().anyMatch(this::concerns) || concerns(stored());
    }

    /** Whether it is marked as holding something else, such as rainfall. */
    public boolean isWithoutHeights() {
        return keywordValues().equals(List.of(NONE));
    }

    /** Whether a keyword is {@code height_datum}, in any of its spellings. */
    public static boolean isKeyword(String keyword) {
        return KEYWORD.matcher(keyword).matches();
    }

    private List<String> keywordValues() {
        return keywords.stream()
                .map(KEYWORD::matcher)
                .filter(Matcher::matches)
                .map(keyword -> keyword.group(1).toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
    }

    /** The heights as they are stored: by the keyword, else by a 3D CRS. */
    public Optional<HeightCrs> find() {
        return settle(Declaration.NOTHING, Declaration.NOTHING);
    }

    /** Where the datum that {@link #settle} finds was said. */
    String evidence(Declaration inFile) {
        return !keywordValues().isEmpty()
                ? "the keyword height_datum"
                : inFile.about(Declaration.DATUM).stream()
                        .map(Declaration.Statement::evidence)
                        .findFirst()
                        .orElse("its CRS");
    }

    /**
     * The datum that its keyword names, if it has one.
     *
     * @throws HeightException if it has several, or the one names no datum of this server
     */
    public Optional<HeightDatum> keywordDatum() {
        List<String> values = keywordValues();
        if (values.size() > 1) {
            throw new HeightException("The layer " + Text.quote(name) + " has several height_datum keywords: "
                    + Text.quote(String.join(", ", values)) + ". Keep one.");
        }
        if (values.isEmpty() || isWithoutHeights()) {
            return Optional.empty();
        }
        return Optional.of(HeightDatum.parse(values.get(0))
                .map(datum -> datum.under(Settings::lenient))
                .filter(datum -> !datum.isSite() || siteDatums().contains(datum))
                .orElseThrow(() -> new HeightException("The layer " + Text.quote(name) + " has the keyword "
                        + Text.quote("height_datum=" + values.get(0).toUpperCase(Locale.ROOT))
                        + ", which is not a height datum of this server. An administrator can correct it to "
                        + choices() + ", or install a site datum's grid.")));
    }

    /**
     * What its keyword says of its epoch.
     *
     * @throws HeightException if it has several, or the one is not an epoch
     */
    public Declaration keywordEpoch() {
        return EpochKeyword.of(name, keywords);
    }

    private static List<HeightDatum> siteDatums() {
        return new GridCatalog(Settings.lenient())
                .models().stream().map(Model::datum).filter(HeightDatum::isSite).toList();
    }

    /** What may follow {@code height_datum=} on this server, in words. */
    public static String choices() {
        return Stream.concat(
                                Stream.of(
                                        HeightDatum.AHD,
                                        HeightDatum.AVWS,
                                        HeightDatum.ELLIPSOIDAL,
                                        HeightDatum.EGM96,
                                        HeightDatum.EGM2008),
                                siteDatums().stream())
                        .map(LayerHeights::keywordValue)
                        .collect(Collectors.joining(", "))
                + " or " + NONE;
    }

    /** As the manual spells it in the keyword. */
    public static String keywordValue(HeightDatum datum) {
        return datum.isEllipsoidal() ? "ellipsoidal" : datum.spelling(Settings::lenient);
    }

    Optional<HeightCrs> settle(Declaration inFile, Declaration ofBand) {
        Optional<HeightDatum> named = keywordDatum();
        CoordinateReferenceSystem horizontal = stored();
        if (horizontal == null || isWithoutHeights()) {
            return Optional.empty();
        }
        if (VerticalRequests.hasFixedAxes(horizontal)) {
            throw new HeightException("The layer " + Text.quote(name) + " is in "
                    + Text.quote(horizontal.getName().getCode())
                    + ", whose latitude and longitude GeoServer swaps. An administrator can force its declared CRS to"
                    + " EPSG:4326, and give it the keyword height_datum="
                    + keywordValue(VerticalRequests.heightsOf(horizontal).datum()) + ".");
        }
        // Where GeoServer reprojects to the declared CRS, it is the store's that says what the numbers are.
        CoordinateReferenceSystem solid = Stream.concat(Stream.of(horizontal), described.stream())
                .filter(VerticalRequests::is3d)
                .findFirst()
                .orElse(null);
        Declaration said = Declaration.of(horizontal, "its CRS")
                .positionsOnly()
                .and(Declaration.of(solid, "its CRS").heightsOnly().without(Declaration.ELLIPSOID));
        Declaration keyword = named.map(datum -> ofBand.with(Declaration.DATUM, datum, "the keyword"))
                .orElse(ofBand)
                .and(keywordEpoch());
        // A layer's CRS is in metres whatever its file is in.
        said = inFile.about(Declaration.AXIS_UNIT).isEmpty()
                ? said
                : said.without(Declaration.AXIS_UNIT, Declaration.DOWN);
        return new Settlement("the layer " + Text.quote(name), said.and(inFile), keyword, Settlement.Caller.KEYWORD)
                .declared();
    }

    public HeightCrs require() {
        return find().orElseThrow(this::undeclared);
    }

    /** Whether the stored heights are what a CRS says they are. */
    public boolean holdsHeightsOf(@Nullable CoordinateReferenceSystem crs) {
        return HeightCrs.of(crs).filter(require()::hasDatumOf).isPresent();
    }

    public HeightException undeclared() {
        return new HeightException(
                "The layer " + Text.quote(name)
                        + (isWithoutHeights()
                                ? " is marked as holding no heights. Ask for it in a 2D CRS."
                                : " does not say which height datum it holds, so its heights cannot be converted. An administrator can"
                                        + " give it the keyword height_datum=AHD, height_datum=AVWS or height_datum=ellipsoidal (or EGM96, or EGM2008)."));
    }
}
