package org.ausheight.geoserver;

import java.net.URI;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.process.GeometryHeights;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.geometry.Bounds;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.ReferenceIdentifier;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Recognises the CRSs in a request that ask for heights. */
public final class VerticalRequests {
    private static final Pattern NAMES_A_CRS = Pattern.compile("(?i).*(crs|srs|srsName|bbox|boundingBox)");
    private static final Pattern LEADING_NUMBERS = Pattern.compile("^(\\s*[-+.\\d][-+.\\deE]*\\s*,){4,6}");

    private VerticalRequests() {}

    /** Empty for a code that is unknown too, which GeoServer goes on to report in its own way. */
    public static Optional<CoordinateReferenceSystem> decode(@Nullable Object code) {
        try {
            return code == null
                    ? Optional.empty()
                    : Optional.of(CRS.decode(code.toString().strip()));
        } catch (FactoryException | IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }

    public static boolean is3d(@Nullable CoordinateReferenceSystem crs) {
        return crs != null && crs.getCoordinateSystem().getDimension() > 2;
    }

    /** Whether it is 2D and has an epoch. GeoServer reprojects to that by itself, and knows no layer's epoch. */
    public static boolean isFlatAndDated(@Nullable CoordinateReferenceSystem crs) {
        return crs instanceof SingleCRS flat && !is3d(flat) && HorizontalCrs.isDated(flat);
    }

    /** Whether it concerns the plugin on any layer. Plain WGS 84 heights, such as EPSG:4979 and EPSG:9707, do not. */
    public static boolean isAustralian(@Nullable CoordinateReferenceSystem crs) {
        return HeightCrs.isOurs(crs);
    }

    /**
     * Whether it is EPSG:9707 or 9518. GeoTools puts their latitude first however they are spelt, while GeoServer's stores
     * and older protocols have the longitude first.
     */
    public static boolean hasFixedAxes(@Nullable CoordinateReferenceSystem crs) {
        return HeightCrs.of(crs)
                        .filter(heights -> heights.datum().isWorldGeoid()
                                && CRS.getAxisOrder(heights.horizontal()) == CRS.AxisOrder.NORTH_EAST)
                        .isPresent()
                && !isAustralian(crs);
    }

    /** One that {@linkplain #hasFixedAxes has fixed axes} with its longitude first, and any other as it is. */
    public static CoordinateReferenceSystem withFreeAxes(CoordinateReferenceSystem crs) {
        return hasFixedAxes(crs)
                ? heightsOf(crs).at(heightsOf(crs).place().eastFirst()).toCrs()
                : crs;
    }

    /** Throws a {@link HeightException} if its heights are of another country. */
    public static HeightCrs heightsOf(CoordinateReferenceSystem crs) {
        return HeightCrs.of(crs)
                .orElseThrow(
                        () -> new HeightException(
                                "Australian heights cannot be converted to or from "
                                        + Text.quote(crs.getName().getCode())
                                        + ". Use a CRS with AHD, AVWS, EGM96, EGM2008 or ellipsoidal heights, such as EPSG:9463, EPSG:9462 or EPSG:7843."));
    }

    /** The code that asks GeoServer for the horizontal part alone. */
    public static String horizontalCode(CoordinateReferenceSystem crs) {
        int code = heightsOf(crs).place().code();
        if (code == 0) {
            throw new HeightException("The horizontal part of "
                    + Text.quote(crs.getName().getCode()) + " has no EPSG code. Use a code such as EPSG:7855+5711.");
        }
        return "EPSG:" + code;
    }

    /** Fails if a parameter of a GET request names Australian heights. */
    public static void refuseParameters(Map<String, Object> parameters, String reason) {
        refuse(inParameters(parameters), reason);
    }

    /** Fails if anything in a parsed request names Australian heights. */
    public static void refuseContent(@Nullable Object request, String reason) {
        refuse(inContent(request), reason);
    }

    /** Fails if heights were asked for by a parameter that GeoServer ignored, such as {@code crs} in WFS. */
    public static void refuseIgnored(Map<String, Object> parameters, @Nullable Object request, String remedy) {
        Map<String, Object> codes = new HashMap<>(parameters);
        codes.keySet().removeIf(name -> name.toLowerCase(Locale.ROOT).endsWith("box"));
        if (inContent(request).findAny().isEmpty()) {
            refuse(inParameters(codes), "It does so in a parameter that this request does not take. " + remedy);
        }
    }

    private static void refuse(Stream<CoordinateReferenceSystem> named, String reason) {
        named.findFirst().ifPresent(crs -> {
            throw new HeightException(
                    "The request names " + Text.quote(crs.getName().getCode()) + ". " + reason);
        });
    }

    private static Stream<CoordinateReferenceSystem> inParameters(Map<String, Object> parameters) {
        return parameters.entrySet().stream()
                .filter(parameter -> NAMES_A_CRS.matcher(parameter.getKey()).matches())
                .map(Map.Entry::getValue)
                .<Object>flatMap(value -> value instanceof String[] several ? Arrays.stream(several) : Stream.of(value))
                .flatMap(one ->
                        inValue(LEADING_NUMBERS.matcher(String.valueOf(one)).replaceFirst("")));
    }

    private static Stream<CoordinateReferenceSystem> inContent(@Nullable Object request) {
        return RequestModel.slots(request).stream()
                .filter(VerticalRequests::mayNameACrs)
                .flatMap(slot -> inValue(slot.value()));
    }

    private static boolean mayNameACrs(RequestModel.Slot slot) {
        boolean isText = slot.value() instanceof String || slot.value() instanceof URI;
        // WCS keeps some codes as the plain content of an element.
        String name = List.of("value", "simpleContent").contains(slot.name())
                ? Objects.toString(slot.nearest("name"), containerName(slot))
                : slot.name();
        return !isText || NAMES_A_CRS.matcher(name).matches();
    }

    private static String containerName(RequestModel.Slot slot) {
        var container = slot.owner().eContainingFeature();
        return container == null ? "" : container.getName();
    }

    private static Stream<CoordinateReferenceSystem> inValue(@Nullable Object value) {
        if (value instanceof SimpleFeature feature) {
            return feature.getAttributes().stream()
                    .filter(Geometry.class::isInstance)
                    .flatMap(VerticalRequests::inValue);
        } else if (value instanceof Geometry geometry) {
            return GeometryHeights.labels(geometry).stream().flatMap(VerticalRequests::inValue);
        } else if (value instanceof Bounds bounds) {
            return inValue(bounds.getCoordinateReferenceSystem());
        } else if (value instanceof String || value instanceof URI) {
            return inValue(decode(value).orElse(null));
        }
        return value instanceof CoordinateReferenceSystem crs && isAustralian(crs) ? Stream.of(crs) : Stream.empty();
    }

    /** Such as {@code 7855_AHD}. */
    public static Optional<String> mintedCode(CoordinateReferenceSystem crs) {
        return crs.getIdentifiers().stream()
                .filter(identifier -> "AUSH".equals(identifier.getCodeSpace()))
                .map(ReferenceIdentifier::getCode)
                .findFirst();
    }
}
