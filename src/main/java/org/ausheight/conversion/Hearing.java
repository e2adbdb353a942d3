package org.ausheight.conversion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.ausheight.conversion.Declaration.Part;
import org.ausheight.conversion.Declaration.Statement;
import org.ausheight.conversion.Declaration.Weight;
import org.ausheight.conversion.Settlement.Caller;
import org.ausheight.conversion.Settlement.Problem;
import org.ausheight.io.Text;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HorizontalCrs;
import org.jspecify.annotations.Nullable;

/** Weighs what data and its caller say, one part at a time, and keeps the words for what it finds. */
final class Hearing {
    final Set<String> notes = new LinkedHashSet<>();
    final List<Problem> problems = new ArrayList<>();

    private final String subject;
    private final Caller caller;
    private Declaration data;
    private Declaration given;

    Hearing(String subject, Declaration data, Declaration given, Caller caller) {
        this.subject = subject;
        this.data = data;
        this.given = given;
        this.caller = caller;
    }

    /** Adds what follows from a statement, on the side of whoever made it. */
    <T> void infer(Statement<?> from, Part<T> part, @Nullable T value) {
        Declaration implied =
                Declaration.NOTHING.with(new Statement<>(part, value, from.text(), from.evidence(), from.weight()));
        data = isCallers(from) ? data : implied.and(data);
        given = isCallers(from) ? given.and(implied) : given;
    }

    /** The first statement of a part that is understood, the caller's before the data's, whatever the others say. */
    <T> @Nullable Statement<T> first(Part<T> part) {
        return given.and(data).about(part).stream()
                .filter(said -> said.value() != null)
                .min(Comparator.comparing(said -> said.weight() == Weight.ASSUMED))
                .orElse(null);
    }

    /** Makes firm what the caller says loosely of a part. */
    void insistOn(Part<?> part) {
        given = given.firmly(part);
    }

    /** The statement that holds for a part; null if there is none, or none that is understood. */
    <T> @Nullable Statement<T> weigh(Part<T> part) {
        Statement<T> held = null;
        for (Statement<T> said : given.and(data).about(part, Weight.FIRM)) {
            if (held != null && agree(held, said)) {
                // The data's own CRS has its axis order, but only one with a code can label an output.
                held = said.value() instanceof HorizontalCrs own && (own.code() != 0 || caller == Caller.ARGUMENT)
                        ? said
                        : held;
                held = held.value() instanceof HeightDatum datum && datum.isBareName() && said.value() != null
                        ? said
                        : held;
            } else if (held != null && caller.overrules && isCallers(held) && !isCallers(said)) {
                notes.add(conflict(held, said) + " " + held.evidence() + " was trusted.");
            } else if (said.value() == null) {
                String fault =
                        ", which is not " + (part.equals(Declaration.DATUM) ? HeightDatum.CHOICES : "understood");
                problems.add(new Problem(
                        says(said) + fault,
                        "The " + part.name + " of " + subject + " is " + cited(said) + fault + ". " + caller.correct));
            } else if (held != null) {
                disagree(held, said);
            } else {
                held = said;
            }
        }
        for (Statement<T> said : data.about(part, Weight.LOOSE)) {
            if (held != null && !agree(held, said)) {
                notes.add("In " + subject + ", " + cited(said) + " was not heeded, because " + says(held) + ".");
            }
            held = held == null ? said : held;
        }
        return held != null
                ? held
                : data.and(given).about(part, Weight.ASSUMED).stream()
                        .findFirst()
                        .orElse(null);
    }

    /** The value of a statement that is relied on. If it is an assumption, the user is told. */
    <T> @Nullable T use(@Nullable Statement<T> said) {
        if (said != null && said.weight() == Weight.ASSUMED && !said.evidence().isEmpty()) {
            notes.add(said.evidence());
        }
        return said == null ? null : said.value();
    }

    void disagree(Statement<?> one, Statement<?> other) {
        problems.add(new Problem(says(one) + ", but " + says(other), conflict(one, other) + " " + caller.correct));
    }

    void lack(String what, String remedy) {
        problems.add(new Problem("it " + what, opening() + " " + what + ". " + remedy));
    }

    private static boolean agree(Statement<?> one, Statement<?> other) {
        if (one.value() instanceof HorizontalCrs mine && other.value() instanceof HorizontalCrs theirs) {
            return mine.isSameAs(theirs);
        } else if (one.value() instanceof Epoch mine && other.value() instanceof Epoch theirs) {
            return mine.agreesWith(theirs);
        } else if (one.value() instanceof DatedFrame mine && other.value() instanceof DatedFrame theirs) {
            return mine.frame() == theirs.frame();
        } else if (one.value() instanceof Double mine && other.value() instanceof Double theirs) {
            return Units.areSame(mine, theirs);
        }
        if (one.value() instanceof HeightDatum mine
                && other.value() instanceof HeightDatum theirs
                && (mine.isBareName() || theirs.isBareName())) {
            return mine.name().equals(theirs.name());
        }
        // A site datum's name means nothing to a reader.
        if (one.value() instanceof HeightDatum site && other.value() == null) {
            return other.text().equalsIgnoreCase(Text.quote(site.name()));
        }
        return Objects.equals(one.value(), other.value());
    }

    private String conflict(Statement<?> one, Statement<?> other) {
        if (isCallers(one)) {
            return says(one) + ", but " + (isCallers(other) ? says(other) : subject + " declares " + cited(other))
                    + ".";
        }
        return isCallers(other)
                ? conflict(other, one)
                : opening() + " declares " + cited(one) + ", but also " + cited(other) + ".";
    }

    boolean isCallers(Statement<?> said) {
        return given.statements().contains(said);
    }

    /** A file's name keeps its letter case. */
    private String opening() {
        return subject.replaceFirst("^the ", "The ");
    }

    static String says(Statement<?> said) {
        return said.evidence() + " says " + said.text();
    }

    private static String cited(Statement<?> said) {
        return said.text() + " (" + said.evidence() + ")";
    }
}
