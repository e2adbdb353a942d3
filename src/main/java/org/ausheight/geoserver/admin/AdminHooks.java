package org.ausheight.geoserver.admin;

import java.util.List;
import org.ausheight.geoserver.Hook;

/** What this package adds to the server. */
public final class AdminHooks {
    private AdminHooks() {}

    public static List<Hook> all() {
        return List.of(
                ModuleEntry.hook(),
                StatusRoute.hook(),
                HomeLink.hook(),
                SaveCheck.hook(),
                StorePanels.browsing(),
                StorePanels.defaultUrls(),
                ReadyStyles.hook(),
                SrsList.hook(),
                ConsoleNotice.hook());
    }
}
