package org.ausheight.format;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IOSupplier;
import org.ausheight.conversion.Declaration;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;

/**
 * What a format knows of one layer of features before it converts them.
 *
 * @param subject the layer, as it reads within a sentence
 * @param declared what its CRS says
 * @param fields the names of those that hold numbers or text. If no field is chosen, they may be added as they are met.
 * @param labels by field, what an earlier conversion wrote of it
 * @param hasHeights whether any feature {@link FeatureOutline#hasHeights}. It is asked only if fields may be converted.
 * @param longestName the most bytes that a field's name may have
 */
@Internal
public record FeatureLayer(
        String subject,
        Declaration declared,
        Collection<String> fields,
        Map<String, FieldLabel> labels,
        IOSupplier<Boolean> hasHeights,
        int longestName) {

    /** The field of that name, in any letter case if none has it exactly. */
    Optional<String> field(String name) {
        return fields.contains(name)
                ? Optional.of(name)
                : fields.stream().filter(name::equalsIgnoreCase).findFirst();
    }

    /** The refusal of a layer whose geometry is 2D, and of which no field was chosen. */
    public NoHeightsException flat() {
        return new NoHeightsException(
                opening() + " is 2D: its geometry has no heights. If they are in an attribute, " + remedy());
    }

    /** Whether the name of any field suggests heights. */
    public boolean hasLikelyFields() {
        return fields.stream().anyMatch(FieldName::suggestsHeights);
    }

    /** Ends a sentence with how to name a field. */
    public String remedy() {
        List<String> likely = fields.stream().filter(FieldName::suggestsHeights).toList();
        return likely.isEmpty()
                ? "name it with --height NAME." + listing()
                : "name it, as with " + Text.shellWords(List.of("--height", likely.get(0))) + "."
                        + (likely.size() > 1 ? " Likely fields: " + list(likely) + "." : "");
    }

    String listing() {
        return fields.isEmpty() ? " It has no fields of numbers or text." : " Its fields are " + list(fields) + ".";
    }

    /** The subject, to start a sentence. A file's name keeps its letter case. */
    String opening() {
        return subject.replaceFirst("^the ", "The ");
    }

    static String list(Collection<String> names) {
        int most = 20;
        return names.stream().limit(most).map(Text::quote).collect(Collectors.joining(", "))
                + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
    }
}
