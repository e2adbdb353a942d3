package org.ausheight.geoserver;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.FeatureMap;
import org.jspecify.annotations.Nullable;

/**
 * A parsed WFS or WCS request. GET, POST and every version end up as trees of EMF objects, so walking the tree by the
 * names of the OGC schemas serves them all.
 */
public final class RequestModel {
    private RequestModel() {}

    /** One value, and the objects that enclose it, innermost first. */
    public record Slot(List<EObject> path, EStructuralFeature feature, Object value) {
        public String name() {
            return feature.getName();
        }

        public EObject owner() {
            return path.get(0);
        }

        public void set(Object replacement) {
            owner().eSet(feature, replacement);
        }

        /** The first of these properties that is set on an enclosing object. */
        @Nullable
        public Object nearest(String... names) {
            for (EObject enclosing : path) {
                for (String name : names) {
                    Object found = property(enclosing, name);
                    if (found != null) {
                        return found;
                    }
                }
            }
            return null;
        }
    }

    public static @Nullable Object property(@Nullable Object object, String name) {
        if (object instanceof EObject owner) {
            EStructuralFeature feature = owner.eClass().getEStructuralFeature(name);
            return feature == null ? null : owner.eGet(feature);
        }
        return null;
    }

    /** Every value in the request. Empty if the request is of another kind. */
    public static List<Slot> slots(@Nullable Object request) {
        List<Slot> slots = new ArrayList<>();
        if (request instanceof EObject root) {
            collect(List.of(root), Collections.newSetFromMap(new IdentityHashMap<>()), slots);
        }
        return slots;
    }

    /** Runs an action on each element that is later added to the request, directly below its root. */
    public static void onAddition(Object request, Consumer<EObject> action) {
        if (request instanceof EObject root) {
            Set<EObject> seen = Collections.newSetFromMap(new IdentityHashMap<>());
            seen.addAll(root.eContents());
            root.eAdapters().add(new AdapterImpl() {
                @Override
                public void notifyChanged(Notification change) {
                    root.eContents().stream().filter(seen::add).toList().forEach(action);
                }
            });
        }
    }

    private static void collect(List<EObject> path, Set<EObject> seen, List<Slot> slots) {
        EObject owner = path.get(0);
        for (EStructuralFeature feature : owner.eClass().getEAllStructuralFeatures()) {
            if (feature.isDerived()) {
                // Only a view of values held elsewhere in the same object.
                continue;
            }
            Object content = owner.eGet(feature);
            for (Object item : content instanceof Collection<?> many ? many : Collections.singleton(content)) {
                Object value = item instanceof FeatureMap.Entry entry ? entry.getValue() : item;
                if (value instanceof EObject child) {
                    if (seen.add(child)) {
                        List<EObject> deeper = new ArrayList<>(path);
                        deeper.add(0, child);
                        collect(deeper, seen, slots);
                    }
                } else if (value != null) {
                    slots.add(new Slot(path, feature, value));
                }
            }
        }
    }
}
