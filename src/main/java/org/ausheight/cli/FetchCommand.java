package org.ausheight.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.ausheight.format.Failures;
import org.ausheight.inspect.PublishedFile;
import org.ausheight.inspect.PublishedFile.Content;
import org.ausheight.install.GridInstaller;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fetch",
        description = "Download the official grids and their uncertainty grids. Run it again to resume.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ausheight grids fetch --dry-run",
            "  ausheight grids fetch AUSGeoid2020 --no-uncertainty",
            "  ausheight grids fetch EGM96 EGM2008",
            "  ausheight grids fetch --grids /srv/geoserver/data/user_projections"
        })
final class FetchCommand extends Subcommand {
    @Parameters(
            paramLabel = "MODEL",
            description = "AGQG, AUSGeoid2020, AUSGeoid09, AUSGeoid98, EGM96 or EGM2008. Default: the first three.")
    private List<String> models = new ArrayList<>();

    @Option(names = "--base-url", paramLabel = "URL", description = "A mirror that holds the files by their names.")
    private @Nullable URI mirror;

    @Option(names = "--dry-run", description = "Say what would be fetched, and touch neither the network nor the disk.")
    private boolean dryRun;

    @Option(names = "--no-uncertainty", description = "Leave out the uncertainty grids.")
    private boolean withoutUncertainty;

    @Option(
            names = "--deflections",
            description = "Also fetch AUSGeoid2020 as NTv2, which has deflections of the vertical.")
    private boolean deflections;

    @Option(names = "--overwrite", description = "Replace a file that is not known to be the published one.")
    private boolean overwrite;

    @Option(
            names = "--proxy",
            paramLabel = "URL",
            description = "http://[USER:PASSWORD@]HOST:PORT. Default: https_proxy.")
    private @Nullable String proxy;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "How long a server may be silent. Default: 30.")
    private int timeout = 30;

    @Option(names = "--retries", paramLabel = "N", description = "Further tries that get no further. Default: 4.")
    private int retries = 4;

    @Override
    public Integer call() throws IOException {
        checkUsage();
        Settings settings = flags.settings();
        List<PublishedFile> files = wanted(settings);
        Path folder = new GridCatalog(settings).home();
        PrintWriter out = out();
        GridInstaller installer =
                new GridInstaller(mirror, proxy, Duration.ofSeconds(timeout), retries, overwrite, dryRun);
        int failed = 0;
        for (PublishedFile file : files) {
            try {
                out.println(file.name() + ": " + install(installer, file, folder));
                out.flush();
            } catch (IOException e) {
                err().println(Failures.describe(e));
                failed++;
            }
        }
        if (failed > 0) {
            throw new IOException(failed + " of " + files.size() + " files were not installed in " + folder + ".");
        }
        out.println(
                dryRun
                        ? "Nothing was fetched. The folder would be " + folder + "."
                        : "The grids are in " + folder + ". "
                                + files.stream()
                                        .map(PublishedFile::credit)
                                        .distinct()
                                        .collect(Collectors.joining(" ")));
        return 0;
    }

    private void checkUsage() {
        if (timeout < 1 || timeout > 86_400 || retries < 0) {
            throw wrongUsage("--timeout is from 1 to 86400, and --retries is 0 or more.");
        }
        if (mirror != null
                && (mirror.getHost() == null
                        || mirror.getPort() > 65_535
                        || !mirror.toString().matches("https?://[^?#@]*"))) {
            throw wrongUsage("--base-url must be like https://HOST/FOLDER.");
        }
    }

    private List<PublishedFile> wanted(Settings settings) throws IOException {
        List<Model> chosen = models.isEmpty()
                ? settings.model().map(List::of).orElse(PublishedFile.CURRENT)
                : models.stream().map(Model::published).toList();
        if (chosen.stream().anyMatch(Model::isWithdrawn)) {
            throw new IOException(Model.AGQG_20191107 + " was withdrawn as biased, and is not fetched. Fetch AGQG.");
        }
        return PublishedFile.ALL.stream()
                .filter(file -> chosen.contains(file.model()))
                .filter(file -> file.content() != Content.UNCERTAINTY || !withoutUncertainty)
                .filter(file -> file.content() != Content.WITH_DEFLECTIONS || deflections)
                .toList();
    }

    private String install(GridInstaller installer, PublishedFile file, Path folder) throws IOException {
        try (Progress bar = new Progress(file.name() + " (kB)")) {
            return installer.install(file, folder.resolve(file.name()), new GridInstaller.Observer() {
                @Override
                public void progress(long done, long total) {
                    bar.reach(done / 1000, total < 0 ? -1 : total / 1000);
                }

                @Override
                public void retrying(String reason) {
                    bar.close();
                    err().println(file.name() + ": " + reason + "; trying again");
                }
            });
        }
    }
}
