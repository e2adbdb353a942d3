package org.ausheight.export;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ausheight.io.Internal;
import org.jspecify.annotations.Nullable;

/** What a {@link GridExport} wrote, and what the file's user must be told. Immutable. */
public final class ExportReport {
    private final Map<String, String> facts;
    private final @Nullable String projString;
    private final double worstError;
    private final List<String> warnings;

    ExportReport(Map<String, String> facts, @Nullable String projString, double worstError, List<String> warnings) {
        this.facts = Collections.unmodifiableMap(facts);
        this.projString = projString;
        this.worstError = worstError;
        this.warnings = List.copyOf(warnings);
    }

    /** {@return the PROJ operation that converts heights by the file; empty unless it is a GeoTIFF or GTX file} */
    public Optional<String> projString() {
        return Optional.ofNullable(projString);
    }

    /** {@return the most, in metres, that bilinear interpolation of the file was found to differ from a conversion} */
    public double worstError() {
        return worstError;
    }

    /** {@return what was assumed, what the file lacks, and the models' own warnings} */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * The lines of the report, by their labels.
     *
     * @hidden
     */
    @Internal
    public Map<String, String> facts() {
        return facts;
    }

    /** The file's meaning, nodes, range, error and credit, a line each. */
    @Override
    public String toString() {
        return facts.entrySet().stream()
                .map(fact -> fact.getKey() + ": " + fact.getValue())
                .collect(Collectors.joining(System.lineSeparator()));
    }
}
