package org.ausheight.survey.levelling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.survey.levelling.LevellingClass.LA;
import static org.ausheight.survey.levelling.LevellingClass.LC;
import static org.ausheight.survey.levelling.Networks.classed;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;

class LoopTest {
    @Test
    void publishedAllowances() {
        assertEquals(26.83, 1000 * LC.allowedMisclose(5), 0.005);
        assertEquals(501.0, 1000 * LC.allowedMisclose(1743.1), 0.05);
    }

    @Test
    void aLoopIsJudgedByItsWorstClassAndRunsClockwise() {
        Network network = new Network(List.of(
                classed("SW", "SE", 1, 84, LA), classed("SE", "N", 2, 200, LC), classed("SW", "N", 2.54, 200, LA)));
        Loop loop = LoopFinder.find(
                        network,
                        Map.of(
                                "SW", new Location(-31, 140, Double.NaN),
                                "SE", new Location(-31, 141, Double.NaN),
                                "N", new Location(-29, 140, Double.NaN)))
                .get(0);
        assertThat(loop.marks()).containsExactly("SW", "N", "SE");
        assertEquals(-0.460, loop.misclose(), 1e-12);
        assertEquals(20.91, loop.achieved(), 0.005);
        assertEquals(0.264, loop.allowed(), 1e-12);
        assertThat(loop.passes()).isFalse();
    }

    @Test
    void findsTheFacesOfAPlanarNetwork() {
        List<Section> sections = Networks.bricks(20, 30, new Random(5));
        List<Loop> loops = LoopFinder.find(new Network(sections), Map.of());
        assertThat(loops)
                .hasSize(sections.size() - 600 + 1)
                .allMatch(loop -> loop.sections().size() <= 6);
    }

    @Test
    void loopsOfRandomNetworksAreClosedIndependentAndComplete() {
        Random random = new Random(7);
        for (int trial = 0; trial < 100; trial++) {
            List<Section> sections = new ArrayList<>();
            for (int i = 0; i < 40; i++) {
                int to = random.nextInt(1, 30);
                int from = random.nextInt(to);
                sections.add(classed("J" + from, "J" + to, to - from, random.nextDouble(1, 50), LC));
            }
            Network network = new Network(sections);
            List<Loop> loops = LoopFinder.find(network, Map.of());
            assertThat(loops)
                    .hasSize(40
                            - network.size()
                            + network.partsWithout(List.of()).size())
                    .allMatch(loop -> loop.misclose() == 0);
            DMatrixRMaj incidence = new DMatrixRMaj(loops.size(), 40);
            for (int i = 0; i < loops.size(); i++) {
                for (Section section : loops.get(i).sections()) {
                    incidence.set(i, sections.indexOf(section), 1);
                }
            }
            assertEquals(loops.size(), MatrixFeatures_DDRM.rank(incidence));
        }
    }

    @Test
    void classesAsPeopleWriteThem() {
        for (String text : List.of("LC", "lc", "C", "3", "3.0", "3rd order", "Third-order", "Class LC")) {
            assertThat(LevellingClass.parse(text)).contains(LC);
        }
        assertThat(LevellingClass.parse("3rd one-way")).contains(LevellingClass.ONE_WAY);
        assertThat(LevellingClass.parse("LE")).isEmpty();
    }
}
