package org.ausheight.map;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ausheight.map.SurfaceMap.Dot;

/** Paints one {@link SurfaceMap}, in a plate carrée that is true to scale at its middle latitude. */
final class MapPainter {
    private static final int LEFT = 84;
    private static final int TOP = 72;
    private static final int BOTTOM = 44;
    private static final int LEGEND_WIDTH = 190;
    private static final int BAND_HEIGHT = 20;
    private static final Color INK = new Color(0x202428);
    private static final Color NO_VALUE = new Color(0xD9DBDE);
    private static final Color ABOVE = new Color(0xD6352B);
    private static final Color BELOW = new Color(0x2B6FD6);

    private final SurfaceMap map;
    private final int width;
    private final int height;
    private final Bands bands;
    private final Scale scale;
    private final double largestResidual;
    private final Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

    MapPainter(SurfaceMap map) throws IOException {
        this.map = map;
        bands = new Bands(map);
        width = bands.width;
        height = bands.height;
        scale = bands.scale;
        largestResidual = map.dots.stream()
                .mapToDouble(dot -> Math.abs(dot.residual()))
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
    }

    static void tryFonts() {
        Graphics2D g = new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB).createGraphics();
        g.drawString("0", 0, g.getFontMetrics().getAscent());
        g.dispose();
    }

    BufferedImage paint() {
        int legendHeight = (scale.count() + (Double.isNaN(largestResidual) ? 4 : 11)) * BAND_HEIGHT;
        BufferedImage image = new BufferedImage(
                LEFT + Math.max(width, 600) + LEGEND_WIDTH,
                TOP + Math.max(height, legendHeight) + BOTTOM,
                BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.setColor(Color.WHITE);
        g.fillRect(0, 0, image.getWidth(), image.getHeight());
        g.drawImage(bands.paint(), LEFT, TOP, NO_VALUE, null);
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setColor(INK);
        g.setFont(font.deriveFont(Font.BOLD, 20f));
        g.drawString(map.title, LEFT, 32);
        g.setFont(font);
        g.drawString(map.subtitle, LEFT, 55);
        paintGraticule(g);
        paintDots(g);
        int below = paintLegend(g, LEFT + width + 30);
        if (!Double.isNaN(largestResidual)) {
            paintDotLegend(g, LEFT + width + 30, below + 2 * BAND_HEIGHT);
        }
        g.dispose();
        return image;
    }

    private void paintGraticule(Graphics2D g) {
        Color faint = new Color(0, 0, 0, 40);
        Scale meridians = Scale.covering(map.west, map.east, Math.max(1, width / 150));
        for (int i = 0; i <= meridians.count(); i++) {
            double longitude = meridians.edge(i);
            if (longitude >= map.west && longitude <= map.east) {
                g.setColor(faint);
                g.draw(new Line2D.Double(x(longitude), TOP, x(longitude), TOP + height));
                String label = meridians.label(Math.abs(longitude)) + (longitude < 0 ? "°W" : "°E");
                g.setColor(INK);
                g.drawString(label, (int) x(longitude) - g.getFontMetrics().stringWidth(label) / 2, TOP + height + 20);
            }
        }
        Scale parallels = Scale.covering(map.south, map.north, Math.max(1, height / 150));
        for (int i = 0; i <= parallels.count(); i++) {
            double latitude = parallels.edge(i);
            if (latitude >= map.south && latitude <= map.north) {
                g.setColor(faint);
                g.draw(new Line2D.Double(LEFT, y(latitude), LEFT + width, y(latitude)));
                String label = parallels.label(Math.abs(latitude)) + (latitude < 0 ? "°S" : "°N");
                g.setColor(INK);
                g.drawString(label, LEFT - 8 - g.getFontMetrics().stringWidth(label), (int) y(latitude) + 5);
            }
        }
        g.setColor(INK);
        g.drawRect(LEFT - 1, TOP - 1, width + 1, height + 1);
    }

    private void paintDots(Graphics2D g) {
        List<Dot> shown = map.dots.stream()
                .filter(dot -> dot.longitude() >= map.west && dot.longitude() <= map.east)
                .filter(dot -> dot.latitude() >= map.south && dot.latitude() <= map.north)
                .sorted(Comparator.comparing(dot -> !dot.suspect()))
                .toList();
        // Suspects come first in the list: they are painted last, and have first choice of room for a label.
        for (int i = shown.size() - 1; i >= 0; i--) {
            Dot dot = shown.get(i);
            paintDot(g, x(dot.longitude()), y(dot.latitude()), dot.residual(), dot.suspect());
        }
        List<Rectangle2D> taken = new ArrayList<>();
        for (Dot dot : shown) {
            double gap = radius(dot.residual()) + (dot.suspect() ? 8 : 4);
            int length = g.getFontMetrics().stringWidth(dot.label());
            double x = x(dot.longitude());
            double left = x + gap + length < LEFT + width ? x + gap : x - gap - length;
            Rectangle2D room = new Rectangle2D.Double(left, y(dot.latitude()) - 8, length, 16);
            if (length > 0 && taken.stream().noneMatch(room::intersects)) {
                taken.add(room);
                Shape letters = AffineTransform.getTranslateInstance(left, y(dot.latitude()) + 5)
                        .createTransformedShape(font.createGlyphVector(g.getFontRenderContext(), dot.label())
                                .getOutline());
                g.setColor(new Color(255, 255, 255, 220));
                g.setStroke(new BasicStroke(3, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
                g.draw(letters);
                g.setColor(INK);
                g.fill(letters);
            }
        }
        g.setStroke(new BasicStroke(1));
    }

    private void paintDot(Graphics2D g, double x, double y, double residual, boolean suspect) {
        g.setColor(Double.isNaN(residual) ? INK : residual < 0 ? BELOW : ABOVE);
        g.fill(circle(x, y, radius(residual)));
        g.setColor(Color.WHITE);
        g.draw(circle(x, y, radius(residual)));
        if (suspect) {
            g.setColor(Color.BLACK);
            g.setStroke(new BasicStroke(2));
            g.draw(circle(x, y, radius(residual) + 4));
            g.setStroke(new BasicStroke(1));
        }
    }

    /** Returns the y below it. */
    private int paintLegend(Graphics2D g, int left) {
        g.setColor(INK);
        g.drawString(map.legend, left, TOP + 10);
        int bottom = TOP + 28 + scale.count() * BAND_HEIGHT;
        for (int i = 0; i <= scale.count(); i++) {
            g.setColor(INK);
            g.drawString(scale.label(scale.edge(i)), left + 34, bottom - i * BAND_HEIGHT + 5);
            if (i < scale.count()) {
                g.setColor(map.palette.colour(scale, i));
                g.fillRect(left, bottom - (i + 1) * BAND_HEIGHT, 26, BAND_HEIGHT);
            }
        }
        g.setColor(NO_VALUE);
        g.fillRect(left, bottom + BAND_HEIGHT, 26, BAND_HEIGHT);
        g.setColor(INK);
        g.drawString("no value", left + 34, bottom + 2 * BAND_HEIGHT - 5);
        return bottom + 2 * BAND_HEIGHT;
    }

    private void paintDotLegend(Graphics2D g, int left, int top) {
        g.drawString(map.dotLegend, left, top);
        Scale digits = Scale.covering(0, largestResidual, 50);
        double[] samples = {largestResidual, -largestResidual / 4};
        for (int i = 0; i < samples.length; i++) {
            paintDot(g, left + 13, top + 24 + 28 * i, samples[i], false);
            g.setColor(INK);
            g.drawString((i == 0 ? "+" : "") + digits.label(samples[i]), left + 34, top + 29 + 28 * i);
        }
        if (map.dots.stream().anyMatch(Dot::suspect)) {
            paintDot(g, left + 13, top + 80, Double.NaN, true);
            g.drawString("suspect", left + 34, top + 85);
        }
    }

    private double radius(double residual) {
        double share = Math.abs(residual) / largestResidual;
        double largest = map.dots.size() > 500 ? 6 : 11;
        return Double.isFinite(share) ? Math.max(2.5, largest * Math.sqrt(share)) : 3.5;
    }

    private static Shape circle(double x, double y, double radius) {
        return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    }

    private double x(double longitude) {
        return LEFT + (longitude - map.west) / (map.east - map.west) * width;
    }

    private double y(double latitude) {
        return TOP + (map.north - latitude) / (map.north - map.south) * height;
    }
}
