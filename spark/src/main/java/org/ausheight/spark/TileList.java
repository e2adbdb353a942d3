package org.ausheight.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.ausheight.format.Format;
import org.ausheight.format.Roster;
import org.ausheight.format.geotiff.GeoTiffFormat;
import org.ausheight.io.Text;
import org.ausheight.io.TextInput;

/** Finds a run's tiles, each once and in order. */
final class TileList {
    /** Deeper than any collection, and less than the 40 links after which a system silently stops following them. */
    private static final int DEEPEST = 32;

    private TileList() {}

    /** Every GeoTIFF under the input folder, but for hidden ones and those in the output folder. The user is told what else is there. */
    static List<String> under(Folders folders, Configuration hadoop, PrintWriter out) throws IOException {
        Set<String> files = new TreeSet<>();
        walk(new Path(folders.input()), "", folders, hadoop, files);
        Roster roster = new Roster(List.copyOf(files), '/', unread -> InputStream.nullInputStream());
        List<Roster.Entry> taken =
                roster.entries().stream().filter(entry -> isTile(entry.name())).toList();
        List<String> tiles = taken.stream().map(Roster.Entry::path).toList();
        List<String> others = roster.apartFrom(taken);
        String passed = others.isEmpty()
                ? ""
                : "Passed over, as this job takes only GeoTIFF DEMs: " + Roster.list(others) + ".";
        if (tiles.isEmpty()) {
            throw new IOException(new Path(folders.input()) + " holds no .tif or .tiff file. " + passed);
        } else if (!passed.isEmpty()) {
            out.println(passed);
        }
        return tiles;
    }

    private static boolean isTile(String name) {
        return !name.startsWith(".") && Format.named(name).orElse(null) instanceof GeoTiffFormat;
    }

    private static void walk(Path folder, String prefix, Folders folders, Configuration hadoop, Set<String> files)
            throws IOException {
        if (prefix.split("/", -1).length > DEEPEST) {
            throw new IOException(folder + " seems to be in a loop of links. Remove the link, or give --list.");
        }
        for (FileStatus entry : Folders.fileSystem(folder, hadoop).listStatus(folder)) {
            String name = entry.getPath().getName();
            if (!entry.isDirectory()) {
                files.add(prefix + name);
            } else if (!name.startsWith(".") && !folders.isMarked(entry.getPath(), hadoop)) {
                walk(entry.getPath(), prefix + name + "/", folders, hadoop, files);
            }
        }
    }

    /** The tiles in a text file. A line is a path in the input folder, or the whole address of a file there. */
    static List<String> read(String list, Folders folders, Configuration hadoop) throws IOException {
        Path file = Folders.qualified(list, hadoop);
        if (!Folders.status(file, hadoop).map(FileStatus::isFile).orElse(false)) {
            throw new IOException(
                    "The list " + file + " is not a file. Write file:///PATH for one on the driver's disk.");
        }
        String text;
        try (InputStream in = Folders.fileSystem(file, hadoop).open(file)) {
            text = TextInput.decode(in.readAllBytes(), file.toString());
        }
        Set<String> tiles = new TreeSet<>();
        for (String line : text.lines().map(String::strip).toList()) {
            if (!line.isEmpty()) {
                tiles.add(tile(line, folders));
            }
        }
        if (tiles.isEmpty()) {
            throw new IOException("The list " + file + " is empty. Give one tile a line.");
        }
        return List.copyOf(tiles);
    }

    private static String tile(String line, Folders folders) throws IOException {
        Path input = new Path(folders.input());
        // An address is only compared with the input's: a list never makes the job contact another file system.
        Path path = line.matches("([A-Za-z][\\w+.-]*:)?/.*")
                ? new Path(line).makeQualified(folders.input(), input)
                : folders.source(line);
        return Folders.within(input, path)
                .filter(tile -> isTile(path.getName()))
                .orElseThrow(() -> new IOException("The list's line " + Text.quote(line)
                        + " is not a .tif or .tiff file under " + input + ". Correct the list, or IN."));
    }
}
