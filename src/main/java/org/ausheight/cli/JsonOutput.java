package org.ausheight.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Collection;
import org.ausheight.io.Text;

/** What {@code --json} prints: one object, in ASCII, so that no console's encoding can spoil it. */
final class JsonOutput {
    private JsonOutput() {}

    interface Members {
        void write(JsonGenerator json) throws IOException;
    }

    static void print(PrintWriter out, Members members) throws IOException {
        JsonGenerator json = new JsonFactory()
                .createGenerator(out)
                .useDefaultPrettyPrinter()
                .enable(JsonWriteFeature.ESCAPE_NON_ASCII.mappedFeature());
        json.writeStartObject();
        members.write(json);
        json.writeEndObject();
        json.flush();
        out.println();
    }

    /** To four decimals, or null for NaN. */
    static void number(JsonGenerator json, String name, double value) throws IOException {
        json.writeFieldName(name);
        json.writeRawValue(Double.isFinite(value) ? Text.fixed(value, 4) : "null");
    }

    static void texts(JsonGenerator json, String name, Collection<String> texts) throws IOException {
        json.writeFieldName(name);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }
}
