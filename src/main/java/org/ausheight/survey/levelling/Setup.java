package org.ausheight.survey.levelling;

/**
 * One set-up of the level by day, and the refraction correction to add to its height difference, in metres.
 *
 * @param pressure in hPa
 * @param temperature of the air, in kelvin
 * @param sight the length of each sight, in metres
 * @param instrument the height of the line of sight above the ground, in metres
 * @param back the back staff reading, in metres
 * @param fore the fore staff reading, in metres
 */
public record Setup(double pressure, double temperature, double sight, double instrument, double back, double fore) {
    /** The exponent of the daytime temperature profile, T = T0 + b z^c. */
    private static final double PROFILE = -1 / 3.0;

    /** By Angus-Leppan (1979), from the upward flux of sensible heat in W/m². */
    public double refractionFromHeatFlux(double heatFlux) {
        double scale = 1e-6 * pressure * Math.pow(sight / temperature, 2) * 3.3 * Math.pow(heatFlux, 2 / 3.0);
        return scale * (heightFactor(fore) - heightFactor(back));
    }

    /** By Kukkamäki (1938), from the temperature at 2.5 m less that at 0.5 m. */
    public double refractionFromTemperatureDifference(double difference) {
        double rise = back - fore;
        if (Math.abs(rise) < 1e-6) {
            return 0;
        }
        double b = difference / (Math.pow(2.5, PROFILE) - Math.pow(0.5, PROFILE));
        double indexPerKelvin = -1e-6 * (0.933 - 0.0064 * (temperature - 293.15)) * pressure / 1013;
        double integral = (Math.pow(back, PROFILE + 1) - Math.pow(fore, PROFILE + 1)) / (PROFILE + 1)
                - Math.pow(instrument, PROFILE) * rise;
        return -4 * indexPerKelvin * sight * sight * b * integral / (rise * rise);
    }

    /**
     * Angus-Leppan's estimate of the heat flux in W/m², or 0 with the sun down.
     *
     * @param cloud 1 for a clear sky, less under cloud
     * @param wetness 1 for dry ground, less for wet
     * @param sunElevation in degrees
     */
    public static double heatFlux(double cloud, double wetness, double sunElevation) {
        return 450 * cloud * wetness * Math.max(0, Math.sin(Math.toRadians(sunElevation)));
    }

    /** Rearranged so that a reading at the instrument's own height is not 0/0. */
    private double heightFactor(double reading) {
        double u = Math.cbrt(reading / instrument);
        return Math.pow(instrument, -4 / 3.0) * (2 * u + 1) / Math.pow(u * u + u + 1, 2);
    }
}
