package org.ausheight.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** At 147.5 E, 34.5 S, AUSGeoid2020 is 15.135. A bar parts arguments. */
class TypedPointsTest extends ConversionTestBase {
    private static Cli point(String arguments) {
        return Cli.run(Stream.concat(Stream.of("point", "--grids", grids), Stream.of(arguments.split("\\|")))
                .toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-34.5,|147.5,|100",
                "-34.5,147.5,100",
                "-34.5, 147.5|100",
                "(-34.5, 147.5)|100m",
                "\u221234.5|147.5|100",
                "-34,5|147,5|100,0",
                "34.5S|147.5E|100",
                "34.5|S|147.5|E|100",
                "147.5E|34.5S|100",
                "34°30'00\"S|147°30'00\"E|100",
                "34°30'00\"S 147°30'00\"E|100",
                "-34°30\u2032|147°30\u2032|100",
                "-34:30:00|147:30:00|100",
                "S|34|30|00|E|147|30|00|100",
                "-34|30|00|147|30|00|100",
                "-34.3|147.3|100|--packed-dms"
            })
    void anySpellingOfAnAngle(String arguments) {
        Cli run = point(arguments);
        assertEquals(84.865, Csv.after("\nAHD", run.out() + run.err()), 0.0005);
    }

    @ParameterizedTest
    @CsvSource({
        "500000|6237844.0225|100|--from|MGA2020 zone 55 ellipsoidal, 84.6",
        "500000|6237844.0225|100|--from|GDA94 / MGA zone 55, 83.6",
        "500000E|6237844.0225N|100|--from|mga94 z55, 83.6",
        "-34|147|100|--from|GDA94, 83.6",
        "-34|147|100|--from|GDA2020 + AVWS height, 99.6"
    })
    void aCrsByItsUsualName(String arguments, double ahd) {
        Cli run = point(arguments);
        assertEquals(ahd, Csv.after("\nAHD", run.out() + run.err()), 0.0005);
    }

    @ParameterizedTest
    @CsvSource({
        "-34.5|147.5, is not a point",
        "-34|30|147|30, is not a point",
        "-34:61:00|147.5|100, latitude",
        "-34.5|147.5|100|--form|AHD, Unknown option",
        "500000|6237844|100, MGA2020 zone 55",
        "500000|6237844|100|--from|MGA55, does not say which frame"
    })
    void whatCannotBeReadIsWrongUsage(String arguments, String message) {
        Cli run = point(arguments);
        assertThat(run.err()).contains(message);
        assertEquals(2, run.status());
    }
}
