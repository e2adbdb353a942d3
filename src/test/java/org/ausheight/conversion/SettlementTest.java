package org.ausheight.conversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.ausheight.model.HeightDatum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SettlementTest {
    private static final Declaration PLACED = Declaration.ofLabel("EPSG:7855", "a key");
    private static final List<HeightDatum> DATUMS = List.of(HeightDatum.ELLIPSOIDAL, HeightDatum.AHD, HeightDatum.AVWS);

    private static Declaration datum(HeightDatum datum, String evidence) {
        return Declaration.NOTHING.with(Declaration.DATUM, datum, evidence);
    }

    private static Settlement settle(Declaration data, Declaration given, Settlement.Caller caller) {
        return new Settlement("the file", PLACED.and(data), given, caller);
    }

    @ParameterizedTest
    @EnumSource(Settlement.Caller.class)
    void whatIsNotUnderstoodIsNeverAbsent(Settlement.Caller caller) {
        Declaration port = Declaration.NOTHING.unclear(Declaration.DATUM, "Port Datum", "line 1");
        assertThatThrownBy(() -> settle(port, Declaration.NOTHING, caller).declared())
                .hasMessageContainingAll("Port Datum", "line 1");
        Settlement given = settle(port, datum(HeightDatum.AHD, "the caller"), caller);
        assertThat(given.problems().isEmpty()).isEqualTo(caller.overrules);
        assertThat(given.notes().toString().contains("Port Datum")).isEqualTo(caller.overrules);
    }

    @Test
    void aDisagreementQuotesBothWithTheirEvidence() {
        assertThatThrownBy(() -> settle(
                                datum(HeightDatum.AHD, "line 1"),
                                datum(HeightDatum.AVWS, "--from"),
                                Settlement.Caller.FLAG)
                        .source())
                .hasMessageContainingAll("--from says AVWS heights", "AHD heights (line 1)", "--trust-from");
    }

    @Test
    void anAssumptionIsReportedOnlyIfItIsUsed() {
        Declaration assuming = Declaration.NOTHING.assumingEllipsoidal();
        assertThat(settle(Declaration.NOTHING, assuming, Settlement.Caller.FLAG).notes())
                .hasSize(1);
        assertThat(settle(datum(HeightDatum.AHD, "a key"), assuming, Settlement.Caller.FLAG)
                        .notes())
                .isEmpty();
    }

    /** Whatever is said and in whatever order, there is a datum only if all who count say the same. */
    @Test
    void noOrderOfStatementsLetsOneWinUnheard() {
        Random random = new Random(10);
        for (int trial = 0; trial < 2000; trial++) {
            Set<Optional<HeightDatum>> said = new HashSet<>();
            Declaration data = Declaration.NOTHING;
            for (int line = random.nextInt(4); line > 0; line--) {
                Optional<HeightDatum> each =
                        random.nextInt(6) == 0 ? Optional.empty() : Optional.of(DATUMS.get(random.nextInt(3)));
                said.add(each);
                data = data.and(each.map(known -> datum(known, "a line"))
                        .orElse(Declaration.NOTHING.unclear(Declaration.DATUM, "LAT", "a line")));
            }
            HeightDatum flag = random.nextBoolean() ? DATUMS.get(random.nextInt(3)) : null;
            boolean trusted = random.nextBoolean();
            if (flag != null) {
                said.removeIf(each -> trusted);
                said.add(Optional.of(flag));
            }
            Settlement settlement = settle(
                    data,
                    flag == null ? Declaration.NOTHING : datum(flag, "--from"),
                    trusted ? Settlement.Caller.TRUSTED_FLAG : Settlement.Caller.FLAG);
            assertEquals(
                    said.size() == 1 ? said.iterator().next() : Optional.empty(),
                    settlement.problems().isEmpty()
                            ? Optional.of(settlement.source().datum())
                            : Optional.empty(),
                    "trial " + trial);
        }
    }
}
