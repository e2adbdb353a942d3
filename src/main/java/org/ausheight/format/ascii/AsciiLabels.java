package org.ausheight.format.ascii;

import java.io.IOException;
import java.util.OptionalDouble;
import org.ausheight.conversion.Declaration;
import org.ausheight.format.Job;
import org.ausheight.format.PrjFile;
import org.ausheight.format.VerticalKeys;
import org.ausheight.tiff.AuxiliaryXml;
import org.ausheight.tiff.GeoTiff;

/** What the files beside a grid say of it: its .prj, and the .aux.xml in which GDAL keeps a scale and a unit. */
record AsciiLabels(PrjFile prj, Declaration declared, GeoTiff.Scaling scaling, OptionalDouble nodata) {
    static AsciiLabels read(Job job) throws IOException {
        PrjFile prj = PrjFile.beside(job.companions());
        try {
            AuxiliaryXml auxiliary = AuxiliaryXml.beside(job.file());
            Declaration said = prj.declared();
            for (String crs : auxiliary.crs()) {
                said = said.and(Declaration.ofLabel(crs, "its .aux.xml"));
            }
            GeoTiff.Scaling scaling = auxiliary.scaling();
            said = scaling.isNone() ? said : said.with(Declaration.SCALING, scaling.toString(), scaling.evidence());
            String unit = auxiliary.metadata().band("unittype").orElse("");
            said = VerticalKeys.saysNothing(unit) ? said : said.withUnit(unit, "the unit in its .aux.xml");
            return new AsciiLabels(prj, said, scaling, auxiliary.nodata());
        } catch (IOException e) {
            throw AsciiGrid.unreadable(job.name(), e);
        }
    }

    /** With what the grid's own header adds. */
    Declaration declaredWith(AsciiHeader header) {
        return header.nodata()
                .map(word -> declared.with(Declaration.NODATA, GridNumbers.parse(word), "its header"))
                .orElse(declared);
    }
}
