package org.ausheight.check;

import org.ausheight.io.HtmlPage;
import org.ausheight.io.Text;

/** A drawing that is built an element at a time. All that it is given stays text. */
final class Svg {
    private final StringBuilder markup = new StringBuilder();

    Svg(String description, int width, int height) {
        open(
                "svg",
                "role",
                "img",
                "aria-label",
                description,
                "viewBox",
                "0 0 " + width + " " + height,
                "font-size",
                13);
    }

    /** The attributes are names and values in turn. */
    private void open(String tag, Object... attributes) {
        markup.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            Object value = attributes[i + 1];
            markup.append(' ')
                    .append(attributes[i])
                    .append("=\"")
                    .append(Text.inMarkup(value instanceof Double number ? Text.fixed(number, 1) : value.toString()))
                    .append('"');
        }
        markup.append('>');
    }

    void line(double x1, double y1, double x2, double y2, String colour) {
        open("line", "x1", x1, "y1", y1, "x2", x2, "y2", y2, "stroke", colour);
        markup.append("</line>\n");
    }

    void box(double left, double top, double width, double height, String colour) {
        open("rect", "x", left, "y", top, "width", width, "height", height, "fill", colour);
        markup.append("</rect>\n");
    }

    /** The tip shows where the pointer rests on it. */
    void dot(double x, double y, double radius, String fill, String outline, String tip) {
        open("circle", "cx", x, "cy", y, "r", radius, "fill", fill, "fill-opacity", "0.7", "stroke", outline);
        markup.append(HtmlPage.element("title", tip)).append("</circle>\n");
    }

    /** The anchor is start, middle or end, and {@code y} is the middle of the letters. */
    void text(double x, double y, String anchor, String words) {
        open("text", "x", x, "y", y + 4, "text-anchor", anchor);
        markup.append(Text.inMarkup(words)).append("</text>\n");
    }

    @Override
    public String toString() {
        return markup + "</svg>\n";
    }
}
