package org.ausheight.geoserver.wms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.filter.And;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.expression.Function;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.filter.FilterAttributeExtractor;
import org.geotools.filter.visitor.DefaultFilterVisitor;

/**
 * A map's filter in two parts. The renderer hands a style's rules to the store, which would test them on the heights as
 * stored.
 *
 * @param inStore the conditions that no height can change, the map's box among them
 * @param afterConversion those that give a geometry to a function, which may read its z
 */
record SplitFilter(Filter inStore, Filter afterConversion) {
    private static final FilterFactory FF = CommonFactoryFinder.getFilterFactory();

    static SplitFilter of(Filter filter, SimpleFeatureType type) {
        List<Filter> early = new ArrayList<>();
        List<Filter> late = new ArrayList<>();
        for (Filter condition : conditions(filter)) {
            (mayReadHeights(condition, type) ? late : early).add(condition);
        }
        return late.isEmpty()
                ? new SplitFilter(filter, Filter.INCLUDE)
                : new SplitFilter(early.isEmpty() ? Filter.INCLUDE : FF.and(early), FF.and(late));
    }

    private static List<Filter> conditions(Filter filter) {
        return filter instanceof And all
                ? all.getChildren().stream()
                        .flatMap(child -> conditions(child).stream())
                        .toList()
                : List.of(filter);
    }

    private static boolean mayReadHeights(Filter condition, SimpleFeatureType type) {
        FilterAttributeExtractor arguments = new FilterAttributeExtractor(type);
        condition.accept(
                new DefaultFilterVisitor() {
                    @Override
                    public Object visit(Function function, Object data) {
                        return function.accept(arguments, data);
                    }
                },
                type);
        return Arrays.stream(arguments.getAttributeNames())
                .anyMatch(name -> name.isEmpty() || type.getDescriptor(name) instanceof GeometryDescriptor);
    }
}
