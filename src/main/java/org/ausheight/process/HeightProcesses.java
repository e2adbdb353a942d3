package org.ausheight.process;

import org.ausheight.grid.Internal;
import org.geotools.process.factory.AnnotatedBeanProcessFactory;
import org.geotools.util.SimpleInternationalString;

/** Registers the processes, each as {@code ausheight:} and its class's name without "Process". */
@Internal
public final class HeightProcesses extends AnnotatedBeanProcessFactory {
    public HeightProcesses() {
        super(
                new SimpleInternationalString("Australian heights"),
                "ausheight",
                ConvertCoverageProcess.class,
                CoverageUncertaintyProcess.class,
                ConvertFeaturesProcess.class);
    }
}
