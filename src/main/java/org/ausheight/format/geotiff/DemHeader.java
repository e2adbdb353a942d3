package org.ausheight.format.geotiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ausheight.conversion.Declaration;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.tiff.GdalMetadata;
import org.ausheight.tiff.GeoKeys;
import org.ausheight.tiff.Placement;
import org.ausheight.tiff.TiffDirectory;

/** What a GeoTIFF and its sidecars say of where a DEM is, and of what its heights are. */
final class DemHeader {
    final List<TiffDirectory> directories;
    final Sidecars sidecars;
    final GeoKeys keys;
    final GdalMetadata metadata;
    private final Path file;

    DemHeader(Path file) throws IOException {
        this.file = file;
        directories = TiffDirectory.readAll(file);
        sidecars = new Sidecars(file);
        keys = GeoKeys.of(directories.get(0));
        metadata = GdalMetadata.of(directories.get(0));
    }

    Declaration declaration() throws IOException {
        String overriding = sidecars.overridingCrs().orElse(null);
        Declaration said =
                overriding != null ? Declaration.ofLabel(overriding, "its .aux.xml") : HorizontalKeys.read(file, keys);
        said = said.and(VerticalKeys.read(keys, overriding == null));
        boolean placed = !said.about(Declaration.PLACE).isEmpty();
        if (overriding == null && (!placed || said.about(Declaration.DATUM).isEmpty())) {
            Declaration beside = sidecars.prj()
                    .map(text -> Declaration.ofLabel(text, "its .prj"))
                    .orElse(Declaration.NOTHING);
            said = said.and(placed ? beside.heightsOnly() : beside);
        }
        if (scale() != 1 || offset() != 0) {
            said = said.with(Declaration.SCALING, "times " + scale() + ", plus " + offset(), "its scale and offset");
        }
        String unit =
                sidecars.element("UnitType").or(() -> metadata.get("UNITTYPE")).orElse("");
        return unit.matches("(?i)\\s*(unknown|unspecified)?\\s*")
                ? said
                : said.without(Declaration.UNIT).withUnit(unit, "the band's unit");
    }

    /** The keys for a result. The file's own are kept if they spell out the same CRS. */
    GeoKeys keysFor(HeightCrs target) throws IOException {
        boolean kept = HorizontalKeys.areSpeltOut(keys)
                && HorizontalKeys.read(file, keys)
                        .find(Declaration.PLACE)
                        .filter(target.place()::isSameAs)
                        .isPresent();
        return kept ? VerticalKeys.write(keys, target) : DemFile.keysFor(target);
    }

    OptionalDouble nodata() throws IOException {
        OptionalDouble beside = sidecars.number("NoDataValue");
        return beside.isPresent() ? beside : directories.get(0).nodata();
    }

    double scale() throws IOException {
        return sidecars.number("Scale").orElse(metadata.number("SCALE", 1));
    }

    double offset() throws IOException {
        return sidecars.number("Offset").orElse(metadata.number("OFFSET", 0));
    }

    Placement placement() throws IOException {
        Optional<Placement> found = sidecars.overridingPlacement().or(() -> Placement.of(directories.get(0)));
        Placement placement = (found.isPresent() ? found : sidecars.worldFile())
                .orElseThrow(() -> new IOException(
                        "it is not georeferenced; give it a position with gdal_translate -a_ullr, or a world file"));
        double area = placement.xPerColumn() * placement.yPerRow() - placement.xPerRow() * placement.yPerColumn();
        if (area == 0 || !Double.isFinite(area + placement.x() + placement.y())) {
            throw new IOException("its georeferencing is damaged");
        }
        return placement;
    }
}
