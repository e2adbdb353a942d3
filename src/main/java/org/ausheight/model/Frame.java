package org.ausheight.model;

import org.ausheight.io.Internal;

/** The geodetic frame of a position and of its ellipsoidal height. */
public enum Frame {
    /** The Geocentric Datum of Australia 2020. */
    GDA2020,
    /** The Geocentric Datum of Australia 1994, whose ellipsoidal heights are about 9 cm greater. */
    GDA94,
    /** WGS 84, ITRF or ATRF. With no epoch these are taken as GDA2020, and the stated accuracy says so. */
    WGS84;

    /**
     * The frame that this one is taken as.
     *
     * @hidden
     */
    @Internal
    public Frame australian() {
        return this == WGS84 ? GDA2020 : this;
    }

    @Override
    public String toString() {
        return this == WGS84 ? "WGS 84" : name();
    }
}
