package org.ausheight.cli;

import java.io.Console;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on a terminal's standard error, which appears only for work that takes a while. Thread-safe. */
final class Progress implements AutoCloseable {
    private static final long PATIENCE = TimeUnit.MILLISECONDS.toNanos(700);

    private final String task;

    private final long started = System.nanoTime();
    private final boolean visible = onTerminal();
    private @Nullable ProgressBar bar;

    Progress(String task) {
        this.task = task;
    }

    /** Java 22 to 24 give a console even when the streams are redirected, and only its newer method tells. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean onTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }

    void reachShare(double share) {
        reach((long) (100 * share), 100);
    }

    /** {@code total} is negative if it is not known. */
    synchronized void reach(long done, long total) {
        if (bar == null && visible && System.nanoTime() - started > PATIENCE) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .clearDisplayOnFinish()
                    .build();
        }
        if (bar != null) {
            bar.stepTo(Math.max(done, bar.getCurrent()));
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }
}
