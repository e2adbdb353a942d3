package org.ausheight.io;

import java.util.List;

/** A report as one web page that needs no other file. What it is given stays text, but for a figure's markup. */
public final class HtmlPage {
    private static final String STYLE = "body{font:16px/1.5 sans-serif;max-width:64em;margin:2em auto;padding:0 1em}"
            + "pre{white-space:pre-wrap;font-size:14px;background:#f4f5f6;padding:1em}img{max-width:100%}th,td{text-align:left;padding-right:2em}";

    private final StringBuilder markup =
            new StringBuilder("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n");

    public HtmlPage(String title) {
        markup.append(element("title", title)).append("<style>" + STYLE + "</style>\n");
        add("h1", title);
    }

    public static String element(String tag, String text) {
        return "<" + tag + ">" + Text.inMarkup(text) + "</" + tag + ">\n";
    }

    public HtmlPage add(String tag, String text) {
        markup.append(element(tag, text));
        return this;
    }

    /** The picture is markup: an img or an svg. */
    public void addFigure(String heading, String explanation, String picture) {
        add("h2", heading).add("p", explanation).markup.append(picture);
    }

    /** The first cell of a row is its heading. The columns need have none. */
    public HtmlPage addTable(List<String> headings, List<List<String>> rows) {
        markup.append("<table>\n");
        if (!headings.isEmpty()) {
            addRow(headings, "th");
        }
        rows.forEach(row -> addRow(row, "td"));
        markup.append("</table>\n");
        return this;
    }

    private void addRow(List<String> cells, String tag) {
        markup.append("<tr>");
        for (int i = 0; i < cells.size(); i++) {
            add(i == 0 ? "th" : tag, cells.get(i));
        }
        markup.append("</tr>\n");
    }

    @Override
    public String toString() {
        return markup + "</html>\n";
    }
}
