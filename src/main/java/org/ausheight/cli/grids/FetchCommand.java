package org.ausheight.cli.grids;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.ausheight.cli.common.Outputs;
import org.ausheight.cli.common.SettingsOptions;
import org.ausheight.cli.fetch.Downloader;
import org.ausheight.cli.fetch.Proxies;
import org.ausheight.cli.fetch.Sha256;
import org.ausheight.cli.grids.PublishedFile.Content;
import org.ausheight.model.GridFolders;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "fetch",
        description = "Download the official grids and their uncertainty grids. Run it again to resume.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ausheight grids fetch --dry-run",
            "  ausheight grids fetch AUSGeoid2020 --no-uncertainty",
            "  ausheight grids fetch --grids /srv/geoserver/data/user_projections"
        })
final class FetchCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "MODEL",
            description = "AGQG, AUSGeoid2020, AUSGeoid09 or AUSGeoid98. Default: the first three.")
    private List<String> models = new ArrayList<>();

    @Mixin
    private SettingsOptions options = new SettingsOptions();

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

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        checkUsage();
        Settings settings = options.settings();
        List<PublishedFile> files = wanted(settings);
        Path folder = settings.grids().isEmpty()
                ? GridFolders.userFolder()
                : settings.grids().get(0);
        PrintWriter out = spec.commandLine().getOut();
        int failed = 0;
        for (PublishedFile file : files) {
            try {
                out.println(file.name() + ": " + install(file, folder.resolve(file.name())));
                out.flush();
            } catch (IOException e) {
                spec.commandLine().getErr().println(Outputs.describe(e));
                failed++;
            }
        }
        if (failed > 0) {
            throw new IOException(failed + " of " + files.size() + " files were not installed in " + folder + ".");
        }
        out.println(
                dryRun
                        ? "Nothing was fetched. The folder would be " + folder + "."
                        : "The grids are in " + folder + ". They are Geoscience Australia's, under CC BY 4.0.");
        return 0;
    }

    private void checkUsage() {
        if (timeout < 1 || timeout > 86_400 || retries < 0) {
            throw new ParameterException(
                    spec.commandLine(), "--timeout is from 1 to 86400, and --retries is 0 or more.");
        }
        if (mirror != null
                && (mirror.getHost() == null
                        || mirror.getPort() > 65_535
                        || !mirror.toString().matches("https?://[^?#@]*"))) {
            throw new ParameterException(spec.commandLine(), "--base-url must be like https://HOST/FOLDER.");
        }
    }

    private List<PublishedFile> wanted(Settings settings) throws IOException {
        List<Model> chosen = models.isEmpty()
                ? settings.model().map(List::of).orElse(PublishedFile.CURRENT)
                : models.stream().map(Model::named).toList();
        if (chosen.stream().anyMatch(Model::isWithdrawn)) {
            throw new IOException(Model.AGQG_20191107 + " was withdrawn as biased, and is not fetched. Fetch AGQG.");
        }
        return PublishedFile.ALL.stream()
                .filter(file -> chosen.contains(file.model()))
                .filter(file -> file.content() != Content.UNCERTAINTY || !withoutUncertainty)
                .filter(file -> file.content() != Content.WITH_DEFLECTIONS || deflections)
                .toList();
    }

    /** Returns what became of the file. */
    private String install(PublishedFile file, Path target) throws IOException {
        if (Files.isRegularFile(target)) {
            if (file.sha256() != null && file.sha256().equals(Sha256.of(target))) {
                return "already installed, with the published checksum";
            } else if (!overwrite) {
                return (file.sha256() == null
                                ? "already there, with no checksum to check"
                                : "already there, but unlike the published file")
                        + "; kept (--overwrite replaces it)";
            }
        }
        if (dryRun) {
            return "would fetch " + file.address(mirror) + " (" + PublishedFile.size(file.bytes()) + ")";
        }
        prepare(target.resolveSibling(""));
        Downloader downloader = new Downloader(
                new Proxies(proxy, System.getenv()), Duration.ofSeconds(timeout), retries, Duration.ofSeconds(1));
        try (FetchProgress progress =
                new FetchProgress(file.name(), spec.commandLine().getErr())) {
            downloader.fetch(
                    new Downloader.Source(file.address(mirror), file.bytes(), file.sha256()), target, progress);
        }
        return "installed, "
                + (file.sha256() != null ? "with the published checksum" : "readable, but with no published checksum");
    }

    private static void prepare(Path folder) throws IOException {
        String remedy = ". Choose another with --grids.";
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new IOException("Cannot make the folder " + folder + remedy, e);
        }
        if (!Files.isWritable(folder)) {
            throw new IOException("This user may not write to " + folder + remedy);
        }
    }
}
