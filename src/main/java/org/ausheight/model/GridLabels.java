package org.ausheight.model;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.ausheight.grid.GridHeading;
import org.ausheight.io.Text;
import org.ausheight.tiff.GdalMetadata;
import org.jspecify.annotations.Nullable;

/** Holds a file's metadata against its name. Metadata that is absent contradicts nothing. */
final class GridLabels {
    private static final String TARGET = "target_crs_epsg_code";
    private static final String DESCRIPTION = "TIFFTAG_IMAGEDESCRIPTION";
    private static final String SURFACE_TYPE = "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL";
    private static final Pattern NOT_METRES = Pattern.compile(
            "arc|sec|\"|degree|rad|gal|/s|s-2|s\\^|f(oo|ee)t|\\b(ft|cm|mm)\\b|centim|millim|\\^2",
            Pattern.CASE_INSENSITIVE);

    private final InstalledGrid claim;
    private final Model model;
    private final GdalMetadata metadata;

    GridLabels(InstalledGrid claim, GdalMetadata metadata) {
        this.claim = claim;
        this.model = claim.model();
        this.metadata = metadata;
    }

    /** How the metadata contradicts the name, or null. */
    @Nullable
    String contradiction() {
        String other = otherQuantity();
        if (other != null || model.datum().isSite()) {
            return other;
        }
        other = GridHeading.whyNot(model.name(), metadata);
        other = other != null ? other : otherDatum();
        other = other != null ? other : otherFrame();
        return other != null ? other : otherModel();
    }

    /** Whether it names both ends of the model, as PROJ's files do. Ask only if there is no contradiction. */
    boolean confirmName() {
        return !item(TARGET).isEmpty() && frameByCode() != null;
    }

    /** A file that says it is made up is not expected to give a published value. */
    boolean saySynthetic() {
        return item(DESCRIPTION).toLowerCase(Locale.ROOT).contains("synthetic")
                || item("VERSION").equals("STANDIN");
    }

    private @Nullable String otherQuantity() {
        // An uncertainty grid often keeps the labels of its surface, so those prove nothing against it.
        for (String name : List.of("DESCRIPTION", "TYPE")) {
            GridContent said = GridContent.namedIn(item(name));
            if (said != GridContent.SURFACE && !(said == GridContent.UNCERTAINTY && claim.isUncertainty())) {
                return "its metadata says that it holds " + said + " (" + Text.quote(item(name)) + ")";
            }
        }
        if (NOT_METRES.matcher(item("UNITTYPE")).find()) {
            return "its unit is " + Text.quote(item("UNITTYPE")) + ", not metres";
        }
        if (item("DESCRIPTION").equals("vertical_offset") || item("TYPE").equals("ELLIPSOIDAL_HEIGHT_OFFSET")) {
            return "its metadata says that it holds " + GridContent.DIFFERENCE;
        }
        // The labels of a site datum are our own, so they do tell its two files apart.
        boolean siteSurface = !item("site_datum").isEmpty() && item("TYPE").equals(SURFACE_TYPE);
        if (siteSurface && (claim.isUncertainty() || !model.datum().isSite())) {
            return "it is the surface of the site datum " + Text.quote(item("site_datum"));
        }
        return null;
    }

    private @Nullable String otherDatum() {
        String own = ", and " + model + " gives " + model.datum() + " heights";
        String code = item(TARGET);
        HeightDatum said = code.matches("\\d{1,8}")
                ? VerticalCodes.ofCrs(Integer.parseInt(code)).orElse(null)
                : null;
        if (!code.isEmpty() && !model.datum().equals(said)) {
            String name = said == null ? "other" : said.name();
            return "its metadata says that it gives " + name + " heights (" + Text.quote("EPSG:" + code) + ")" + own;
        }
        String system = item("SYSTEM_T");
        if (system.matches("(AHD|AVWS|EGM).*")
                && !system.replace("EGM08", "EGM2008").startsWith(model.datum().name())) {
            return "its header says that it gives " + Text.quote(system) + " heights" + own;
        }
        return null;
    }

    private @Nullable String otherFrame() {
        // Only PROJ's form means its CRS. NTv2 writers leave GDA94 in the header whatever the model.
        Frame said =
                !item(TARGET).isEmpty() ? frameByCode() : item("SYSTEM_F").equals("GDA2020") ? Frame.GDA2020 : null;
        return said == null || said == model.frame().australian()
                ? null
                : "its metadata says that it is for " + said + " heights, and " + model + " is for " + model.frame();
    }

    private @Nullable Frame frameByCode() {
        return switch (item("source_crs_epsg_code")) {
            case "4283", "4939", "4347" -> Frame.GDA94;
            case "7843", "7844" -> Frame.GDA2020;
            default -> null;
        };
    }

    private @Nullable String otherModel() {
        for (String name : List.of(DESCRIPTION, "DESCRIPTION")) {
            Model said = InstalledGrid.officialModel(item(name).toLowerCase(Locale.ROOT));
            // A bare "AGQG" is true of either edition.
            boolean sameFamily = model.isWithdrawn()
                    && Model.AGQG.equals(said)
                    && !item(name).contains("20201120");
            if (said != null && !said.equals(model) && !sameFamily) {
                return "its description says that it is " + said;
            }
        }
        return null;
    }

    private String item(String name) {
        return metadata.get(name).orElse("").strip();
    }
}
