package org.ausheight.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOSupplier;

/** What a file among many seems to be, from its name and its first lines. Nobody has said that it is data. */
final class Glance {
    /** Room for any comments above a table's rows. */
    private static final int TEXT_BYTES = 1 << 16;

    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.:/-])-?\\d+(\\.\\d+)?(?![\\d/-]|\\.\\d)");
    /** Names that metadata has more often than data. */
    private static final Pattern VAGUE = Pattern.compile("(?is).*\\.(json|xml)");

    private static final Pattern GEOMETRY = Pattern.compile("\"(Feature|FeatureCollection|coordinates)\"");
    private static final Pattern PROSE =
            Pattern.compile("(?is).*(read.?me|licen[cs]e|copyright|disclaimer|metadata)[^/]*\\.(txt|md)");

    private Glance() {}

    /** The format of one file among many. Its name tells, but text is looked at, and may prove to be of no format. */
    static Optional<Format> format(String name, IOSupplier<InputStream> content) {
        Format format = name.contains(".") ? Format.named(name).orElse(null) : null;
        boolean isVague = VAGUE.matcher(name).matches();
        if (format == null || !(isVague || format.sharesNamesWithTables() || format.equals(Format.table()))) {
            return Optional.ofNullable(format);
        }
        String start;
        try (InputStream in = content.get()) {
            start = new String(in.readNBytes(TEXT_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException | RuntimeException unreadable) {
            // It is reported when its turn comes.
            return Optional.of(format);
        }
        String signature = start.substring(0, Math.min(Format.START_BYTES, start.length()));
        if (isVague) {
            boolean isData = format.recognises(signature)
                    && (!Format.extension(name).equals("json")
                            || GEOMETRY.matcher(start.replace("\0", "")).find());
            return isData ? Optional.of(format) : Optional.empty();
        }
        Optional<Format> known = Format.all()
                .filter(each -> each.sharesNamesWithTables() && each.recognises(signature))
                .findFirst();
        if (known.isPresent() || (start.isBlank() && format.sharesNamesWithTables())) {
            return known.or(() -> Optional.of(format));
        }
        return ForeignFormats.find(signature, name).isEmpty() && hasRows(start, name)
                ? Optional.of(Format.table())
                : Optional.empty();
    }

    /** Whether a name is, by itself, that of a file which is taken only on request. */
    static boolean isOnRequest(String name) {
        return !VAGUE.matcher(name).matches()
                && !PROSE.matcher(name).matches()
                && Format.named(name).filter(format -> !format.comesInFolders()).isPresent();
    }

    /** Whether some text has a line of three numbers, as any with positions and heights does and prose seldom does. */
    private static boolean hasRows(String text, String name) {
        return !PROSE.matcher(name).matches()
                && text.replace("\0", "")
                        .lines()
                        .anyMatch(
                                line -> NUMBER.matcher(line).results().limit(3).count() == 3);
    }

    /** Whether a file that is not being converted looks like data, as opposed to a document or a picture. */
    static boolean mayHoldHeights(String name, IOSupplier<InputStream> content) {
        String start;
        try (BufferedInputStream in = new BufferedInputStream(content.get())) {
            start = Format.peek(in);
        } catch (IOException | RuntimeException unreadable) {
            return true;
        }
        if (format(name, content).isPresent()) {
            return true;
        }
        return !ForeignFormats.isDocument(start, name)
                && (ForeignFormats.find(start, name).isPresent()
                        || Format.all().anyMatch(each -> each.recognises(start))
                        || (!start.contains("\0") && hasRows(start, name)));
    }
}
