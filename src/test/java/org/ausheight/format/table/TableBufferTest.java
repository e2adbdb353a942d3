package org.ausheight.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TableBufferTest {
    @Test
    void addedTextIsNeverAFormula() throws IOException {
        TableBuffer buffer = new TableBuffer(new TableBuffer.Style(',', '.', false));
        List.of("=1+1", " @SUM(A1)", "-2+3", "+x", "\t=1", "-12.5", "a,\"b\"").forEach(buffer::text);
        assertThat(text(buffer.endRow())).isEqualTo("'=1+1,' @SUM(A1),'-2+3,'+x,'\t=1,-12.5,\"a,\"\"b\"\"\"\n");
    }

    @Test
    void addedHeadingsNeverRepeatTheInputs() throws IOException {
        TableBuffer buffer = new TableBuffer(new TableBuffer.Style(';', ',', true));
        buffer.header(List.of("Status", "status_2"), List.of("status", "model"));
        buffer.number(-0.00004, 4)
                .number(Double.NaN, 4)
                .number(-9.99996, 4)
                .number(12, 0)
                .endRow();
        assertThat(text(buffer)).isEqualTo("\uFEFFStatus;status_2;status_3;model\n0,0000;;-10,0000;12\n");
    }

    @Test
    void writesAndReadsNumbersAsTheJdkDoes() throws IOException {
        Random random = new Random(4);
        for (int i = 0; i < 20_000; i++) {
            int decimals = random.nextInt(10);
            double value = (1 + random.nextDouble()) * Math.pow(10, random.nextInt(11 - decimals)) * (i % 2 * 2 - 1);
            String written = text(new TableBuffer(new TableBuffer.Style(',', '.', false))
                            .number(value, decimals)
                            .endRow())
                    .strip();
            assertThat(written).isEqualTo(String.format(Locale.ROOT, "%." + decimals + "f", value));
            assertThat(Numbers.plain(written.toCharArray(), 0, written.length(), '.'))
                    .isEqualTo(Double.parseDouble(written));
        }
    }

    private static String text(TableBuffer buffer) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        buffer.drainTo(out);
        return out.toString(UTF_8);
    }
}
