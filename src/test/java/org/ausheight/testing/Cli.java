package org.ausheight.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.ausheight.cli.Main;

/** A run of the command line in this JVM. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    /** A run that must succeed. */
    public static Cli ok(Object... arguments) {
        Cli run = run(arguments);
        assertEquals(0, run.status, run.err);
        return run;
    }
}
