package org.ausheight.map;

import java.awt.Color;

/** Colour ramps that stay in order for colour-blind readers. */
enum Palette {
    /** Dark blue through green to yellow, ever lighter. */
    RISING,
    /** Blue below zero, pale at zero, red above. */
    ABOUT_ZERO;

    private static final int[] RISING_STOPS = {0x3B2A70, 0x35608D, 0x23908C, 0x4DBF70, 0xB5DD3C, 0xFBEB6A};
    private static final int[] ABOUT_ZERO_STOPS = {0x1F5C9E, 0x7FB4D8, 0xF6F4EE, 0xF0A07A, 0xAD2430};

    Color colour(Scale scale, int band) {
        int[] stops = this == RISING ? RISING_STOPS : ABOUT_ZERO_STOPS;
        double place = (band + 0.5) / scale.count() * (stops.length - 1);
        int below = (int) place;
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = (stops[below] >> shift) & 0xFF;
            int to = (stops[below + 1] >> shift) & 0xFF;
            rgb |= (int) Math.round(from + (to - from) * (place - below)) << shift;
        }
        return new Color(rgb);
    }
}
