package org.ausheight.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EpochTest {
    /** 24 November is day 328 of 365, whose middle is 0.8973 of the year. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026.8973",
                " 2026,8973 ",
                "2026-11-24",
                "2026/11/24",
                "20261124",
                "2026.11.24",
                "24/11/2026",
                "11/24/2026",
                "24-Nov-2026",
                "24 November 2026",
                "2026-11-24T03:15:00Z",
                "2026/11/24 03:15:00.000",
                "24/11/2026 3:15 PM",
                "2026-11-24T13:15:00+10:00"
            })
    void readsTheWaysThatPeopleWriteOne(String text) {
        assertThat(Epoch.parse(text).year()).isEqualTo(2026.8973);
    }

    @ParameterizedTest
    @CsvSource({
        "03/04/2026, its day or its month", "2026-02-30, not a day", "1500, between 1980 and 2100", "2269.5, between",
                "26.9, not an epoch",
        "soon, not an epoch", "'', not an epoch", "NaN, not an epoch", "1764000000, not an epoch",
                "3 Smarch 2026, not a day"
    })
    void refusesWhatItCannotBeSureOf(String text, String message) {
        assertThatThrownBy(() -> Epoch.parse(text)).hasMessageContaining(message);
    }

    @Test
    void aDateIsWithinItsDayAndSurvivesBeingWritten() {
        Random random = new Random(13);
        for (int i = 0; i < 500; i++) {
            LocalDate day = LocalDate.of(1980, 1, 1).plusDays(random.nextInt(43_000));
            Epoch epoch = Epoch.parse(day.toString());
            assertThat((int) ((epoch.year() - day.getYear()) * day.lengthOfYear()) + 1)
                    .isEqualTo(day.getDayOfYear());
            assertThat(Epoch.parse(epoch.toString())).isEqualTo(epoch);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "International Terrestrial Reference Frame 2020, ITRF2020",
        "D_ITRF_2014, ITRF2014",
        "itrf08, ITRF2008",
        "ITRF20, ITRF2020",
        "ITRF2000, ITRF2000",
        "IGb14, ITRF2014",
        "ATRF, ATRF2014",
        "World_Geodetic_System_1984_G2139, WGS 84 (G2139)",
        "ITRF97, ITRF97",
        "ITRF_1997, ITRF97",
        "ITRF, ITRF"
    })
    void knowsARealisationByAnyOfItsNames(String text, String name) {
        assertThat(Realisation.named(text).orElseThrow()).hasToString(name);
    }

    @ParameterizedTest
    @CsvSource({
        "1999, G1150",
        "2012.0, G1150",
        "2012.2, G1674",
        "2020.9, G1762",
        "2021.1, G2139",
        "2024.0, G2139",
        "2026.9, G2296"
    })
    void plainWgs84IsTheRealisationThenInUse(double year, String week) {
        assertThat(Realisation.ofWgs84(Epoch.of(year)).toString()).contains(week);
    }
}
