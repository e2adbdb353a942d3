package org.ausheight.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.ausheight.format.table.CellScanner.Quoting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CellScannerTest {
    private static final List<String> PIECES =
            List.of("a", "12.5", "é", ",", ",", ",", "\n", "\r\n", "\r", " ", "\"", "\"\"", ",\"x,\r\n\"\"y\",");

    @ParameterizedTest
    @EnumSource(names = {"STRICT", "PADDED"})
    void cutsAsFastCsvDoes(Quoting quoting) throws IOException {
        Random random = new Random(4180);
        int compared = 0;
        for (int i = 0; i < 20_000; i++) {
            String text = random.ints(random.nextInt(14), 0, PIECES.size())
                            .mapToObj(PIECES::get)
                            .collect(Collectors.joining())
                    + "\nlast\n";
            List<String> rows = rows(inPieces(text, random), quoting);
            // FastCSV loses a row that has a lone carriage return in quotes.
            if (!rows.contains("unclosed") && rows.stream().noneMatch(row -> row.matches("(?s).*\r(?!\n).*"))) {
                assertThat(rows).as(text).isEqualTo(byFastCsv(text, quoting));
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(15_000);
    }

    @Test
    void aCellMayBeLongerThanTheBufferButNotThanTheLimit() throws IOException {
        String cell = "ab\"".repeat(20_000);
        assertThat(rows(new StringReader("x,\"" + cell.replace("\"", "\"\"") + "\"," + cell), Quoting.STRICT))
                .containsExactly("1: x|" + cell + "|" + cell);
        assertThatThrownBy(new CellScanner(new StringReader(cell), ',', Quoting.STRICT, 1000)::next)
                .hasMessageContaining("over 1000 characters");
    }

    @Test
    void aCarriageReturnInQuotesIsPartOfItsCell() throws IOException {
        assertThat(rows(new StringReader("\"a\rb\",c\nd\n"), Quoting.STRICT)).containsExactly("1: a\rb|c", "3: d");
    }

    @Test
    void looseQuotingKeepsWhatFollowsTheQuotes() throws IOException {
        assertThat(rows(new StringReader("\"a\";b,c\n\"d"), Quoting.LOOSE))
                .containsExactly("1: a;b|c", "2: d", "unclosed");
    }

    private static List<String> rows(Reader text, Quoting quoting) throws IOException {
        CellScanner scanner = new CellScanner(text, ',', quoting, 1 << 20);
        List<String> rows = new ArrayList<>();
        try {
            while (scanner.hasRow()) {
                long line = scanner.line;
                List<String> cells = new ArrayList<>();
                boolean more = true;
                while (more) {
                    more = scanner.next();
                    cells.add(new String(scanner.text, scanner.start, scanner.length));
                }
                rows.add(line + ": " + String.join("|", cells));
            }
        } catch (CellScanner.Malformed e) {
            return List.of("malformed");
        }
        if (scanner.unclosed) {
            rows.add("unclosed");
        }
        return rows;
    }

    private static List<String> byFastCsv(String text, Quoting quoting) {
        try {
            return CsvReader.builder()
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .skipEmptyLines(false)
                    .trimWhitespacesAroundQuotes(quoting == Quoting.PADDED)
                    .ofCsvRecord(text)
                    .stream()
                    .map(row -> row.getStartingLineNumber() + ": " + String.join("|", row.getFields()))
                    .toList();
        } catch (CsvParseException e) {
            return List.of("malformed");
        }
    }

    /** So that every state meets the end of the buffer. */
    private static Reader inPieces(String text, Random random) {
        return new StringReader(text) {
            @Override
            public int read(char[] target, int offset, int length) throws IOException {
                return super.read(target, offset, Math.min(length, 1 + random.nextInt(4)));
            }
        };
    }
}
