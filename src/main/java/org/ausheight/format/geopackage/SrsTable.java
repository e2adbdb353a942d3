package org.ausheight.format.geopackage;

import java.sql.SQLException;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.format.LayerConversion;
import org.ausheight.model.Epoch;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.jspecify.annotations.Nullable;

/** A GeoPackage's table of CRSs. Each epoch of a CRS has a row of its own. */
record SrsTable(Sql sql) {
    private static final int FIRST_OWN_SRS_ID = 100_000;
    private static final String WKT2 = "definition_12_063";
    private static final String EPOCH = "epoch";

    Declaration declared(int srsId) throws SQLException {
        List<List<String>> found = sql.rows(
                "SELECT organization, organization_coordsys_id, definition, " + (has(WKT2) ? WKT2 : "''") + ", ifnull("
                        + epochs() + ", 0) FROM gpkg_spatial_ref_sys WHERE srs_id = ?",
                srsId);
        if (found.isEmpty() || srsId == 0 || srsId == -1) {
            return Declaration.NOTHING;
        }
        List<String> srs = found.get(0);
        // WKT 2 comes first, as in GDAL: it can say what WKT 1 cannot.
        List<String> texts = Stream.of(
                        srs.get(0).equalsIgnoreCase("EPSG") ? "EPSG:" + srs.get(1) : "", srs.get(3), srs.get(2))
                .filter(text -> !text.matches("(?i)\\s*(undefined)?\\s*"))
                .toList();
        Function<String, Declaration> read =
                text -> Declaration.ofLabel(text, "srs_id " + srsId).doubtingWgs84();
        return texts.stream()
                .map(read)
                .filter(said -> said.find(Declaration.PLACE).isPresent())
                .findFirst()
                .or(() -> texts.stream().map(read).findFirst())
                .orElse(Declaration.NOTHING)
                .and(
                        srs.get(4).matches("0(\\.0)?")
                                ? Declaration.NOTHING
                                : Declaration.NOTHING.withEpoch(srs.get(4), "srs_id " + srsId));
    }

    private boolean has(String column) throws SQLException {
        return !sql.rows("SELECT 1 FROM pragma_table_info('gpkg_spatial_ref_sys') WHERE name = ?", column)
                .isEmpty();
    }

    /** The expression for a row's epoch. */
    private String epochs() throws SQLException {
        return has(EPOCH) ? EPOCH : "NULL";
    }

    /** Finds or adds the row of gpkg_spatial_ref_sys for a layer that has been converted. */
    int register(LayerConversion layer) throws SQLException {
        HeightCrs heights = layer.heights().orElse(null);
        HorizontalCrs place = layer.place();
        return heights == null
                ? register(place.toString(), place.code(), place.wkt(), place.epoch())
                : register(heights.toString(), heights.code(), heights.wkt(), place.epoch());
    }

    private int register(String name, int epsg, String wkt, @Nullable Epoch epoch) throws SQLException {
        OptionalInt code = epsg == 0 ? OptionalInt.empty() : OptionalInt.of(epsg);
        String sameEpoch = " AND ifnull(" + epochs() + ", 0) = ?";
        double year = epoch == null ? 0 : epoch.year();
        List<List<String>> present = code.isPresent()
                ? sql.rows(
                        "SELECT srs_id FROM gpkg_spatial_ref_sys WHERE upper(organization) = 'EPSG' AND organization_coordsys_id = ?"
                                + sameEpoch,
                        code.getAsInt(),
                        year)
                : sql.rows("SELECT srs_id FROM gpkg_spatial_ref_sys WHERE definition = ?" + sameEpoch, wkt, year);
        if (!present.isEmpty() && present.get(0).get(0).matches("\\d{1,9}")) {
            return Integer.parseInt(present.get(0).get(0));
        }
        int srsId = epoch == null ? code.orElse(FIRST_OWN_SRS_ID) : FIRST_OWN_SRS_ID;
        while (!sql.rows("SELECT 1 FROM gpkg_spatial_ref_sys WHERE srs_id = ?", srsId)
                .isEmpty()) {
            srsId = Math.max(FIRST_OWN_SRS_ID, srsId + 1);
        }

        sql.run(
                "INSERT INTO gpkg_spatial_ref_sys (srs_name, srs_id, organization, organization_coordsys_id, definition"
                        + (has(WKT2)
                                ? ", definition_12_063) VALUES (?, ?, ?, ?, ?, 'undefined')"
                                : ") VALUES (?, ?, ?, ?, ?)"),
                name,
                srsId,
                code.isPresent() ? "EPSG" : "NONE",
                code.orElse(srsId),
                wkt);
        if (epoch != null) {
            admitEpochs();
            sql.run("UPDATE gpkg_spatial_ref_sys SET epoch = ? WHERE srs_id = ?", year, srsId);
        }
        return srsId;
    }

    /** Version 1.1 of the standard's extension for WKT, which replaces the first. */
    private void admitEpochs() throws SQLException {
        if (has(EPOCH)) {
            return;
        } else if (!has(WKT2)) {
            sql.run("ALTER TABLE gpkg_spatial_ref_sys ADD COLUMN " + WKT2 + " TEXT NOT NULL DEFAULT 'undefined'");
        }
        sql.run("ALTER TABLE gpkg_spatial_ref_sys ADD COLUMN epoch DOUBLE");
        if (sql.hasTable("gpkg_extensions")) {
            sql.run("DELETE FROM gpkg_extensions WHERE extension_name LIKE 'gpkg_crs_wkt%'");
        }
        for (String column : List.of(WKT2, EPOCH)) {
            sql.declareExtension("gpkg_spatial_ref_sys", column, "gpkg_crs_wkt_1_1", "extension_crs_wkt");
        }
    }
}
