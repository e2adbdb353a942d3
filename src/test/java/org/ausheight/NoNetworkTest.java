package org.ausheight;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.cli.Main;
import org.ausheight.testing.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rule 7. */
class NoNetworkTest {
    @Test
    void onlyTheDownloaderCanOpenAConnection() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.ausheight.install")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.net\\.(http\\..*|.*Socket|.*URLConnection|InetAddress)|.*SocketChannel")
                .orShould()
                .callMethod(URL.class, "openStream")
                .orShould()
                .callMethod(URL.class, "openConnection")
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("org.ausheight"));
    }

    /** Every socket of the child goes through a proxy on loopback, which nothing must reach. */
    @Test
    void aMissingGridIsNotFetched(@TempDir Path empty) throws IOException {
        try (ServerSocket proxy = new ServerSocket(0, 1, java.net.InetAddress.getLoopbackAddress())) {
            Jvm.run(
                    System.getProperty("java.class.path"),
                    List.of("-DsocksProxyHost=127.0.0.1", "-DsocksProxyPort=" + proxy.getLocalPort()),
                    Main.class,
                    "convert",
                    "test-data/dem_ahd.tif",
                    empty.resolve("out.tif"),
                    "--to",
                    "AVWS",
                    "--approximate",
                    "--grids",
                    empty);
            proxy.setSoTimeout(50);
            assertThatThrownBy(proxy::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }
}
