package org.ausheight.geoserver.admin;

import org.ausheight.geoserver.Hook;
import org.ausheight.model.Settings;

/** Tells users of the Reprojection console that it prints no heights. Its fields drop z, and cannot be replaced. */
final class ConsoleNotice {
    private ConsoleNotice() {}

    static Hook hook() {
        return Components.watching(
                "the notice on the Reprojection console", ConsoleNotice::add, AdminApi.CONSOLE, AdminApi.INFORM);
    }

    private static void add(Object component) {
        if (AdminApi.CONSOLE.isOn(component)) {
            AdminApi.INFORM.call(
                    component,
                    "This console shows positions without their heights."
                            + (Settings.lenient().offersWeb()
                                    ? " To convert Australian heights, use this server's calculator at heights/."
                                    : ""));
        }
    }
}
