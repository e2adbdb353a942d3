package org.ausheight.geoserver;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.conversion.Declaration;
import org.ausheight.io.Text;
import org.ausheight.model.Epoch;
import org.ausheight.model.HeightException;

/** The layer keyword {@code coordinate_epoch=2026.9}. Plain {@code epoch=} may be about anything, so it counts only where it can. */
final class EpochKeyword {
    static final String NAME = "coordinate_epoch";

    private static final Pattern KEYWORD =
            Pattern.compile("(?is)[\\s\\h]*(coord(?:inate)?[ _-]?)?epoch\\h*[=:]\\h*[\"']?(.*?)[\"']?[\\s\\h]*");

    private EpochKeyword() {}

    /** Whether one is there under its full name. */
    static boolean isIn(List<String> keywords) {
        return keywords.stream()
                .map(KEYWORD::matcher)
                .anyMatch(keyword -> keyword.matches() && keyword.group(1) != null);
    }

    /** Throws a {@link HeightException} if there are several, or the value is not an epoch. */
    static Declaration of(String layer, List<String> keywords) {
        boolean isFull = isIn(keywords);
        List<Epoch> epochs = keywords.stream()
                .map(KEYWORD::matcher)
                .filter(Matcher::matches)
                .filter(keyword -> isFull
                        ? keyword.group(1) != null
                        : Epoch.find(keyword.group(2)).isPresent())
                .map(keyword -> parse(layer, keyword))
                .distinct()
                .toList();
        if (epochs.size() > 1 && isFull) {
            throw new HeightException(
                    "The layer " + Text.quote(layer) + " has several " + NAME + " keywords. Keep one.");
        } else if (epochs.size() != 1) {
            return Declaration.NOTHING;
        }
        Declaration said =
                Declaration.NOTHING.with(Declaration.EPOCH, epochs.get(0), "the keyword " + (isFull ? NAME : "epoch"));
        return isFull ? said : said.withEpochToSpare();
    }

    private static Epoch parse(String layer, Matcher keyword) {
        try {
            return Epoch.parse(keyword.group(2));
        } catch (HeightException e) {
            throw new HeightException(
                    "The layer " + Text.quote(layer) + " has the keyword " + Text.quote(keyword.group()) + ". "
                            + e.getMessage(),
                    e);
        }
    }
}
