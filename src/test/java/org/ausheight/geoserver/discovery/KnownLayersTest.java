package org.ausheight.geoserver.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.ausheight.geoserver.Holding;
import org.ausheight.geoserver.discovery.KnownLayers.Subject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class KnownLayersTest {
    private static final Duration AMPLE = Duration.ofSeconds(30);
    private static final LayerFacts FIRST = new LayerFacts(new Holding.OtherValues("first"), false, null);
    private static final LayerFacts SECOND = new LayerFacts(new Holding.OtherValues("second"), false, null);
    private static final LayerFacts BROKEN = new LayerFacts(new Holding.Unusable("gone"), false, null);

    private final AtomicReference<Instant> now = new AtomicReference<>(Instant.EPOCH);
    private final KnownLayers known = new KnownLayers(now::get);

    @Test
    void aStoreIsOpenedOnceUntilItsLayerIsEditedOrTheServerReset() {
        AtomicInteger opened = new AtomicInteger();
        Supplier<LayerFacts> opener = () -> opened.incrementAndGet() == 2 ? SECOND : FIRST;
        assertThat(ask("AHD", opener)).contains(FIRST);
        assertThat(ask("AHD", opener)).contains(FIRST);
        assertThat(ask("AVWS", opener)).contains(SECOND);
        known.forget();
        assertThat(ask("AVWS", opener)).contains(FIRST);
        assertThat(opened).hasValue(3);
    }

    @Test
    void aReplacedFileIsReadAgainAtOnce(@TempDir Path folder) throws IOException {
        File file = Files.createFile(folder.resolve("dem.tif")).toFile();
        LayerFacts old = new LayerFacts(FIRST.holding(), true, file);
        assertThat(ask("", () -> old)).contains(old);
        assertThat(ask("", () -> SECOND)).contains(old);
        assertThat(file.setLastModified(file.lastModified() + 5000)).isTrue();
        assertThat(ask("", () -> SECOND)).contains(SECOND);
    }

    @Test
    void aDescriptionRefreshesWhatCapabilitiesSay() {
        ask("", () -> FIRST);
        assertThat(known.open(new Subject("layer", "store", "", () -> SECOND))).isEqualTo(SECOND);
        assertThat(ask("", () -> FIRST)).contains(SECOND);
    }

    @Test
    void aBrokenLayerIsTriedAgainAfterAMinuteAndASoundOneAfterAnHour() {
        ask("", () -> BROKEN);
        pass(Duration.ofSeconds(59));
        assertThat(settled(() -> FIRST)).contains(BROKEN);
        pass(Duration.ofSeconds(2));
        assertThat(settled(() -> FIRST)).contains(FIRST);
        pass(Duration.ofMinutes(59));
        assertThat(settled(() -> SECOND)).contains(FIRST);
        pass(Duration.ofMinutes(2));
        assertThat(settled(() -> SECOND)).contains(SECOND);
    }

    @Test
    void aRoutineCheckIsNotWaitedFor() {
        ask("", () -> FIRST);
        pass(Duration.ofHours(2));
        var slow = new CompletableFuture<LayerFacts>();
        assertThat(ask("", slow::join)).contains(FIRST);
        slow.complete(SECOND);
    }

    @Test
    void aStoreThatHangsHoldsUpNoOtherStore() {
        var hung = new CompletableFuture<LayerFacts>();
        KnownLayers.Visit visit = known.visit(Duration.ofMillis(5));
        for (int layer = 0; layer < 20; layer++) {
            assertThat(visit.factsOf(new Subject("hung" + layer, "remote", "", hung::join)))
                    .isEmpty();
        }
        assertThat(ask("", () -> FIRST)).contains(FIRST);
        hung.complete(SECOND);
        assertThat(known.visit(AMPLE).factsOf(new Subject("later", "remote", "", () -> FIRST)))
                .contains(FIRST);
        assertThat(visit.factsOf(new Subject("hung19", "remote", "", () -> BROKEN)))
                .contains(SECOND);
    }

    @Test
    void anErrorInOneLayerSparesTheNextInItsStore() {
        assertThat(ask("", () -> {
                    throw new NoClassDefFoundError("a codec");
                }))
                .isEmpty();
        assertThat(known.visit(AMPLE).factsOf(new Subject("next", "store", "", () -> FIRST)))
                .contains(FIRST);
    }

    private Optional<LayerFacts> ask(String settings, Supplier<LayerFacts> opener) {
        return known.visit(AMPLE).factsOf(new Subject("layer", "store", settings, opener));
    }

    /** The answer once any check that asking starts has ended, which it has when the store's next layer is known. */
    private Optional<LayerFacts> settled(Supplier<LayerFacts> opener) {
        ask("", opener);
        known.visit(AMPLE).factsOf(new Subject("next", "store", new Object(), () -> FIRST));
        return ask("", opener);
    }

    private void pass(Duration time) {
        now.updateAndGet(instant -> instant.plus(time));
    }
}
