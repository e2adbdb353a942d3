package org.ausheight.cli.survey;

import java.util.List;
import org.ausheight.cli.table.TableBuffer;
import org.ausheight.cli.table.TableStyle;
import org.ausheight.survey.levelling.Adjustment;
import org.ausheight.survey.levelling.Control;
import org.ausheight.survey.levelling.LevellingClass;
import org.ausheight.survey.levelling.Loop;
import org.ausheight.survey.levelling.Residual;
import org.ausheight.survey.levelling.Section;

/** The tables that a levelling adjustment gives. Lengths are in metres, to 0.01 mm, unless a heading says otherwise. */
final class LevelTables {
    private static final int DECIMALS = 5;

    private LevelTables() {}

    static TableBuffer heights(TableStyle style, Adjustment adjustment, double sigmaScale) {
        TableBuffer table = new TableBuffer(style).header(List.of(), List.of("id", "height", "sigma"));
        for (String mark : adjustment.network().marks()) {
            table.text(mark)
                    .number(adjustment.height(mark), DECIMALS)
                    .number(sigmaScale * adjustment.sigma(mark), DECIMALS)
                    .endRow();
        }
        return table;
    }

    /** The sections, then the control heights, whose {@code from} is empty. */
    static TableBuffer residuals(TableStyle style, Adjustment first, Adjustment last) {
        TableBuffer table = new TableBuffer(style)
                .header(
                        List.of(),
                        List.of(
                                "from",
                                "to",
                                "observed",
                                "correction",
                                "sigma",
                                "residual",
                                "redundancy",
                                "w",
                                "detectable_bias",
                                "status"));
        List<Section> sections = last.network().sections();
        for (int i = 0; i < last.residuals().size(); i++) {
            if (i < sections.size()) {
                Section section = sections.get(i);
                table.text(section.from()).text(section.to());
                table.number(section.levelled(), DECIMALS).number(section.correction(), DECIMALS);
            } else {
                Control mark = last.control().get(i - sections.size());
                table.text("").text(mark.id()).number(mark.height(), DECIMALS).text("");
            }
            Residual residual = last.residuals().get(i);
            table.number(residual.sigma(), DECIMALS)
                    .number(residual.value(), DECIMALS)
                    .number(Double.isNaN(residual.value()) ? Double.NaN : residual.redundancy(), 4)
                    .number(residual.w(), 3)
                    .number(residual.detectableBias(), DECIMALS)
                    .text(status(first.residuals().get(i), residual))
                    .endRow();
        }
        return table;
    }

    static TableBuffer loops(TableStyle style, List<Loop> loops) {
        TableBuffer table = new TableBuffer(style)
                .header(
                        List.of(),
                        List.of("marks", "length_km", "class", "misclose", "allowed", "mm_per_root_km", "status"));
        for (Loop loop : loops) {
            LevellingClass worst = loop.levellingClass();
            table.text(String.join(" > ", loop.marks()))
                    .number(loop.kilometres(), 3)
                    .text(worst == null ? "" : worst.label())
                    .number(loop.misclose(), DECIMALS)
                    .number(loop.allowed(), DECIMALS)
                    .number(loop.achieved(), 2)
                    .text(loop.passes() ? "ok" : "fails")
                    .endRow();
        }
        return table;
    }

    private static String status(Residual first, Residual last) {
        if (Double.isNaN(last.value())) {
            return last.sigma() == 0 ? "fixed" : "no control";
        }
        if (last.isOutlier()) {
            return "outlier";
        }
        if (first.sigma() != last.sigma()) {
            return "re-weighted";
        }
        return last.isTestable() ? "ok" : "unchecked";
    }
}
