package org.ausheight.grid;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.ausheight.grid.tiff.GdalMetadata;
import org.ausheight.grid.tiff.TiffDirectory;
import org.jspecify.annotations.Nullable;

/**
 * What a grid file holds. Opening reads only its header.
 *
 * @param values separations or uncertainties, in metres
 * @param xi the north-south deflection of the vertical in arc-seconds, where the format has it
 * @param eta the east-west deflection
 * @param metadata a GeoTIFF's metadata items
 */
@Internal
public record GridFile(
        Grid values, @Nullable Grid xi, @Nullable Grid eta, GdalMetadata metadata) {

    /**
     * Opens a GeoTIFF, NTv2, WINTER or GTX file, told apart by content; GTX, which has no signature, by its name.
     *
     * @throws GridException if it is none of these, or is truncated
     */
    public static GridFile open(Path file) {
        try {
            byte[] start;
            try (InputStream in = Files.newInputStream(file)) {
                start = in.readNBytes(1024);
            }
            NodeFile nodes = new NodeFile(file);
            if (TiffDirectory.matches(start)) {
                return GeoTiffGrid.open(nodes);
            }
            String text = PlainText.decode(start);
            if (text.startsWith("NUM_OREC")) {
                return Ntv2Grid.open(nodes);
            }
            if (WinterGrid.matches(text)) {
                return WinterGrid.open(nodes);
            }
            String foreign = foreignKind(text);
            if (foreign == null && file.toString().toLowerCase(Locale.ROOT).endsWith(".gtx")) {
                return GtxGrid.open(nodes);
            }
            throw new IOException("it is " + (foreign != null ? foreign : "not a GeoTIFF, NTv2, GTX or WINTER grid"));
        } catch (IOException e) {
            throw new GridException(file, e);
        }
    }

    private static @Nullable String foreignKind(String start) {
        if (start.isEmpty()) {
            return "empty";
        }
        if (start.startsWith("version https://git-lfs")) {
            return "a Git LFS pointer, not the grid itself (run 'git lfs pull')";
        }
        if (start.stripLeading().startsWith("<")) {
            return "an HTML or XML page, probably the error page of a failed download";
        }
        return start.startsWith("PK\3\4") ? "a zip archive, which must be unpacked first" : null;
    }
}
