package org.ausheight.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ausheight.install.LoopbackServer.serve;
import static org.ausheight.install.LoopbackServer.status;

import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.ausheight.inspect.Sha256;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DownloaderTest implements GridInstaller.Observer {
    private static final byte[] FILE = bytes(1);
    private static final byte[] OTHER = bytes(2);

    @TempDir
    Path folder;

    private final List<String> retries = new ArrayList<>();
    private LoopbackServer server;
    private Duration timeout = Duration.ofSeconds(30);
    private String proxy;
    private long done;

    @AfterEach
    void stop() {
        if (server != null) {
            server.close();
        }
    }

    @Test
    void followsRedirectsAndOutlastsServerErrors() throws IOException {
        start(status(503), status(302, "Location", "/moved"), serve(FILE));
        fetch(true);
        assertInstalled(FILE);
        assertThat(server.requests).containsExactly("/grid", "/grid", "/moved");
        assertThat(done).isEqualTo(FILE.length);
    }

    @Test
    void resumesAfterEveryCutForAsLongAsItGetsFurther() throws IOException {
        start(cut(1000), cut(2000), cut(3000), cut(4000), serve(FILE));
        fetch(true);
        assertInstalled(FILE);
        assertThat(server.requests).hasSize(5).endsWith("/grid bytes=4000-");
    }

    @Test
    void aLaterRunResumesWhatAnEarlierLeft() throws IOException {
        start(cut(5000), status(500), status(500), serve(FILE));
        assertThatThrownBy(() -> fetch(true)).hasMessageContainingAll("HTTP 500", "to resume");
        assertThat(folder.toFile().list()).allMatch(name -> name.startsWith(".") && !name.contains("grid"));
        fetch(true);
        assertInstalled(FILE);
        assertThat(server.requests).endsWith("/grid bytes=5000-");
    }

    @Test
    void neverJoinsTwoVersionsOfAFileThatHasNoChecksum() throws IOException {
        start(cut(5000), serve(OTHER, "\"2\"", OTHER.length));
        fetch(false);
        assertInstalled(OTHER);
        start(serve(OTHER, null, 5000), serve(FILE, null, FILE.length));
        fetch(false);
        assertInstalled(FILE);
    }

    @Test
    void startsAgainWhenAResumedFileIsDamagedOrCannotBeResumed() throws IOException {
        start(serve(OTHER, "\"1\"", 5000), serve(FILE));
        fetch(true);
        assertInstalled(FILE);
        start(cut(5000), status(416), serve(FILE));
        fetch(true);
        assertInstalled(FILE);
    }

    @Test
    void wrongBytesLeaveTheOldFileAlone() throws IOException {
        Files.write(folder.resolve("grid"), new byte[] {7});
        start(serve(OTHER));
        assertThatThrownBy(() -> fetch(true)).hasMessageContaining("SHA-256 is not the published one");
        start(serve(new byte[10]));
        assertThatThrownBy(() -> fetch(true)).hasMessageContaining("it has 10 bytes, not 200000");
        assertThatThrownBy(() -> fetch(false)).hasMessageContaining("too short");
        assertInstalled(new byte[] {7});
    }

    @Test
    void givesUpAtOnceOnWhatAnotherTryWouldNotMend() throws IOException {
        start(status(404));
        assertThatThrownBy(() -> fetch(true)).hasMessageContainingAll("HTTP 404", "--base-url");
        start(status(301, "Location", "/grid"));
        assertThatThrownBy(() -> fetch(true)).hasMessageContaining("redirects more than 10 times");
        assertThat(retries).isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void refusesToLeaveHttps() {
        for (String location : List.of("http://127.0.0.1/grid", "file:grid", "no address")) {
            assertThatThrownBy(() -> Downloader.redirect(URI.create("https://127.0.0.1/grid"), location))
                    .hasMessageContaining("invalid or less secure");
        }
    }

    @Test
    void givesUpOnASilentServer() throws IOException {
        timeout = Duration.ofMillis(100);
        start(exchange -> LockSupport.parkNanos(Duration.ofSeconds(20).toNanos()));
        assertThatThrownBy(() -> fetch(true)).hasMessageContaining("no answer");
        assertThat(retries).hasSize(2);
    }

    @Test
    void twoRunsDoNotShareOnePartialFile() throws IOException {
        start(serve(FILE));
        try (PartialFile held = new PartialFile(folder.resolve("grid"))) {
            assertThatThrownBy(() -> fetch(true)).hasMessageContaining("Another run");
            assertThat(held.size()).isZero();
        }
    }

    @Test
    void logsInToAProxy() throws IOException {
        start(status(404));
        String login = "Basic " + Base64.getEncoder().encodeToString("ann:p@ss+".getBytes());
        try (LoopbackServer gate = new LoopbackServer(
                exchange -> (login.equals(exchange.getRequestHeaders().getFirst("Proxy-Authorization"))
                                ? serve(FILE)
                                : status(407, "Proxy-Authenticate", "Basic realm=\"gate\""))
                        .handle(exchange))) {
            proxy = gate.address("").toString();
            assertThatThrownBy(() -> fetch(true)).hasMessageContaining("proxy's login");
            proxy = proxy.replace("//", "//ann:p%40ss+@");
            fetch(true);
            assertInstalled(FILE);
            assertThat(gate.requests).containsOnly(server.address("/grid").toString());
        }
    }

    @Test
    void readsTheUsualProxyVariables() throws IOException {
        ProxyChoice proxies =
                new ProxyChoice(null, Map.of("HTTPS_PROXY", "gate.invalid:3128", "no_proxy", "x, .near.invalid"));
        assertThat(proxies.proxyFor(URI.create("https://far.invalid/")))
                .contains(URI.create("http://gate.invalid:3128"));
        assertThat(proxies.proxyFor(URI.create("https://a.near.invalid/"))).isEmpty();
        assertThat(proxies.proxyFor(URI.create("https://127.0.0.1/"))).isEmpty();
        assertThat(proxies.proxyFor(URI.create("http://far.invalid/"))).isEmpty();
    }

    private void start(HttpHandler... script) throws IOException {
        stop();
        server = new LoopbackServer(script);
    }

    private static HttpHandler cut(int at) {
        return serve(FILE, "\"1\"", at);
    }

    private void fetch(boolean known) throws IOException {
        var source = new Downloader.Source(
                server.address("/grid"), known ? FILE.length : -1, known ? Sha256.of(FILE) : null);
        new Downloader(new ProxyChoice(proxy, Map.of()), timeout, 2, Duration.ZERO)
                .fetch(source, folder.resolve("grid"), this, this::inspect);
    }

    private void assertInstalled(byte[] bytes) {
        assertThat(folder.toFile().list()).containsExactly("grid");
        assertThat(folder.resolve("grid")).hasBinaryContent(bytes);
    }

    private static byte[] bytes(int seed) {
        byte[] bytes = new byte[200_000];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    @Override
    public void progress(long done, long total) {
        this.done = done;
    }

    @Override
    public void retrying(String reason) {
        retries.add(reason);
    }

    private void inspect(Path whole) throws IOException {
        if (Files.size(whole) < 100) {
            throw new IOException("it is too short");
        }
    }
}
