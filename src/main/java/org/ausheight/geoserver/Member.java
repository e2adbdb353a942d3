package org.ausheight.geoserver;

import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A method, constructor or constant of GeoServer or Spring that the plugin calls or implements. Each part of the plugin
 * lists those that it needs in an enum, so that it can be checked against the server before it is installed.
 */
public interface Member {
    /**
     * Such as {@code ~ows.Request#setError(Throwable)}. Parameters have their simple names, a constructor is {@code new},
     * and {@code ~} is {@code org.geoserver.}. A class that has moved has each of its names, separated by {@code |}.
     */
    String signature();

    /** The signatures of those that this server lacks. */
    static List<String> missing(Collection<? extends Member> members) {
        return members.stream()
                .filter(member -> !Binding.exists(member))
                .map(Binding::fullName)
                .toList();
    }

    /** Whether a call failed because the user may not see something. */
    static boolean isDenial(Throwable failure) {
        return failure.getClass().getName().startsWith("org.springframework.security.");
    }

    /** The class or interface in which it is looked up. */
    default Class<?> owner() {
        return Binding.of(this).owner();
    }

    default boolean isOn(@Nullable Object target) {
        return owner().isInstance(target);
    }

    /** Whether a proxy's caller means this method. */
    default boolean is(Method method) {
        return Binding.of(this).is(method);
    }

    /** Calls it. The target is null for a constructor, a static method or a constant. */
    default @Nullable Object call(@Nullable Object target, @Nullable Object... arguments) {
        return Binding.of(this).call(target, arguments);
    }

    /** Calls one that never gives null. */
    default Object get(@Nullable Object target, @Nullable Object... arguments) {
        return Objects.requireNonNull(call(target, arguments), this::signature);
    }

    /** Calls one that gives a list. Null is taken as empty. */
    @SuppressWarnings("unchecked")
    default List<Object> list(@Nullable Object target, @Nullable Object... arguments) {
        return (List<Object>) Objects.requireNonNullElse(call(target, arguments), List.of());
    }

    /** Calls one that gives a map. Null is taken as empty. */
    @SuppressWarnings("unchecked")
    default Map<String, Object> map(Object target) {
        return (Map<String, Object>) Objects.requireNonNullElse(call(target), Map.of());
    }
}
