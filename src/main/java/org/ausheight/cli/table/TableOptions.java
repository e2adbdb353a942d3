package org.ausheight.cli.table;

import java.nio.charset.Charset;
import java.util.Optional;
import org.ausheight.grid.Internal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a table is written, for the few files that do not show it. A picocli mixin. */
@Internal
public final class TableOptions {
    @Option(
            names = "--delimiter",
            paramLabel = "NAME",
            description = "comma, semicolon, tab, space or bar. Default: detected.")
    private @Nullable Delimiter delimiter;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma. Default: detected.")
    private @Nullable Mark decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The text's encoding, if it is not UTF-8, UTF-16 or Windows-1252.")
    private @Nullable Charset encoding;

    @Option(names = "--packed-dms", description = "Latitudes and longitudes are packed as dd.mmssss.")
    private boolean packed;

    Optional<String> delimiter() {
        return Optional.ofNullable(delimiter).map(chosen -> chosen.character);
    }

    /** 0 if it was not stated. */
    char decimalMark() {
        return decimal == null ? 0 : decimal == Mark.COMMA ? ',' : '.';
    }

    public @Nullable Charset encoding() {
        return encoding;
    }

    boolean packed() {
        return packed;
    }

    enum Delimiter {
        COMMA(","),
        SEMICOLON(";"),
        TAB("\t"),
        SPACE(" "),
        BAR("|");

        private final String character;

        Delimiter(String character) {
            this.character = character;
        }
    }

    enum Mark {
        POINT,
        COMMA
    }
}
