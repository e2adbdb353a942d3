package org.ausheight.grid;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One format of geoid file: what it can hold, and how it is written. A caller must ask the first before the second. */
public interface GridWriter {
    /** The extensions that {@link #of} knows, as they read in a sentence. */
    String EXTENSIONS = ".tif, .gtx, .gsb, .bin, .byn or .isg";

    /** What a format may have or lack. */
    enum Trait {
        NODATA,
        DEFLECTIONS,
        /** PROJ's vgridshift applies it. */
        READ_BY_PROJ,
        /** It says which model it is from, so that it cannot pass for another. */
        HEADING
    }

    /** The writer that a file's extension calls for. */
    static Optional<GridWriter> of(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return Optional.ofNullable(
                switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
                    case ".tif", ".tiff" -> new GeoTiffGrid.Writer();
                    case ".gtx" -> new GtxGrid();
                    case ".gsb" -> new Ntv2Grid();
                    case ".bin" -> new NgsGrid();
                    case ".byn" -> new BynGrid();
                    case ".isg" -> new IsgGrid();
                    default -> null;
                });
    }

    String name();

    List<Trait> traits();

    /** The size in metres from which a value would be lost, or taken for nodata. */
    double limit();

    /** What a reader gets back for a value. */
    default double stored(double value) {
        return (float) value;
    }

    /** Why it cannot hold these nodes and what to do, in sentences; null if it can. */
    default @Nullable String whyNot(Lattice nodes) {
        return null;
    }

    /** Writes in place: give it a temporary file. */
    void write(Path file, OutgoingGrid grid) throws IOException;
}
