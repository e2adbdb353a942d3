package org.ausheight.inspect;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ausheight.model.Model;
import org.jspecify.annotations.Nullable;

/** An official file, as its publisher lists it. {@code bytes} is -1 and {@code sha256} null where none is listed. */
public record PublishedFile(
        Model model,
        Content content,
        String folder,
        String name,
        long bytes,
        @Nullable String sha256) {
    private static final String PROJ = "https://cdn.proj.org/";
    private static final String GA = "https://s3-ap-southeast-2.amazonaws.com/geoid/";

    public static final List<PublishedFile> ALL = List.of(
            atProj(Model.AGQG, 60_931_200, "922b28c44bdb99d57a72fa66a142986c2a02b8b95d0152ef68a7a6119d6ec2cc"),
            atProj(Model.AUSGEOID2020, 5_839_686, "1eb8bc33f6bf27e6f16d277ad4f38d92ffaec33a7e6e355b6f840a7ab79998af"),
            atProj(Model.AUSGEOID09, 12_781_759, "47e75b3e609e0551a9cabd3a9c7a1e37b50df2e92ce5457fe188298ea3e75ef4"),
            atProj(Model.AUSGEOID98, 3_910_178, "66f560291721f662dc3975883b140ddcc6ed131a7c9f58539d4ca1dcbd6e6c53"),
            atProj(Model.EGM96, 2_710_815, "db493027562c9b004d7220fa881f5603adada4e1c5029b933fa7de4547b0e78d"),
            atProj(Model.EGM2008, 80_585_622, "4191d471eefebf24091b56dbc604353cb3b8cf8cc70e448bb9ae56a272bef17a"),
            new PublishedFile(
                    Model.AUSGEOID2020,
                    Content.WITH_DEFLECTIONS,
                    GA + "AUSGeoid/",
                    "AUSGeoid2020_20180201.gsb",
                    247_277_168,
                    "aa40b8953d7ed00410f586d94ea00b8e466a1f37c328b60399074a744ca14bdb"),
            new PublishedFile(Model.AGQG, Content.UNCERTAINTY, GA + "AGQG/", "AGQG_uncertainty_20201120.tif", -1, null),
            new PublishedFile(
                    Model.AUSGEOID2020,
                    Content.UNCERTAINTY,
                    GA + "AUSGeoid/",
                    "AUSGeoid2020_20180201_error.gsb",
                    247_277_168,
                    "1e8d87a0404f8f26f53dc6e15b85d972edd7be8fad3612cfd666beaafdd50f5a"));

    /** The models that a conversion may choose unasked. */
    public static final List<Model> CURRENT = List.of(Model.AGQG, Model.AUSGEOID2020, Model.AUSGEOID09);

    public enum Content {
        SEPARATIONS,
        WITH_DEFLECTIONS,
        UNCERTAINTY
    }

    private static PublishedFile atProj(Model model, long bytes, String sha256) {
        return new PublishedFile(model, Content.SEPARATIONS, PROJ, model.fileName(), bytes, sha256);
    }

    static Optional<PublishedFile> named(String name) {
        return ALL.stream().filter(file -> file.name.equalsIgnoreCase(name)).findFirst();
    }

    public static Optional<PublishedFile> uncertaintyOf(Model model) {
        return ALL.stream()
                .filter(file -> file.model.equals(model) && file.content == Content.UNCERTAINTY)
                .findFirst();
    }

    /** Whose it is, and on what terms, in a sentence. */
    public String credit() {
        return model.datum().isWorldGeoid()
                ? "The world geoids are NGA's, and in the public domain."
                : "The Australian grids are Geoscience Australia's, under CC BY 4.0.";
    }

    /** A mirror holds every file by its bare name. */
    public URI address(@Nullable URI mirror) {
        return URI.create((mirror == null ? folder : mirror.toString().replaceFirst("/*$", "/")) + name);
    }

    public static String size(long bytes) {
        if (bytes < 0) {
            return "size unknown";
        }
        return bytes < 100_000 ? (bytes + 999) / 1000 + " kB" : String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
    }
}
