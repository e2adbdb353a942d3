package org.ausheight.inspect;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.ausheight.grid.Grid;
import org.ausheight.grid.GridFile;
import org.ausheight.grid.Interpolation;
import org.ausheight.io.Text;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.InstalledGrid;
import org.ausheight.model.Model;

/** What can be found out about whether one installed file is right. */
public final class GridCheck {
    private final List<String> findings = new ArrayList<>();
    private boolean failed;

    public GridCheck(InstalledGrid installed, GridCatalog catalog) {
        try {
            Grid grid = GridFile.open(installed.file()).values();
            DoubleSummaryStatistics values = readEveryNode(grid);
            if (values.getCount() == 0) {
                fail("it has no values");
                return;
            }
            findings.add("nodes: all readable, from " + Text.fixed(values.getMin(), 3) + " to "
                    + Text.fixed(values.getMax(), 3) + " m");
            if (!installed.model().datum().isSite()) {
                compareChecksum(installed);
                if (installed.isUncertainty() && !grid.lattice().isOnWholeMinutes()) {
                    findings.add("nodes: not on whole minutes, so it may be resampled, or half a cell out");
                }
            }
            double published = installed.model().publishedValue();
            if (!Double.isNaN(published) && !installed.isUncertainty()) {
                compareValue(grid, published);
            }
            catalog.faults(installed, true).forEach(this::fail);
        } catch (UncheckedIOException | IOException e) {
            fail(String.valueOf(e.getMessage()));
        }
    }

    public List<String> findings() {
        return findings;
    }

    public boolean failed() {
        return failed;
    }

    /** Throws {@link UncheckedIOException} if any part of the file is damaged. */
    public static DoubleSummaryStatistics readEveryNode(Grid grid) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        for (int row = 0; row < grid.lattice().rows(); row++) {
            for (int column = 0; column < grid.lattice().columns(); column++) {
                double value = grid.node(column, row);
                if (!Double.isNaN(value)) {
                    values.accept(value);
                }
            }
        }
        return values;
    }

    private void compareChecksum(InstalledGrid installed) throws IOException {
        String actual = Sha256.of(installed.file());
        PublishedFile same = PublishedFile.ALL.stream()
                .filter(file -> actual.equals(file.sha256()))
                .findFirst()
                .orElse(null);
        if (same == null) {
            boolean listed = PublishedFile.named(installed.file().getFileName().toString())
                    .filter(file -> file.sha256() != null)
                    .isPresent();
            findings.add(
                    listed
                            ? "checksum: unlike the published one, so it is an extract, a reissue or damaged"
                            : "checksum: none is known for a file of this name");
        } else if (same.model().equals(installed.model())
                && (same.content() == PublishedFile.Content.UNCERTAINTY) == installed.isUncertainty()) {
            findings.add("checksum: as published");
        } else {
            fail("checksum: that of " + same.name() + ". Give the file that name");
        }
    }

    private void compareValue(Grid grid, double published) {
        double value = grid.value(Model.CHECK_LONGITUDE, Model.CHECK_LATITUDE, Interpolation.BICUBIC);
        double bilinear = grid.value(Model.CHECK_LONGITUDE, Model.CHECK_LATITUDE, Interpolation.BILINEAR);
        String found = "value: " + Text.fixed(value, 3) + " m at "
                + Text.position(Model.CHECK_LONGITUDE, Model.CHECK_LATITUDE);
        if (Double.isNaN(value)) {
            findings.add("value: not checked, as the file does not cover the published point");
        } else if (Math.min(Math.abs(value - published), Math.abs(bilinear - published)) <= Model.CHECK_TOLERANCE) {
            findings.add(found + ", as published");
        } else {
            fail(found + ", but " + published + " m is published");
        }
    }

    private void fail(String finding) {
        failed = true;
        findings.add(finding);
    }
}
