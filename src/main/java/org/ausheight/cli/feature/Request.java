package org.ausheight.cli.feature;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.ausheight.cli.table.Field;
import org.ausheight.cli.table.Positions;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Settles what --from and --to mean beside what a file declares, and gathers what the user must be told. */
final class Request {
    private static final Place WGS84 = Place.geographic(Frame.WGS84);

    private final Reference from;
    private final Reference to;
    private final boolean trustFrom;
    private final Settings settings;
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<PointOperation> operations = new ArrayList<>();

    /** A flag that names no heights is wrong usage of {@code command}. */
    Request(CommandLine command, @Nullable String from, boolean trustFrom, String to, Settings settings) {
        try {
            this.from = from == null ? Reference.UNKNOWN : Reference.ofFlag(from);
            this.to = Reference.ofFlag(to);
        } catch (HeightException e) {
            throw new ParameterException(command, e.getMessage(), e);
        }
        this.trustFrom = trustFrom;
        this.settings = settings;
    }

    Reference from() {
        return from;
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    Set<String> notes() {
        return notes;
    }

    /** Those made so far: one for a file, or one for each layer. */
    List<PointOperation> operations() {
        return operations;
    }

    /** Reads the CRS that a file states. One that cannot be read may be overruled by --from. */
    Reference declared(String text, String file) throws IOException {
        try {
            return Reference.ofLabel(text);
        } catch (HeightException e) {
            if (from.place() == null || !trustFrom) {
                throw new IOException(
                        "The CRS of " + file + " cannot be used. " + e.getMessage()
                                + " To overrule it, give a CRS as --from, with --trust-from.",
                        e);
            }
            note("The CRS of " + file + " is not understood, so --from was used in its place.");
            return Reference.UNKNOWN;
        }
    }

    HeightDatum sourceDatum(Reference declared, String file) throws IOException {
        HeightDatum stated = from.datum();
        HeightDatum own = declared.datum();
        if (stated != null && own != null && !stated.equals(own)) {
            contradict(file, own + " heights", stated);
        }
        HeightDatum datum = stated != null ? stated : own;
        if (datum == null) {
            throw new IOException(
                    "The height datum of " + file + " is not declared. Give --from ellipsoidal (as from GNSS),"
                            + " --from AHD or --from AVWS, or a CRS such as EPSG:7843.");
        }
        return datum;
    }

    /** For features. {@code byDefault} is the CRS that the format gives a file that declares none. */
    PointOperation forFeatures(Reference declared, @Nullable Place byDefault, String file) throws IOException {
        HeightDatum datum = sourceDatum(declared, file);
        Place stated = from.place();
        Place own = declared.place();
        if (stated != null && own != null && !stated.isSameAs(own)) {
            // Many programs put this label on any longitudes and latitudes.
            if (!own.isSameAs(WGS84) || stated.isProjected()) {
                contradict(file, own, stated);
            } else {
                note("The label on " + file + " is WGS 84; it was taken as " + stated + ", as --from says.");
            }
        }
        Place place = stated != null ? stated : own != null ? own : byDefault;
        if (place == null) {
            throw new IOException("There is no CRS for " + file + ". Give one with --from, such as EPSG:7855+5711.");
        }
        return add(new End(place, datum, unit(declared, file)));
    }

    private double unit(Reference declared, String file) throws IOException {
        if (declared.datum() == null || from.place() == null) {
            return declared.datum() == null ? from.metresPerUnit() : declared.metresPerUnit();
        }
        if (Math.abs(declared.metresPerUnit() - from.metresPerUnit()) > 1e-9) {
            contradict(file, "a vertical unit of " + declared.metresPerUnit() + " m", from.metresPerUnit() + " m");
        }
        return from.metresPerUnit();
    }

    /** For a table. Eastings and northings that come with a zone, and no CRS, are given to it as degrees. */
    PointOperation forTable(Positions positions, Field height, String file) throws IOException {
        HeightDatum datum = sourceDatum(Reference.UNKNOWN, file);
        Place place = from.place();
        Frame headed = positions.frameInHeadings(height).orElse(null);
        if (positions.isGeographic() && from.isProjected()) {
            throw new IOException(
                    "--from is " + place + ", but " + file + " has latitudes and longitudes. Give a CRS such as"
                            + " EPSG:7843 or EPSG:9463, or only the height datum.");
        }
        if (!positions.isGeographic()
                && !from.isProjected()
                && (!positions.hasZone() || (place != null && !place.isUsual()))) {
            throw new IOException(file + " has eastings and northings, but no zone. Give --zone, or a CRS such as"
                    + " --from EPSG:7855+5711 or --from AUSH:7855_ELLIPSOIDAL.");
        }
        if (place != null && headed != null && headed != place.frame()) {
            contradict(file, headed + " in its headings", place);
        }
        return add(new End(place != null ? place : assumedPlace(headed), datum, from.metresPerUnit()));
    }

    /** For positions that come with no file. */
    End source() throws IOException {
        Place place = from.place();
        return new End(
                place != null ? place : assumedPlace(null),
                sourceDatum(Reference.UNKNOWN, "the source"),
                from.metresPerUnit());
    }

    End target(End source) {
        Place place = to.place();
        return new End(place != null ? place : source.place(), Objects.requireNonNull(to.datum()), to.metresPerUnit());
    }

    /** Whether --to names a horizontal CRS. */
    boolean namesTargetPlace() {
        return to.place() != null;
    }

    private Place assumedPlace(@Nullable Frame headed) {
        Frame frame = Optional.ofNullable(headed)
                .or(() -> Optional.ofNullable(to.place()).map(Place::frame))
                .or(() -> settings.model().map(Model::frame))
                .orElse(Frame.GDA2020);
        if (headed == null) {
            note("Positions were taken as " + frame + ". If they are "
                    + (frame == Frame.GDA94
                            ? "GDA2020, give --from EPSG:7843 (ellipsoidal) or EPSG:9463 (AHD)."
                            : "GDA94, give --from EPSG:4939 (ellipsoidal) or EPSG:9464 (AHD)."));
        }
        return Place.geographic(frame);
    }

    private PointOperation add(End source) {
        PointOperation operation = new PointOperation(source, target(source), settings);
        operations.add(operation);
        notes.addAll(operation.shift().warnings());
        return operation;
    }

    private void contradict(String file, Object declared, Object stated) throws IOException {
        String conflict = "--from says " + stated + ", but " + file + " declares " + declared + ".";
        if (!trustFrom) {
            throw new IOException(conflict + " Correct --from or, if the file is wrong, add --trust-from.");
        }
        note(conflict + " --from was trusted.");
    }
}
