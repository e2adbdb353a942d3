package org.ausheight.model;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a raster holds, as far as the words of its name or its band's description tell. */
enum GridContent {
    DEFLECTION("deflections of the vertical", "dov|dovp[vm]|pv|pm|xi|eta|defl|\\w*deflect\\w*|prime vertical"),
    DIFFERENCE(
            "differences between surfaces",
            "diffs?|\\w*differen\\w*|minus|less|vs|versus|delta|resid|residuals?|misfit|vertical to vertical"),
    GRAVITY("gravity", "grav|gravity|bouguer|free ?air|faa|mgal|(?<!height )anomal\\w*|disturbances?"),
    DERIVED(
            "something other than a surface or its 1-sigma uncertainty",
            "variance|[23] sig\\w*|95 (ci|pc|pct|percent)|ci 95|slope|gradient|hillshade|velocity|deformation"),
    UNCERTAINTY(
            "uncertainties",
            "err|errors?|sd|std|stde?v|stddev|stderr|standard deviation|sig|sigmas?|unc|\\w*uncert\\w*|rmse?|accuracy"),
    SURFACE("a surface", ".*");

    private static final Pattern WORD_BREAK =
            Pattern.compile("[^A-Za-z0-9]+|(?<=[a-z])(?=[A-Z])|(?<=\\d)(?=[A-Za-z])|(?<=[A-Za-z])(?=\\d)");

    /** A model's name may be run together with the next word. NTv2 "with deflections" still holds the surface. */
    private static final Pattern UNTELLING = Pattern.compile("agqg|avws|\\b(with|without|no) (dov|defl\\w*)");

    private final String plainly;

    /** Whole words only: Dover and Errinundra are places. */
    private final Pattern words;

    GridContent(String plainly, String words) {
        this.plainly = plainly;
        this.words = Pattern.compile("\\b(" + words + ")\\b");
    }

    /** The first that the text speaks of, so that the uncertainty of a deflection is not that of a surface. */
    static GridContent namedIn(String text) {
        String spaced = WORD_BREAK.matcher(text).replaceAll(" ").toLowerCase(Locale.ROOT);
        String telling = UNTELLING.matcher(spaced).replaceAll(" ");
        for (GridContent quantity : values()) {
            if (quantity.words.matcher(telling).find()) {
                return quantity;
            }
        }
        return SURFACE;
    }

    @Override
    public String toString() {
        return plainly;
    }
}
