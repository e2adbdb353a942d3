package org.ausheight.geoserver.calculator;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ausheight.format.Failures;
import org.ausheight.format.Options;
import org.ausheight.format.Options.Flag;
import org.ausheight.format.table.PointBatch;
import org.ausheight.geoserver.web.WebReply;
import org.ausheight.geoserver.web.WebRequest;
import org.ausheight.io.Secrecy;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;

/** {@code heights/table}: the heights of a posted table or list. Nothing of it is kept, or written to disk. */
final class TableRoute {
    static final int MAX_BYTES = 2 << 20;
    static final String MAX_SIZE = (MAX_BYTES >> 20) + " MB";

    private static final int ROWS_SHOWN = 500;
    private static final int LONGEST_NAME = 120;
    private static final Set<Flag> FLAGS = EnumSet.complementOf(
            EnumSet.of(Flag.OVERWRITE, Flag.REPLACE, Flag.COMPRESS, Flag.COG, Flag.NO_VALUE, Flag.LAYER));
    private static final List<String> PARAMETERS = Stream.concat(
                    FLAGS.stream().map(TableRoute::nameOf), Stream.of("file"))
            .toList();

    private TableRoute() {}

    static WebReply answer(WebRequest request) throws IOException {
        Parameters given = new Parameters(request, PARAMETERS);
        Options options = Options.NONE;
        for (Flag flag : FLAGS) {
            Optional<String> value = given.find(nameOf(flag));
            options = value.isPresent() ? options.with(flag, value.get()) : options;
        }
        PointBatch batch;
        try {
            byte[] content = content(request);
            Optional<String> file = given.find("file")
                    .map(name -> Text.oneLine(name.substring(Math.max(0, name.length() - LONGEST_NAME))));
            batch = file.isPresent()
                    ? PointBatch.ofFile(file.get(), content, options, Settings.current())
                    : PointBatch.ofText(content, options, Settings.current());
        } catch (IOException e) {
            return WebReply.error(
                    e instanceof PointBatch.TooLarge ? 413 : 400, Secrecy.forClient(Failures.describe(e)));
        }
        return request.path().endsWith(".csv")
                ? WebReply.text("text/csv", batch.toCsv())
                        .with("Content-Disposition", "attachment; filename=heights.csv")
                : WebReply.text("application/json", batch.toJson(ROWS_SHOWN) + "\n");
    }

    private static String nameOf(Flag flag) {
        return flag.toString().substring("--".length());
    }

    private static byte[] content(WebRequest request) throws IOException {
        // A servlet filter that reads parameters takes the body of a form for itself.
        if (request.header("Content-Type").orElse("").matches("(?i).*(x-www-form-urlencoded|multipart/).*")) {
            throw new HeightException("Send the table itself, not a form, with Content-Type: text/csv.");
        }
        boolean declaredOver = request.header("Content-Length")
                .filter(length -> length.matches("\\d+") && Double.parseDouble(length) > MAX_BYTES)
                .isPresent();
        byte[] content = declaredOver ? new byte[0] : request.body().get().readNBytes(MAX_BYTES + 1);
        if (declaredOver || content.length > MAX_BYTES) {
            throw new PointBatch.TooLarge(MAX_SIZE);
        }
        return content;
    }
}
