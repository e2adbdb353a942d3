package org.ausheight.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ausheight.grid.Grid;
import org.ausheight.grid.GridFile;
import org.ausheight.grid.Interpolation;
import org.ausheight.grid.Lattice;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file is held against its name. */
class GridIdentityTest extends GridFolderFixture {
    /** The geoid passes through zero here. */
    private static final Lattice MILDURA_SOUTH = new Lattice(140, -36, 1 / 60.0, 1 / 60.0, 121, 121);

    private static final Lattice CENTRE = new Lattice(134, -23, 1 / 60.0, 1 / 60.0, 61, 61);
    private static final String AUSGEOID98 = "ausgeoid98/au_ga_AUSGeoid98.tif";
    private static final String VICTORIA = "ausgeoid09-victoria/AUSGeoid09_V1.01_victoria.gsb";

    @ParameterizedTest
    @CsvSource({"0.06, too small", "-0.5, too small", "3, too small", "-8, too small", "-45, do not follow"})
    void refusesOtherQuantitiesByTheirValues(double size, String cause) throws IOException {
        write("AUSGeoid2020.tif", NATIONAL, (x, y) -> size * (1 + 0.2 * Math.sin(x) * Math.cos(y)));
        assertRefused(Model.AUSGEOID2020, cause);
    }

    @ParameterizedTest
    @CsvSource({"-1", "3.2808", "100"})
    void refusesASurfaceOfAnotherSignOrUnit(double factor) throws IOException {
        write("AGQG.tif", SYDNEY, (x, y) -> factor * ApproximateModel.egm96(x, y));
        assertRefused(Model.AGQG, "another unit or sign");
    }

    @Test
    void tellsASurfaceFromOtherThingsWhereTheGeoidIsNearZero() throws IOException {
        write("AGQG.tif", MILDURA_SOUTH, geoid(0.3));
        assertThat(catalog().open(Model.AGQG).warnings()).isEmpty();
        write("AUSGeoid2020.tif", MILDURA_SOUTH, (x, y) -> 0.1);
        assertRefused(Model.AUSGEOID2020, "too small");
        write("AUSGeoid09.tif", MILDURA_SOUTH, (x, y) -> 4 * Math.sin(9 * x) * Math.cos(7 * y));
        assertRefused(Model.AUSGEOID09, "do not follow");
    }

    @Test
    void findsValuesAwayFromAnEmptyMiddle() throws IOException {
        write("AGQG.tif", new Lattice(140, -20, 1 / 60.0, 1 / 60.0, 700, 20), (x, y) -> x < 150 ? Double.NaN : 0.06);
        assertRefused(Model.AGQG, "too small");
    }

    @Test
    void refusesASurfaceUnderAnUncertaintysName() throws IOException {
        copy(write("AGQG.tif", SYDNEY, geoid(0.3)), "AGQG_sigma.tif");
        assertRefused(Model.AGQG, "not like uncertainties");
    }

    @Test
    void usesGeoscienceAustraliasUncertaintyName() throws IOException {
        write("AGQG_20201120.tif", SYDNEY, geoid(0.3));
        write("AGQG_1SigUncert_20201120.tif", NATIONAL, (x, y) -> 0.0625, "DESCRIPTION", "geoid_undulation");
        assertThat(catalog().open(Model.AGQG).sigma(151, -34)).isEqualTo(0.0625);
    }

    @ParameterizedTest
    @CsvSource({
        "AGQG, DESCRIPTION, geoid_undulation_uncertainty, holds uncertainties",
        "AGQG, DESCRIPTION, xi, holds deflections",
        "AGQG, DESCRIPTION, vertical_offset, holds differences",
        "AGQG, TYPE, VERTICAL_OFFSET_VERTICAL_TO_VERTICAL, holds differences",
        "AGQG, UNITTYPE, arc-second, not metres",
        "AGQG, UNITTYPE, mGal, not metres",
        "AGQG, target_crs_epsg_code, 5711, gives AHD heights",
        "AGQG, target_crs_epsg_code, 5773, EPSG:5773",
        "AGQG, TIFFTAG_IMAGEDESCRIPTION, Converted from AGQG_20191107.tif, it is AGQG_20191107",
        "AUSGeoid2020, target_crs_epsg_code, 9458, gives AVWS heights",
        "AUSGeoid09, target_crs_epsg_code, 5711, is for GDA2020 heights",
        "AUSGeoid09, SYSTEM_F, GDA2020, is for GDA2020 heights"
    })
    void refusesMetadataThatContradictsTheName(String model, String item, String value, String cause)
            throws IOException {
        write(model + ".tif", SYDNEY, geoid(0.3), item, value);
        assertRefused(Model.named(model), cause);
    }

    @ParameterizedTest
    @CsvSource({"AGQG, 19.727, published value of AUSGeoid2020", "AUSGeoid2020, 19.185, published value of AGQG"})
    void refusesAnotherModelsPublishedValue(String model, double value, String cause) throws IOException {
        write(model + ".tif", CENTRE, (x, y) -> value);
        assertRefused(Model.named(model), cause);
    }

    @Test
    void warnsOfAMissedPublishedValueAndOfEgm96Itself() throws IOException {
        assertUses(Model.AGQG, write("AGQG.tif", CENTRE, (x, y) -> 18.3), "19.185 m is published");
        assertUses(Model.AUSGEOID09, write("AUSGeoid09.tif", SYDNEY, geoid(0)), "those of EGM96");
    }

    @Test
    void knowsAWholeGridByItsLayout() {
        Grid onshore =
                Grid.of(new Lattice(93, -8, 1 / 60.0, 1 / 60.0, 4860, 3180), (x, y) -> x < 160 ? 20 : Double.NaN);
        assertThat(ModelTraits.contradiction(Model.AGQG, onshore)).contains("like AUSGeoid2020");
        assertThat(ModelTraits.contradiction(Model.AUSGEOID2020, onshore)).isNull();
        Grid older = Grid.of(new Lattice(108, -8, 1 / 60.0, 1 / 60.0, 3120, 2280), (x, y) -> 20);
        assertThat(ModelTraits.contradiction(Model.AUSGEOID2020, older)).contains("extent of AUSGeoid09");
        assertThat(ModelTraits.contradiction(Model.AUSGEOID09, older)).isNull();
    }

    @Test
    void aSiteDatumMayHaveAnyOriginButNotItsUncertaintysLabel() throws IOException {
        TestGrids.write(folder.resolve("site_PIT.tif"), SYDNEY, (x, y) -> -5000);
        TestGrids.write(folder.resolve("site_LOW.tif"), SYDNEY, (x, y) -> 0.05);
        assertThat(grids("verify").status()).isZero();
        write(
                "site_BAD.tif",
                SYDNEY,
                (x, y) -> 0.05,
                "site_datum_format",
                "1",
                "DESCRIPTION",
                "geoid_undulation_uncertainty");
        assertRefused(Model.site(HeightDatum.of("BAD")), "holds uncertainties");
    }

    @Test
    void knowsPublishedFilesUnderOtherNames() throws IOException {
        Path real = External.data(AUSGEOID98);
        Path renamed = copy(real, "AUSGeoid09.tif");
        assertRefused(Model.AUSGEOID09, "it is AUSGeoid98");
        Files.move(renamed, folder.resolve("AUSGeoid2020.tif"));
        assertRefused(Model.AUSGEOID2020, "is for GDA94 heights");
        copy(External.data(VICTORIA), "AGQG.gsb");
        assertRefused(Model.AGQG, "AHD_1971");
        assertThat(ModelTraits.contradiction(
                        Model.AUSGEOID09, GridFile.open(real).values()))
                .contains("AUSGeoid98");
    }

    @ParameterizedTest
    @CsvSource({AUSGEOID98, VICTORIA, "ausgeoid09-mildura/ausgeoid09_gda94_v1.01_clip_1x1.dat"})
    void findsNoFaultInRealGrids(String file) throws IOException {
        Path real = External.data(file);
        copy(real, real.getFileName().toString());
        assertThat(grids("verify").status()).isZero();
    }

    @Test
    void findsNoFaultInTheStandIns() {
        Path standIns = External.standInGrids();
        GridCatalog catalog = new GridCatalog(Settings.exactly(List.of(standIns, standIns.resolve("ntv2")), Map.of()));
        assertThat(catalog.installed())
                .hasSize(6)
                .allMatch(grid -> catalog.faults(grid, false).isEmpty());
    }

    @Test
    void refusesNoExtractOfARealModel() {
        Grid real = GridFile.open(External.data(AUSGEOID98)).values();
        Random random = new Random(98);
        for (int i = 0; i < 3000; i++) {
            int side = 2 + random.nextInt(1 << (1 + i % 6));
            Lattice nodes = real.lattice();
            double west = nodes.longitude(random.nextInt(nodes.columns() - side));
            double north = nodes.latitude(random.nextInt(nodes.rows() - side));
            Lattice part = new Lattice(west, north, nodes.longitudeStep(), nodes.latitudeStep(), side, side);
            GridValues values = new GridValues(Grid.of(part, (x, y) -> real.value(x, y, Interpolation.BILINEAR)));
            assertThat(values.whyNoSurface()).as("%s", part).isNull();
        }
    }
}
