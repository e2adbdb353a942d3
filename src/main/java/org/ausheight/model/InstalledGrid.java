package org.ausheight.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.io.Internal;
import org.jspecify.annotations.Nullable;

/** A file whose name says that it holds a model, or that model's uncertainty. */
@Internal
public record InstalledGrid(Model model, boolean isUncertainty, Path file) {
    /** Best first: NTv2 has the deflections. */
    private static final List<String> EXTENSIONS = List.of("gsb", "tif", "tiff", "gtx", "dat", "txt");

    private static final Pattern SITE = Pattern.compile("site_(\\w+?)(_uncertainty)?\\.tiff?");
    private static final Pattern AGQG_EDITION =
            Pattern.compile("agqg[_-]?(?:(?:1?sig|unc|std|err)[a-z]*[_-]?)*(20\\d\\d)");

    /** Stricter than for the other models, since DEMs and computed fields are often named after these. */
    private static final Pattern WORLD_GEOID = Pattern.compile(
            "(?:us_nga_)?egm_?(?:(96)|08|2008)(?:[_-](?:15|25|2[._]5|1)(?:[_-].*)?)?\\.(?:tiff?|gtx|gsb)");

    /** What a file of this name would be taken for, in a folder of grids. */
    public static Optional<InstalledGrid> recognise(Path file) {
        String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
        if (name.startsWith(".") || formatRank(file) < 0) {
            return Optional.empty();
        }
        Model model = officialModel(name);
        Matcher site = SITE.matcher(name);
        if (site.matches()) {
            HeightDatum datum =
                    HeightDatum.parse(site.group(1)).orElse(HeightDatum.AHD).asSite();
            if (datum.isSite()) {
                return Optional.of(new InstalledGrid(Model.site(datum), site.group(2) != null, file));
            }
        }
        if (model == null) {
            Matcher world = WORLD_GEOID.matcher(name);
            return world.matches() && GridContent.namedIn(name) == GridContent.SURFACE
                    ? Optional.of(new InstalledGrid(world.group(1) != null ? Model.EGM96 : Model.EGM2008, false, file))
                    : Optional.empty();
        }
        GridContent quantity = GridContent.namedIn(file.getFileName().toString());
        // AUSGeoid's gravimetric component lacks the fit to AHD. AGQG is gravimetric by name.
        boolean component = model.datum().equals(HeightDatum.AHD) && name.contains("gravimetric");
        return !component && (quantity == GridContent.SURFACE || quantity == GridContent.UNCERTAINTY)
                ? Optional.of(new InstalledGrid(model, quantity == GridContent.UNCERTAINTY, file))
                : Optional.empty();
    }

    /** The one model that some lower-case text names, or null. */
    static @Nullable Model officialModel(String name) {
        if (name.contains("20191107") && (name.contains("agqg") || name.contains("avws"))) {
            return Model.AGQG_20191107;
        }
        Matcher edition = AGQG_EDITION.matcher(name);
        if (edition.find() && !edition.group(1).equals("2020")) {
            return null;
        }
        Model found = null;
        for (Model model : Model.OFFICIAL) {
            if (name.contains(model.name().toLowerCase(Locale.ROOT))) {
                if (found != null) {
                    // A name with two models in it is a comparison of them.
                    return null;
                }
                found = model;
            }
        }
        return found;
    }

    private static int formatRank(Path file) {
        String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
        return EXTENSIONS.indexOf(name.substring(name.lastIndexOf('.') + 1));
    }

    /** Orders the files of one folder: text last, then the largest first, since a whole grid beats an extract. */
    static int preference(InstalledGrid a, InstalledGrid b) {
        int order = Boolean.compare(a.isText(), b.isText());
        order = order != 0
                ? order
                : Long.compare(b.file.toFile().length(), a.file.toFile().length());
        return order != 0 ? order : a.file.compareTo(b.file);
    }

    // Written out because a record's generated methods take tens of milliseconds to link. The name decides the rest.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof InstalledGrid grid && file.equals(grid.file);
    }

    @Override
    public int hashCode() {
        return file.hashCode();
    }

    private boolean isText() {
        return formatRank(file) >= EXTENSIONS.indexOf("dat");
    }
}
