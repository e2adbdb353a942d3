package org.ausheight.format.las;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.testing.External;

/** The npm packages copc and laz-perf, as readers of what we write. */
final class LazPerf {
    private static final String RECORDS = """
            const fs = require('fs'), copc = require(process.argv[1]), file = fs.readFileSync(process.argv[2]);
            if (file[25] < 4) file[25] = 2; // It knows only LAS 1.2 and 1.4.
            copc.Las.PointData.decompressFile(file).then(records => fs.writeFileSync(process.argv[3], records));""";

    private static final String NODES = """
            const {Copc, Bounds, Key, Las} = require(process.argv[1]), file = process.argv[2];
            Las.ExtraBytes.parse = () => []; // It refuses the arrays that LAS once allowed there.
            (async () => {
                const cloud = await Copc.create(file);
                const {nodes} = await Copc.loadHierarchyPage(file, cloud.info.rootHierarchyPage);
                for (const [key, node] of Object.entries(nodes)) {
                    const view = await Copc.loadPointDataView(file, cloud, node);
                    const cube = Bounds.stepTo(cloud.info.cube, Key.parse(key));
                    const axes = ['X', 'Y', 'Z'].map(view.getter);
                    let outside = 0;
                    for (let i = 0; i < view.pointCount; i++) {
                        outside += axes.some((get, axis) => get(i) < cube[axis] - 1e-7 || get(i) > cube[axis + 3] + 1e-7);
                    }
                    const orphan = key !== '0-0-0-0' && !nodes[Key.toString(Key.up(Key.parse(key)))];
                    console.log(key, view.pointCount, outside + orphan);
                }
            })();""";

    /** @param faults its points that are outside its cube, and one more if it has no parent */
    record Node(String key, int count, int faults) {}

    private LazPerf() {}

    static byte[] records(Path file) throws IOException {
        Path raw = file.resolveSibling(file.getFileName() + ".raw");
        External.run("node", "-e", RECORDS, External.npm("copc"), file, raw);
        return Files.readAllBytes(raw);
    }

    static List<Node> nodes(Path file) {
        return External.run("node", "-e", NODES, External.npm("copc"), file)
                .lines()
                .map(line -> line.split(" "))
                .map(words -> new Node(words[0], Integer.parseInt(words[1]), Integer.parseInt(words[2])))
                .toList();
    }
}
