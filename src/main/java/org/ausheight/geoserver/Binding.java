package org.ausheight.geoserver;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link Member}, as found among this server's classes. */
record Binding(Class<?> owner, AccessibleObject found) {
    private static final Map<Member, Binding> BOUND = new ConcurrentHashMap<>();

    /** @throws IllegalStateException if the server lacks it */
    static Binding of(Member member) {
        Binding known = BOUND.get(member);
        if (known == null) {
            // Not computeIfAbsent: one member's signature may depend on another's binding.
            known = bind(member);
            BOUND.put(member, known);
        }
        return known;
    }

    static boolean exists(Member member) {
        try {
            of(member);
            return true;
        } catch (IllegalStateException e) {
            return false;
        }
    }

    static String fullName(Member member) {
        return member.signature().replace("~", "org.geoserver.");
    }

    boolean is(Method method) {
        return found instanceof Method own
                && own.getName().equals(method.getName())
                && Arrays.equals(own.getParameterTypes(), method.getParameterTypes());
    }

    @Nullable
    Object call(@Nullable Object target, @Nullable Object... arguments) {
        try {
            if (found instanceof Field field) {
                return field.get(target);
            }
            return found instanceof Method method
                    ? method.invoke(target, arguments)
                    : ((Constructor<?>) found).newInstance(arguments);
        } catch (InvocationTargetException e) {
            // GeoServer knows a denial of access by the exception's type, so unchecked ones pass as they are.
            throw e.getCause() instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(found.toString(), e);
        }
    }

    private static Class<?> load(String names) throws ClassNotFoundException {
        String[] firstAndRest = names.split("\\|", 2);
        try {
            return Class.forName(firstAndRest[0], false, Binding.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            if (firstAndRest.length == 1) {
                throw e;
            }
            return load(firstAndRest[1]);
        }
    }

    /** The public ones or, if there is none of that name, the class's own protected ones. */
    private static Stream<Executable> methods(Class<?> owner, String name) {
        List<Executable> open = Arrays.<Executable>stream(owner.getMethods())
                .filter(method -> method.getName().equals(name))
                .toList();
        return open.isEmpty()
                ? Arrays.<Executable>stream(owner.getDeclaredMethods())
                        .filter(method -> method.getName().equals(name) && Modifier.isProtected(method.getModifiers()))
                        .filter(Executable::trySetAccessible)
                : open.stream();
    }

    private static Binding bind(Member member) {
        String signature = fullName(member);
        List<String> parts = List.of(signature.split("[#(),]"));
        List<String> parameters = parts.subList(2, parts.size());
        try {
            Class<?> owner = load(parts.get(0));
            if (!signature.endsWith(")")) {
                return new Binding(owner, owner.getField(parts.get(1)));
            }
            Stream<Executable> named =
                    parts.get(1).equals("new") ? Arrays.stream(owner.getConstructors()) : methods(owner, parts.get(1));
            return named.filter(candidate -> Arrays.stream(candidate.getParameterTypes())
                            .map(Class::getSimpleName)
                            .toList()
                            .equals(parameters))
                    .findFirst()
                    .map(executable -> new Binding(owner, executable))
                    .orElseThrow(NoSuchMethodException::new);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new IllegalStateException("This server has no " + signature, e);
        }
    }
}
